#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <isthmus/aggregate.hpp>
#include <isthmus/detail/model/context.hpp>
#include <isthmus/detail/model/phase_checks.hpp>
#include <isthmus/detail/parallel/rounds.hpp>
#include <isthmus/detail/parallel/wave_rounds.hpp>
#include <isthmus/detail/pool/filter.hpp>
#include <isthmus/detail/reference/general_behaviour.hpp>
#include <isthmus/detail/tree_launch.hpp>
#include <isthmus/digraph.hpp>
#include <isthmus/engine.hpp>
#include <isthmus/graph.hpp>
#include <isthmus/mailbox.hpp>
#include <isthmus/run_options.hpp>
#include <isthmus/statistics.hpp>
#include <isthmus/stepped_run.hpp>
#include <isthmus/trees.hpp>

namespace isthmus {

namespace detail {
/// For the public functions that take a network and are not its members.
struct NetworkAccess {
  static const std::shared_ptr<Context>& context(auto& network) { return network.shared_context_; }
  static auto world(auto& network) { return network.world(); }
};
}  // namespace detail

/// A state that takes no memory.
struct Stateless {};

/// What the graph of an inner network is to the outer one's. It is only reported.
enum class InnerGraph : std::uint8_t {
  subgraph,  ///< The same actors, on some of their links.
  overlay,   ///< Other actors, which stand for groups of them.
};

/// An actor on every vertex, with a `State` for itself and a `LinkState` for each of its links.
/// Each run goes on until the network is quiet; the states and the clock carry over to the next.
template <class State = Stateless, class LinkState = Stateless>
class Network {
  static_assert(!std::is_same_v<State, bool> && !std::is_same_v<LinkState, bool>,
                "a vector of bool cannot be shared among threads: put the bool in a struct");
  using World = detail::World<State, LinkState>;

 public:
  Network(Engine& engine, const Graph& graph, RunOptions options = {})
      : Network(std::make_shared<detail::Context>(&engine, graph, std::move(options))) {}
  /// On an engine of its own.
  explicit Network(const Graph& graph, RunOptions options = {})
      : Network(std::make_shared<detail::Context>(nullptr, graph, std::move(options))) {}
  /// An inner network: it runs on another graph, with the engine and the options of `outer`, and
  /// the two share one clock and one set of counts.
  template <class OuterState, class OuterLinkState>
  Network(Network<OuterState, OuterLinkState>& outer, const Graph& graph,
          InnerGraph kind = InnerGraph::subgraph)
      : Network(std::make_shared<detail::Context>(outer.context_, graph,
                                                  kind == InnerGraph::overlay)) {}
  Network(const Network&) = delete;
  Network& operator=(const Network&) = delete;
  ~Network() = default;

  /// Runs a phase in which every actor starts. If it has an aggregate, returns its last total.
  template <class P>
  detail::OutcomeOf<P> run(const P& phase) {
    return run_from(phase, context_.everyone());
  }

  /// Runs a phase in which only `starters` act before they get a message.
  template <class P>
  detail::OutcomeOf<P> run(const P& phase, const std::vector<Vertex>& starters) {
    std::vector<Vertex> storage;
    return run_from(phase, context_.starters(starters, storage));
  }

  /// Like `run`, but a broadcast takes only the arcs that lead away from its sender. Links keep
  /// their numbers, and `send` may use any. Throws std::invalid_argument unless this network is on
  /// `digraph.graph()`.
  template <class P>
  detail::OutcomeOf<P> run_along(const Digraph& digraph, const P& phase) {
    return run_from(phase, context_.everyone(), &digraph);
  }
  template <class P>
  detail::OutcomeOf<P> run_along(const Digraph& digraph, const P& phase,
                                 const std::vector<Vertex>& starters) {
    std::vector<Vertex> storage;
    return run_from(phase, context_.starters(starters, storage), &digraph);
  }

