#include <isthmus/detail/parallel/trees/tree_accounts.hpp>

#include <algorithm>
#include <utility>

namespace isthmus::detail {
namespace {

std::uint64_t rounds_of(Traversal traversal, std::uint64_t height) {
  if (traversal == Traversal::across) return 1;
  return height + (traversal == Traversal::search ? 2 : traversal == Traversal::announce ? 1 : 0);
}

}  // namespace

TreeAccounts::TreeAccounts(Context& context, std::vector<BookedPhase> phases, Ranges ranges)
    : context_(context),
      ledger_(context.ledger()),
      phases_(std::move(phases)),
      ranges_(ranges),
      stride_(phases_.size() + kCacheLine / sizeof(Entry)),
      entries_(stride_ * context.threads()),
      first_round_(ledger_.now()) {
  ledger_.enter(phases_.front().name);
}

TreeAccounts::GroveBook::GroveBook(TreeAccounts& accounts, unsigned worker)
    : accounts_(accounts), entry_(worker * accounts.stride_) {}

void TreeAccounts::GroveBook::end_phase(std::uint64_t messages) {
  const auto now = std::chrono::steady_clock::now();
  Entry& entry = accounts_.entries_[entry_++];
  entry.messages += messages;
  entry.seconds += std::chrono::duration<double>(now - std::exchange(last_, now)).count();
}

void TreeAccounts::end_groves() {
  const Effort& effort = context_.workers().effort();
  const double work = effort.work_seconds - groves_began_.work_seconds;
  if (work > 0) clock_per_work_ = (effort.step_seconds - groves_began_.step_seconds) / work;
}

void TreeAccounts::searched(std::uint64_t depth, std::uint64_t messages) {
  ledger_.count(messages - std::exchange(booked_early_, messages), phases_.front().message_bits);
  ledger_.reach(first_round_ + depth);
  ledger_.poll();
}

void TreeAccounts::end_phase(const Forest& forest, std::uint64_t messages) {
  const BookedPhase& phase = phases_[current_];
  double grove_seconds = 0;
  for (std::size_t at = current_; at < entries_.size(); at += stride_) {
    messages += entries_[at].messages;
    grove_seconds += entries_[at].seconds;
  }
  ledger_.take_time_from(phases_.front().name, grove_seconds * clock_per_work_);
  ledger_.count(messages - std::exchange(booked_early_, 0), phase.message_bits);
  last_messages_ = messages;
  if (forest.size > 0) {
    const std::uint64_t rounds = rounds_of(phase.traversal, forest.height);
    ledger_.require_within_limit(first_round_, rounds);
    ledger_.reach(first_round_ + rounds);
    if (ledger_.tracing()) trace(forest, messages);
  }
  first_round_ = ledger_.now();
  if (++current_ < phases_.size()) ledger_.enter(phases_[current_].name);
}

void TreeAccounts::measure_levels(const Forest& forest) {
  levels_.resize(forest.height + std::size_t{1});
  std::vector<std::uint32_t> depth(forest.size);
  for (Slot slot = 0; slot < forest.size; ++slot) {
    if (forest.parent[slot] != slot) depth[slot] = depth[forest.parent[slot]] + 1;
    const Vertex v = forest.vertex[slot];
    const auto row = context_.graph().neighbours(v);
    Level& level = levels_[depth[slot]];
    ++level.actors;
    level.link_ends += row.size();
    level.searched_ends += ranges_.size >= forest.size
                               ? row.size()
                               : std::count_if(row.begin(), row.end(),
                                               [&](Vertex w) { return !ranges_.separate(v, w); });
  }
}

void TreeAccounts::trace(const Forest& forest, std::uint64_t messages) {
  const Traversal traversal = phases_[current_].traversal;
  if (traversal == Traversal::across) {
    ledger_.trace(first_round_, forest.size, messages);
    return ledger_.trace(first_round_ + 1, forest.size, 0);
  }
  if (levels_.empty()) measure_levels(forest);
  for (std::size_t round = 0; round < levels_.size(); ++round) {
    const std::size_t depth = traversal == Traversal::up ? levels_.size() - 1 - round : round;
    const Level& level = levels_[depth];
    std::uint64_t sent = traversal == Traversal::search ? level.searched_ends : level.link_ends;
    if (traversal == Traversal::up) sent = depth > 0 ? level.actors : 0;
    if (traversal == Traversal::down)
      sent = depth + 1 < levels_.size() ? levels_[depth + 1].actors : 0;
    ledger_.trace(first_round_ + round, level.actors, sent);
  }
}

}  // namespace isthmus::detail
