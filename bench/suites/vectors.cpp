// The scalar kernels beside the widest vector ones, in a whole search for bridges. In ranges they
// pack the rows; on a tree that all workers share, they read the cross links.
#include <cstdlib>
#include <string>

#include "harness/contenders.hpp"
#include "suites/suites.hpp"

namespace isthmus::bench {
namespace {

class ScalarKernelsOnly {
 public:
  ScalarKernelsOnly() {
    if (const char* const cap = std::getenv(kVariable)) earlier_ = cap;
    setenv(kVariable, "scalar", 1);
  }
  ScalarKernelsOnly(const ScalarKernelsOnly&) = delete;
  ScalarKernelsOnly& operator=(const ScalarKernelsOnly&) = delete;
  ~ScalarKernelsOnly() { setenv(kVariable, earlier_.c_str(), 1); }

 private:
  static constexpr const char* kVariable = "ISTHMUS_SIMD";

  std::string earlier_;  // empty is no cap
};

}  // namespace

void add_vectors(Plan& plan) {
  const Prepare widest = on_fresh_engine({Algorithm::automatic});
  const Prepare scalar = [=](Instance& instance) -> Trial {
    return [trial = widest(instance)] {
      const ScalarKernelsOnly cap;
      return trial();
    };
  };
  for (const Workload& graph :
       plan.graphs({io::Family::random, io::Family::rmat, io::Family::road})) {
    plan.add("vectors", graph, "scalar", scalar);
    plan.add("vectors", graph, "vector", widest);
  }
}

}  // namespace isthmus::bench
