// What a tree run means, in terms of single messages. There is no barrier between its phases: each
// actor goes on as soon as its own mail allows, and none acts before it is started or written to.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <isthmus/detail/model/forest.hpp>
#include <isthmus/detail/reference/behaviour.hpp>

namespace isthmus::detail {

enum class TreeStep : std::uint8_t { search, gather, single, announce, post, extremes };

/// What a handler may see of its actor.
struct TreeSeat {
  Vertex id;
  Vertex parent;  ///< kNoVertex for a root.
  void* node;
};

/// The handlers of one phase of a tree run, with messages as bytes.
class TreeHandlers {
 public:
  struct Description {
    PhaseRules rules;
    TreeStep step;
    bool takes_least_parent;
    bool tells_by_siblings;
    bool hears;
  };

  explicit TreeHandlers(const Description& description) : about(description) {}
  TreeHandlers(const TreeHandlers&) = delete;
  TreeHandlers& operator=(const TreeHandlers&) = delete;
  virtual ~TreeHandlers() = default;

  /// A search's `start` or `receive`, which turns `wave` into its own. Counts the broadcasts.
  virtual unsigned search(const TreeSeat& seat, std::uint64_t round, std::byte* wave) const = 0;
  /// `receive`, or a root's `start`.
  virtual void receive(const TreeSeat& seat, const std::byte* message) const = 0;
  /// A Post's `receive`, or `hear`.
  virtual void read(const TreeSeat& seat, std::span<const RawLetter> letters) const = 0;
  virtual void on_leaving_link(const TreeSeat& seat, Link link, bool is_first) const = 0;
  /// `report`, `tell` or `post`. A first child has no `earlier` reports.
  virtual void write(const TreeSeat& seat, const std::byte* earlier, std::byte* message) const = 0;
  virtual void merge(std::byte* reports, const std::byte* report) const = 0;

  const Description about;
};

/// A new Node, as bytes.
struct NodePattern {
  const void* bytes;
  std::size_t size;
  std::size_t alignment;
};

/// The actors of one tree run. Each merges early mail into its state, so none keeps an inbox.
class TreeProtocol final : public Behaviour {
 public:
  TreeProtocol(Context& context, std::span<const TreeHandlers* const> phases, NodePattern node);
  TreeProtocol(const TreeProtocol&) = delete;
  TreeProtocol& operator=(const TreeProtocol&) = delete;
  ~TreeProtocol() override;

  /// Runs a search and the phases after it, and returns the trees that have grown.
  Forest grow(std::span<const Vertex> initiators, Ranges ranges);
  /// Runs the phases on trees that the actors know already.
  void run_on(const Forest& forest);

  [[nodiscard]] void* node(Vertex v) const { return records_.data() + v * record_size_; }

  [[nodiscard]] std::span<const PhaseRules> phases() const override { return rules_; }
  [[nodiscard]] std::size_t member_count() const override { return member_count_; }
  [[nodiscard]] bool needs_sorted_mail() const override { return false; }
  void act(Turn& turn) override;

 private:
  enum class LinkRole : std::uint8_t;
  struct Member;
  struct Lane;
  class Player;

  [[nodiscard]] Member& member(Vertex v) const;
  void learn_links(Vertex v, const Vertex* root_of);

  Context& context_;
  Route rows_;
  std::span<const TreeHandlers* const> phases_;
  std::vector<PhaseRules> rules_;
  std::size_t member_count_ = 0;

  // By vertex, a record: its Node, its Member, and room for one message.
  std::size_t member_offset_ = 0;
  std::size_t record_size_ = 0;
  Buffer<std::byte> records_;
  // By link end: its role, and room for a letter that has to be read apart from the others.
  Buffer<LinkRole> roles_;
  std::size_t letter_size_ = 0;
  Buffer<std::byte> letters_;
  std::vector<Lane> lanes_;
};

/// The places of the members of a forest that the actors know already.
Forest lay_out_forest(Context& context, Starters members, FunctionRef<Vertex(Vertex)> parent_of);

}  // namespace isthmus::detail
