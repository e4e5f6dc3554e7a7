#pragma once

#include <cstdint>
#include <memory>

#include <isthmus/detail/reference/simulation.hpp>

namespace isthmus::detail {

/// Letters from any of the host's threads, over moodycamel queues.
class HostMail {
 public:
  explicit HostMail(Vertex vertex_count);
  HostMail(const HostMail&) = delete;
  HostMail& operator=(const HostMail&) = delete;
  ~HostMail();

  /// Of letters that wait.
  [[nodiscard]] std::uint64_t limit() const { return limit_; }
  bool try_post(StoredMail letter);
  /// Visits every letter whose post returned before this call, and none whose post begins later.
  void take(FunctionRef<void(StoredMail&)> visit);

 private:
  struct Parts;
  std::uint64_t limit_;
  std::unique_ptr<Parts> parts_;
};

}  // namespace isthmus::detail
