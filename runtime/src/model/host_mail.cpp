#include <isthmus/detail/model/host_mail.hpp>

#include <concurrentqueue/concurrentqueue.h>

#include <array>
#include <atomic>
#include <new>
#include <thread>
#include <utility>

namespace isthmus::detail {

/// Posters fill one side while a step drains the other, so a drain knows its size when it starts.
/// A step's switch of sides releases, and a poster's admission acquires, so no letter joins a side
/// before its last drain is over. The rest only counts: the queues order the letters themselves.
struct HostMail::Parts {
  struct Side {
    moodycamel::ConcurrentQueue<StoredMail> letters{0};
    std::atomic<std::uint64_t> lost{0};  // admitted, but then refused for want of memory
  };

  std::array<Side, 2> sides;
  std::atomic<std::uint64_t> admitted{0};  // twice the count, plus the side that is being filled
};

HostMail::HostMail(Vertex vertex_count)
    : limit_((std::uint64_t{1} << 22) + vertex_count), parts_(std::make_unique<Parts>()) {}

HostMail::~HostMail() = default;

bool HostMail::try_post(StoredMail letter) {
  std::uint64_t seen = parts_->admitted.load(std::memory_order_relaxed);
  do {
    if (seen / 2 >= limit_) return false;
  } while (!parts_->admitted.compare_exchange_weak(seen, seen + 2, std::memory_order_acquire));
  Parts::Side& side = parts_->sides[seen % 2];
  if (side.letters.enqueue(std::move(letter))) return true;
  side.lost.fetch_add(1, std::memory_order_relaxed);
  throw std::bad_alloc();
}

void HostMail::take(FunctionRef<void(StoredMail&)> visit) {
  const std::uint64_t filled = parts_->admitted.load(std::memory_order_relaxed);
  if (filled / 2 == 0) return;
  Parts::Side& side = parts_->sides[filled % 2];
  std::uint64_t left = parts_->admitted.exchange(1 - filled % 2, std::memory_order_release) / 2;
  std::array<StoredMail, 32> bulk;
  while (left > 0) {
    const std::size_t count = side.letters.try_dequeue_bulk(bulk.data(), bulk.size());
    for (StoredMail& letter : std::span(bulk).first(count)) visit(letter);
    left -= count;
    if (count > 0) continue;
    left -= side.lost.exchange(0, std::memory_order_relaxed);
    std::this_thread::yield();  // to a poster that is between its admission and the queue
  }
}

}  // namespace isthmus::detail
