// The one place where the parallel executor books the rounds and messages of a tree run.
#pragma once

#include <chrono>
#include <cstdint>
#include <string_view>
#include <vector>

#include <isthmus/detail/model/forest.hpp>
#include <isthmus/detail/model/phase_traits.hpp>

namespace isthmus::detail {

/// How a phase crosses trees of height h, and in how many rounds.
enum class Traversal : std::uint8_t {
  search,    ///< h + 2: an actor has the answers of its children two rounds after it woke.
  up,        ///< h
  down,      ///< h
  announce,  ///< h + 1: the deepest actors' announcements have yet to arrive.
  across,    ///< 1
};

struct BookedPhase {
  std::string_view name;
  Traversal traversal;
  std::uint32_t message_bits;
};

template <class Phase>
inline constexpr BookedPhase kBooked{Phase::name,
                                     Uses<Phase, mailbox::First, mailbox::Least> ? Traversal::search
                                     : Uses<Phase, mailbox::Gather>              ? Traversal::up
                                     : Uses<Phase, mailbox::Single>              ? Traversal::down
                                     : Uses<Phase, mailbox::Announce> ? Traversal::announce
                                                                      : Traversal::across,
                                     kMessageBits<Phase>};

/// Trees are independent networks, so their rounds overlap. Groves run ahead through all phases;
/// what they have sent, and the time that they took, is booked when the shared trees get there.
class TreeAccounts {
 public:
  /// Enters the first phase.
  TreeAccounts(Context& context, std::vector<BookedPhase> phases, Ranges ranges);

  /// For a worker: a grove's phases, in their order.
  class GroveBook {
   public:
    GroveBook(TreeAccounts& accounts, unsigned worker);
    void end_phase(std::uint64_t messages);

   private:
    TreeAccounts& accounts_;
    std::size_t entry_;
    std::chrono::steady_clock::time_point last_ = std::chrono::steady_clock::now();
  };

  /// Lets the clock and the counts follow a long search, and looks for a stop request.
  void searched(std::uint64_t depth, std::uint64_t messages);
  /// Books the current phase, with the messages of its shared trees, and enters the next.
  void end_phase(const Forest& forest, std::uint64_t messages);
  /// All the messages of the phase that ended last.
  [[nodiscard]] std::uint64_t last_messages() const { return last_messages_; }

  /// Times the step in which the groves run.
  void begin_groves() { groves_began_ = context_.workers().effort(); }
  void end_groves();

 private:
  struct Entry {
    std::uint64_t messages = 0;
    double seconds = 0;
  };
  struct Level {
    std::uint64_t actors = 0;
    std::uint64_t link_ends = 0;
    std::uint64_t searched_ends = 0;
  };

  void trace(const Forest& forest, std::uint64_t messages);
  void measure_levels(const Forest& forest);

  Context& context_;
  Ledger& ledger_;
  std::vector<BookedPhase> phases_;
  Ranges ranges_;
  std::size_t stride_;
  std::vector<Entry> entries_;  // by worker and phase
  std::vector<Level> levels_;
  Effort groves_began_;
  double clock_per_work_ = 1;
  std::size_t current_ = 0;
  std::uint64_t first_round_;
  std::uint64_t booked_early_ = 0;
  std::uint64_t last_messages_ = 0;
};

}  // namespace isthmus::detail
