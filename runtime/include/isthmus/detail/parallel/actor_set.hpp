#pragma once

#include <atomic>
#include <cstdint>
#include <vector>

#include <isthmus/detail/memory/scratch_vector.hpp>
#include <isthmus/detail/parallel/scheduler.hpp>

namespace isthmus::detail {

/// A list of actors for each worker. They are never merged: a pass shares them out end to end, so
/// most actors come back to the worker that listed them.
class ActorLists {
 public:
  explicit ActorLists(unsigned workers) : lanes_(workers) {}

  ScratchVector<Vertex>& of(unsigned worker) { return lanes_[worker].actors; }

  /// After the barrier, with no actors beyond the first `lanes` lists.
  std::size_t count(unsigned lanes) {
    lanes_in_use_ = lanes;
    size_ = 0;
    for (Lane& lane : std::span(lanes_).first(lanes)) lane.end = size_ += lane.actors.size();
    return size_;
  }
  /// As last counted, like all that follows.
  [[nodiscard]] std::size_t size() const { return size_; }

  template <class Visit>
  void visit(Scheduler& scheduler, const Visit& visit) const {
    if (size_ > kFewestSharedActors || lanes_in_use_ > 1) return visit_in_pass(scheduler, visit);
    visit(lanes_.front().actors.span(), 0);
  }

  void clear() {
    for (Lane& lane : std::span(lanes_).first(lanes_in_use_)) lane.actors.clear();
    size_ = 0;
  }

 private:
  struct alignas(kCacheLine) Lane {
    ScratchVector<Vertex> actors;
    std::size_t end = 0;
  };

  void visit_in_pass(Scheduler& scheduler, VisitActors visit) const;

  std::vector<Lane> lanes_;
  unsigned lanes_in_use_ = 1;
  std::size_t size_ = 0;
};

/// A set that all workers add to at once. It is a bit for each actor, and lists of the members,
/// so that a round costs what its actors cost. The bits are relaxed throughout, pairing with the
/// barrier: nobody acts on a member before then.
class ActorSet {
 public:
  explicit ActorSet(Scheduler& scheduler);

  [[nodiscard]] static bool contains(const std::uint64_t* words, Vertex v) {
    return (words[v / 64] >> (v % 64) & 1) != 0;
  }
  /// While nobody adds.
  [[nodiscard]] const std::uint64_t* words() const { return words_.data(); }
  /// An actor that a worker has added in this chunk may not be in yet.
  [[nodiscard]] bool contains(Vertex v) const {
    return (std::atomic_ref(words_[v / 64]).load(std::memory_order_relaxed) >> (v % 64) & 1) != 0;
  }

  /// In a shared pass they wait for `end_chunk`, since a locked instruction would stall the
  /// handlers' own stores.
  [[gnu::always_inline]] void add(unsigned worker, ActorIds actors) {
    if (scheduler_.is_shared()) {
      ScratchVector<Vertex>& list = candidates_[worker];
      Vertex* end = list.room(actors.size());
      for (const Vertex v : actors) {
        __builtin_prefetch(&words_[v / 64]);
        *end++ = v;
      }
      return list.end_at(end);
    }
    std::uint64_t* const words = words_.data();
    ScratchVector<Vertex>& list = members_.of(0);
    Vertex* end = list.room(actors.size());
    for (const Vertex v : actors) {
      const std::uint64_t word = words[v / 64];
      words[v / 64] = word | bit_of(v);
      *end = v;
      end += ~word >> (v % 64) & 1;
    }
    list.end_at(end);
  }
  void end_chunk(unsigned worker) {
    if (!candidates_[worker].empty()) admit_candidates(worker);
  }

  /// After the barrier: counts the members. Nobody may add more until `clear`.
  std::size_t close() { return members_.count(scheduler_.lanes_in_use()); }
  [[nodiscard]] const ActorLists& members() const { return members_; }

  template <class Visit>
  void visit(const Visit& visit) const {
    if (members_.size() > many_) return visit_in_order(visit);
    members_.visit(scheduler_, visit);
  }

  void clear() {
    if (members_.size() == 0) return;
    if (members_.size() > std::max(kFewestSharedActors, words_.size() / 16)) {
      clear_all_words();
    } else {
      members_.visit(scheduler_, [&](ActorIds actors, unsigned /*worker*/) {
        for (const Vertex v : actors) {
          std::atomic_ref(words_[v / 64]).store(0, std::memory_order_relaxed);
        }
      });
    }
    members_.clear();
  }

 private:
  struct alignas(kCacheLine) Candidates : ScratchVector<Vertex> {};

  static constexpr std::uint64_t bit_of(Vertex v) { return std::uint64_t{1} << (v % 64); }

  void admit_candidates(unsigned worker);
  void visit_in_order(VisitActors visit) const;
  void clear_all_words();

  Scheduler& scheduler_;
  std::size_t many_;
  Buffer<std::uint64_t> words_;
  std::vector<Candidates> candidates_;
  ActorLists members_;
};

/// A sorted copy of distinct actors.
std::vector<Vertex> ascending(Context& context, ActorIds actors);

/// Two of a kind that trade places in each round: one is filled while the other is read.
template <class T>
class Alternating {
 public:
  template <class... Arguments>
  explicit Alternating(Arguments&&... arguments) : first_(arguments...), second_(arguments...) {}
  Alternating(const Alternating&) = delete;
  Alternating& operator=(const Alternating&) = delete;
  ~Alternating() = default;

  [[nodiscard]] T& filling() const { return *filling_; }
  [[nodiscard]] T& reading() const { return *reading_; }
  void turn() { std::swap(filling_, reading_); }

 private:
  T first_;
  T second_;
  T* filling_ = &first_;
  T* reading_ = &second_;
};

/// Starts the next round of two sets, and counts the actors that were added in the last.
inline std::size_t turn_over(Alternating<ActorSet>& sets) {
  const std::size_t count = sets.filling().close();
  sets.reading().clear();
  sets.turn();
  return count;
}

}  // namespace isthmus::detail