  /// Runs a First phase like `run`, and returns the starters and all that it reached, ascending.
  template <Phase P>
  [[nodiscard]] std::vector<Vertex> spread(const P& phase, const std::vector<Vertex>& starters) {
    static_assert(detail::Uses<P, mailbox::First>, "only a mailbox::First phase spreads: use run");
    std::vector<Vertex> storage;
    std::vector<Vertex> reached;
    run_from(phase, context_.starters(starters, storage), nullptr, &reached);
    return reached;
  }

  /// Runs round 0 of a phase, and leaves the others to the caller. With no `starters`, nobody
  /// starts.
  template <class P>
  [[nodiscard]] auto step_through(P phase, const std::vector<Vertex>& starters = {}) {
    std::vector<Vertex> storage;
    return step_from(std::move(phase), context_.starters(starters, storage));
  }

  /// The same for a phase in which every actor starts.
  template <class P>
  [[nodiscard]] auto step_through_all(P phase) {
    return step_from(std::move(phase), context_.everyone());
  }

  /// Spans each connected component by a `search`, and runs the tree phases on those trees, with a
  /// `Node` for each actor. A component starts from the first of `initiators` that lies in it, or
  /// else from its first vertex; no other actor acts before its first message.
  template <class Node, class Search, class... Phases>
  auto grow_trees(std::span<const Vertex> initiators, const Search& search,
                  const Phases&... phases) {
    static_assert(detail::Uses<Search, mailbox::First, mailbox::Least>,
                  "a search needs mailbox::First or mailbox::Least");
    static_assert(sizeof...(Phases) > 0,
                  "grow_trees needs a tree phase after the search: use run for a wave alone");
    if constexpr (sizeof...(Phases) > 0) {
      detail::check_general_phase<Search, World>();
      detail::check_tree_phases<detail::TreeActor<World, Node>, detail::KnownTree, Phases...>();
      return Trees(shared_context_,
                   detail::grow_trees<Node>(context_, world(), initiators, search, phases...));
    }
  }

  template <class Node, class Search, class... Phases>
  auto grow_trees(std::initializer_list<Vertex> initiators, const Search& search,
                  const Phases&... phases) {
    return grow_trees<Node>(std::span(initiators.begin(), initiators.size()), search, phases...);
  }

  /// Runs tree phases on a forest that its `members` know already, and that they all start
  /// together. `parent_of(vertex)` is kNoVertex for a root, and may be called from several
  /// threads. Throws std::invalid_argument if it describes no forest of the graph.
  template <class Node, class ParentOf, class First, class... Later>
  auto run_on_forest(const std::vector<Vertex>& members, const ParentOf& parent_of,
                     const First& first, const Later&... later) {
    detail::check_tree_phases<detail::TreeActor<World, Node>, detail::KnownTree, First, Later...>();
    return Trees(shared_context_, detail::run_on_forest<Node>(context_, world(), members, parent_of,
                                                              first, later...));
  }

  /// The messages and the rounds so far.
  [[nodiscard]] std::uint64_t messages() const { return context_.ledger().messages(); }
  [[nodiscard]] std::uint64_t round() const { return context_.ledger().now(); }

  /// Lets silent rounds pass, for a protocol with a fixed schedule. They count for the phase that
  /// ran last. Throws std::logic_error if that round is past already.
  void wait_until(std::uint64_t round) { context_.ledger().wait_until(round); }

  /// The actors whose state passes a test, ascending. The test may be called from several threads.
  template <class Test>
  [[nodiscard]] std::vector<Vertex> select(const Test& test) {
    const State* const states = states_.data();
    return detail::filter(
        context_, context_.graph().vertex_count(),
        detail::choose_where([&test, states](Vertex v) { return test(states[v]); }),
        [](Vertex v) { return v; });
  }

  /// The first vertex of greatest degree, or kNoVertex if there is none.
  [[nodiscard]] Vertex best_connected_vertex() { return context_.best_connected_vertex(); }

