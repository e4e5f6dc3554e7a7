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
#include "report/polyline.hpp"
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

  /// The id that the file gives a link that the page shows, or nothing. `twin` counts parallel
  /// links.
  [[nodiscard]] std::string id(Edge link, std::size_t twin = 0) const;
  [[nodiscard]] std::string new_link_id(std::size_t index) const;
  [[nodiscard]] std::string scenario_name(std::size_t scenario) const;
  /// Such as "duct", or else "scenario".
  [[nodiscard]] std::string scenario_noun() const;

  /// On a map of lines: the polyline of each of the first few links between these ends, from `u`.
  [[nodiscard]] std::vector<Polyline> polylines(Edge link) const;
  /// Of a record, from its first end. Without a shape it is straight.
  [[nodiscard]] Polyline polyline_of(std::size_t record) const;

  /// The weights' heading, if it says what they count.
  [[nodiscard]] std::string unit() const;
  /// "12 vertices", "12 homes", or "a weight of 12".
  [[nodiscard]] std::string amount(double cut_off) const;

  /// The first few of each list, which the drawing marks.
  [[nodiscard]] std::span<const Vertex> marked_sources() const;
  [[nodiscard]] std::span<const Vertex> marked_points() const;
  [[nodiscard]] std::span<const Chain> marked_chains() const;
  [[nodiscard]] std::span<const std::size_t> marked_new_links() const;
  /// Those of the worst scenario, if it cuts off anything.
  [[nodiscard]] std::vector<Edge> marked_failed_links() const;

  /// The letter by which the drawing and the table know the articulation point of that rank.
  static char letter(std::size_t rank) { return static_cast<char>('A' + rank); }

  /// The chosen candidates if there are any to choose from, or else the fewest that would do.
  std::vector<Edge> new_links;
  Supply supply;
  Findings findings;
  Places places;
  /// What is drawn of a large graph without places.
  HeavyPart heavy;

 private:
  [[nodiscard]] std::vector<Edge> shown_links() const;
  [[nodiscard]] std::vector<Vertex> shown_vertices() const;
  void shorten_names();
  void find_records();
  void shorten_ids();

  std::map<Vertex, std::pair<std::string, std::string>> names_;
  /// The first few of each shown link, by its ends in ascending order.
  std::map<Edge, std::vector<std::size_t>> records_;
  std::map<std::string, std::string> short_ids_;
};

}  // namespace isthmus::report
