#include "initiators.hpp"

#include <stdexcept>

#include "election.hpp"

namespace isthmus::protocols {

std::vector<Vertex> choose_initiators(Network<>& network, const Graph& graph,
                                      std::optional<Vertex> leader, bool elect) {
  if (elect) {
    if (leader) throw std::invalid_argument("give at most one of a leader and an election");
    Network<Voter> voters(network, graph);
    return elect_leaders(voters);
  }
  if (leader) return {*leader};
  return default_initiators(network);
}

}  // namespace isthmus::protocols