  /// By vertex, for the host to set up and to read between rounds.
  [[nodiscard]] std::span<State> states() { return states_; }
  /// Hands the states over without a copy, from a network that is not used again.
  [[nodiscard]] std::vector<State> take_states() && { return std::move(states_); }
  /// In the order of Graph::link_ends.
  [[nodiscard]] std::span<LinkState> link_states() { return link_states_; }

  /// After a handler's exception: where it was thrown. The parallel executor cannot tell that of a
  /// tree run, whose handlers it runs outside their rounds; every other executor can.
  [[nodiscard]] std::optional<HandlerFailure> failure() const {
    return context_.ledger().failure();
  }

  /// Its `seconds` are those since the network was made.
  [[nodiscard]] Statistics statistics() const { return context_.ledger().statistics(); }

 private:
  template <class, class>
  friend class Network;
  friend struct detail::NetworkAccess;

  explicit Network(std::shared_ptr<detail::Context> context)
      : shared_context_(std::move(context)),
        context_(*shared_context_),
        states_(make_states<State>(context_.graph().vertex_count())),
        link_states_(make_states<LinkState>(context_.graph().link_ends().size())) {}

  template <class T>
  std::vector<T> make_states(std::size_t size) {
    return detail::paged_vector<T>(context_.workers(), std::is_same_v<T, Stateless> ? 0 : size);
  }

  World world() {
    const Graph& graph = context_.graph();
    return {graph.offsets().data(),  graph.link_ends().data(),
            states_.data(),          link_states_.data(),
            context_.options().seed, {detail::route_of(graph), detail::route_of(graph)}};
  }

  [[nodiscard]] bool is_parallel() const {
    return context_.options().executor == Executor::parallel;
  }

  template <class P>
  auto step_from(P phase, detail::Starters starters) {
    static_assert(!detail::Uses<P, mailbox::First>, "mailbox::First cannot be stepped: use Least");
    detail::check_general_phase<P, World>();
    return SteppedRun<P, World>(context_, world(), std::move(phase), starters);
  }

  template <class P>
  detail::OutcomeOf<P> run_from(const P& phase, detail::Starters starters,
                                const Digraph* digraph = nullptr,
                                std::vector<Vertex>* reached = nullptr) {
    detail::check_general_phase<P, World>();
    const Graph& graph = context_.graph();
    World actors = world();
    if (digraph != nullptr) {
      const bool needs_links = !is_parallel() || detail::Uses<P, mailbox::Post, mailbox::Queue>;
      actors.routes = digraph->routes(context_.workers(), graph, needs_links);
    }
    context_.ledger().enter(P::name);
    detail::Aggregation<P> aggregation;
    if (!is_parallel()) {
      detail::GeneralBehaviour behaviour(context_, actors, phase);
      detail::simulate(context_, behaviour, starters);
      aggregation = behaviour.aggregation();
      if (reached != nullptr) *reached = behaviour.closed_actors();
    } else if constexpr (detail::Uses<P, mailbox::First>) {
      detail::Forest forest;
      detail::WaveRounds<P, World>(context_, actors, phase, forest,
                                   digraph != nullptr ? digraph->out_ : graph,
                                   digraph != nullptr ? digraph->in_ : graph)
          .run(starters);
      if (reached != nullptr)
        *reached = detail::ascending(context_, {forest.vertex.data(), forest.size});
    } else {
      detail::Rounds rounds(context_, actors, phase, starters);
      while (rounds.step()) {
      }
      aggregation = rounds.aggregation();
    }
    context_.ledger().leave();
    if constexpr (detail::Aggregates<P>) return aggregation.total();
  }

  std::shared_ptr<detail::Context> shared_context_;  // with the Trees that it has handed out
  detail::Context& context_;
  std::vector<State> states_;
  std::vector<LinkState> link_states_;
};

}  // namespace isthmus
