#include "output/features.hpp"

#include <isthmus/io/geojson.hpp>

#include "analysis/network.hpp"

namespace isthmus::cli {
namespace {

using Properties = std::vector<io::GeoJsonWriter::Property>;

Properties properties_of(const io::Names& names, Edge link, std::span<const Column> columns,
                         std::size_t place) {
  Properties properties{{"u", names[link.u]}, {"v", names[link.v]}};
  std::vector<std::string> taken{"u", "v"};
  for (const Column& column : columns) {
    const std::optional<std::string> cell = column.cell(place);
    taken.push_back(unused_heading(column.heading, taken));
    properties.push_back({taken.back(), cell.value_or("null"), column.holds_numbers || !cell});
  }
  return properties;
}

}  // namespace

void require_coordinates(const io::LoadedGraph& input) {
  const io::GeoJsonWriter discarded(input, [](std::string_view /*bytes*/) {});
}

void draw_links(const io::Sink& sink, const io::LoadedGraph& input, const Listing& listing) {
  const Network network(input);
  std::vector<std::size_t> first_record(network.links.size());
  for (std::size_t record = input.ends.size(); record-- > 0;) {
    const std::uint64_t link = network.link_of[record];
    if (link != io::RecordLinks::kNoLink) first_record[link] = record;
  }
  io::GeoJsonWriter map(input, sink);
  std::uint64_t link = 0;
  for (std::size_t i = 0; i < listing.links.size(); ++i) {
    const Edge ends = listing.links[i];
    link = i != 0 && ends == listing.links[i - 1] ? link + 1 : network.links_between(ends).first;
    map.link(first_record[link], properties_of(input.names, ends, listing.columns, i));
  }
  map.finish();
}

void draw_new_links(const io::Sink& sink, const io::LoadedGraph& input, std::span<const Edge> links,
                    std::span<const Column> columns) {
  io::GeoJsonWriter map(input, sink);
  for (std::size_t i = 0; i < links.size(); ++i) {
    map.line(links[i], properties_of(input.names, links[i], columns, i));
  }
  map.finish();
}

void draw_points(const io::Sink& sink, const io::LoadedGraph& input, const Options& options,
                 const Articulation& found) {
  io::GeoJsonWriter map(input, sink);
  if (options.impact) {
    for (const Vertex i : shown(found.worst_first, options)) {
      const Vertex v = found.articulation_points[i];
      map.point(v, {{"vertex", input.names[v]}, {"cut_off", exact(found.cut_off[i]), true}});
    }
  } else {
    for (const Vertex v : found.articulation_points) map.point(v, {{"vertex", input.names[v]}});
  }
  map.finish();
}

void draw_members(const io::Sink& sink, const io::LoadedGraph& input,
                  std::span<const std::string> scenarios, const Outages& found) {
  io::GeoJsonWriter map(input, sink);
  for (std::size_t rank = 0; rank < found.members.size(); ++rank) {
    for (const Vertex v : found.members[rank]) {
      map.point(v, {{"scenario", scenarios[found.worst_first[rank]]}, {"vertex", input.names[v]}});
    }
  }
  map.finish();
}

}  // namespace isthmus::cli
