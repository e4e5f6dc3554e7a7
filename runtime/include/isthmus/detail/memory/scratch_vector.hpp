#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>
#include <utility>

namespace isthmus::detail {

/// A growing array that may be written beyond its end, so that a filter needs no branch: it writes
/// every item, and counts those that it keeps.
template <class T>
class ScratchVector {
 public:
  [[nodiscard]] T* data() const { return items_.get(); }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::span<T> span() const { return {data(), size_}; }
  T& operator[](std::size_t index) const { return items_[index]; }

  /// The end, with room for `more` items after it.
  T* room(std::size_t more) {
    if (size_ + more > capacity_) [[unlikely]]
      grow(size_ + more);
    return data() + size_;
  }
  /// Within the room that was made.
  void end_at(const T* end) { size_ = static_cast<std::size_t>(end - data()); }

  void push(const T& item) {
    *room(1) = item;
    ++size_;
  }
  void append(std::span<const T> items) {
    end_at(std::copy(items.begin(), items.end(), room(items.size())));
  }
  void clear() { size_ = 0; }
  /// Replaces the items by that many unspecified ones.
  T* reset(std::size_t size) {
    clear();
    end_at(room(size) + size);
    return data();
  }

  void swap(ScratchVector& other) noexcept {
    items_.swap(other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
  }

 private:
  [[gnu::noinline]] void grow(std::size_t needed) {
    const std::size_t capacity = std::max({needed, 2 * capacity_, std::size_t{4}});
    auto larger = std::make_unique_for_overwrite<T[]>(capacity);
    std::copy_n(data(), size_, larger.get());
    items_ = std::move(larger);
    capacity_ = capacity;
  }

  std::unique_ptr<T[]> items_;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace isthmus::detail
