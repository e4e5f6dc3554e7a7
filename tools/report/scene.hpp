// What the page shows of a report, and the words that it uses for it.
#pragma once

#include <cstddef>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "report/findings.hpp"
#include "report/heavy_part.hpp"
#include "report/places.hpp"
#include "report/report.hpp"

namespace isthmus::report {

class Scene : public Report {
 public:
  explicit Scene(const Report& report);

  /// Whether each vertex gets a disc.
  [[nodiscard]] bool is_small() const;

  /// Plain text, shortened for a table and for the drawing. Only for vertices that the page shows.
  [[nodiscard]] const std::string& name(Vertex v) const { return names_.at(v).first; }
  [[nodiscard]] const std::string& label(Vertex v) const { return names_.at(v).second; }

  /// "12 vertices", or "a weight of 12".
  [[nodiscard]] std::string amount(double cut_off) const;

  /// The first few of each list, which the drawing marks.
  [[nodiscard]] std::span<const Vertex> marked_sources() const;
  [[nodiscard]] std::span<const Vertex> marked_points() const;
  [[nodiscard]] std::span<const Chain> marked_chains() const;
  [[nodiscard]] std::span<const Edge> marked_new_links() const;

  /// The letter by which the drawing and the table know the articulation point of that rank.
  static char letter(std::size_t rank) { return static_cast<char>('A' + rank); }

  Findings findings;
  Places places;
  /// What is drawn of a large graph without places.
  HeavyPart heavy;

 private:
  [[nodiscard]] std::vector<Vertex> shown_vertices() const;

  std::map<Vertex, std::pair<std::string, std::string>> names_;
};

}  // namespace isthmus::report
