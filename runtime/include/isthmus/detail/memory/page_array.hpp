#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <new>
#include <span>
#include <type_traits>
#include <utility>

#include <isthmus/detail/pool/workers.hpp>

namespace isthmus::detail {

/// Uninitialised memory. A large block lies on huge pages, grows without a copy, and goes back to
/// the system when it is freed.
class PageBlock {
 public:
  PageBlock() = default;
  PageBlock(PageBlock&& other) noexcept
      : data_(std::exchange(other.data_, nullptr)), size_(std::exchange(other.size_, 0)) {}
  PageBlock& operator=(PageBlock&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~PageBlock();

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Makes room for at least `bytes`, and keeps the contents.
  void grow(std::size_t bytes);

  /// Room for `count` items, in place of whatever was here.
  template <class T>
  T* reuse_as(std::size_t count) {
    const std::size_t bytes = count * sizeof(T) + alignof(T);
    if (bytes > size_) grow(bytes + bytes / 4);
    void* items = data_;
    std::size_t room = size_;
    return static_cast<T*>(std::align(alignof(T), count * sizeof(T), items, room));
  }

 private:
  void* data_ = nullptr;
  std::size_t size_ = 0;
};

/// A vector in a PageBlock, whose new items are uninitialised.
template <class T>
class PageArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  PageArray() = default;
  explicit PageArray(std::size_t size) { resize(size); }
  PageArray(PageArray&& other) noexcept
      : block_(std::move(other.block_)), size_(std::exchange(other.size_, 0)) {}
  PageArray& operator=(PageArray&& other) noexcept {
    block_ = std::move(other.block_);
    std::swap(size_, other.size_);
    return *this;
  }
  ~PageArray() = default;

  [[nodiscard]] T* data() const { return static_cast<T*>(block_.data()); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] T* begin() const { return data(); }
  [[nodiscard]] T* end() const { return data() + size_; }
  [[nodiscard]] std::span<T> span() const { return {data(), size_}; }
  T& operator[](std::size_t index) const { return data()[index]; }

  void resize(std::size_t size) {
    if (size > block_.size() / sizeof(T)) {
      if (size > SIZE_MAX / 4 / sizeof(T)) throw std::bad_alloc();
      block_.grow(std::max(size * sizeof(T), block_.size() + block_.size() / 2));
    }
    size_ = size;
  }
  void push_back(T item) {
    resize(size_ + 1);
    data()[size_ - 1] = item;
  }
  void release() { *this = PageArray(); }

 private:
  PageBlock block_;
  std::size_t size_ = 0;
};

/// Overwrites a byte of each huge page in the range from a task of its own. Workers that meet on an
/// untouched page would each clear one, and all but one in vain.
void touch_pages(Workers& workers, void* first, std::size_t bytes);

template <class T>
PageArray<T> touched_array(Workers& workers, std::size_t size) {
  PageArray<T> items(size);
  touch_pages(workers, items.data(), size * sizeof(T));
  return items;
}

}  // namespace isthmus::detail
