// Any input must be refused with an InputError, or give a valid graph that survives being written
// and read again. No message may hold a control character.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include <isthmus/io/links.hpp>
#include <isthmus/io/write.hpp>

namespace isthmus::io {
namespace {

// A few bytes may declare millions of vertices, which is legal but slow.
constexpr Vertex kMostVertices = 10'000;

std::optional<Format> chosen_format;

void require(bool holds) {
  if (!holds) std::abort();
}

void check_message(std::string_view message) {
  require(std::none_of(message.begin(), message.end(), [](unsigned char c) { return c < ' '; }));
}

void check_round_trip(const LoadedGraph& loaded, Format format) {
  std::string text;
  write_graph(loaded.graph, loaded.names, format, [&](std::string_view bytes) { text += bytes; });
  require(parse_graph(text, "copy").graph.edge_count() == loaded.graph.edge_count());
}

void check(std::string_view content) {
  ReadOptions options{.format = chosen_format};
  LoadedGraph loaded;
  try {
    const LoadedArcs arcs = parse_arcs(content, "input", options);
    for (const Edge arc : arcs.arcs) require(std::max(arc.u, arc.v) < arcs.names.size());
    if (arcs.names.size() > kMostVertices || arcs.records > kMostVertices) return;
    if (content.size() % 4 == 1) options.label = "label";
    if (content.size() % 8 == 2) options.columns = {"b", "3"};
    if (content.size() % 16 == 3) options.where_not = {{"b", "1"}};
    if (content.size() % 16 == 7) options.count = "b";
    if (content.size() % 3 == 0) options.snap = content.size() % 2 == 0 ? 2 : 200'000;
    options.keep_coordinates = options.keep_rows = true;
    loaded = parse_graph(content, "input", options);
  } catch (const InputError& error) {
    check_message(error.what());
    return;
  }
  for (const std::string& note : loaded.notes) check_message(note);
  require(loaded.names.size() == loaded.graph.vertex_count());
  const std::size_t points = loaded.coordinates.points.size();
  require(points == 0 || points == loaded.names.size());
  Graph::borrow(loaded.graph.offsets(), loaded.graph.link_ends());
  require(loaded.rows.size() == loaded.ends.size());
  require(link_records(loaded.graph, loaded.ends).links.size() == loaded.graph.edge_count());
  for (std::size_t record = 0; record < loaded.ends.size(); ++record) {
    require(loaded.rows.typed_cells(record).size() >= loaded.rows.header().size());
    require(loaded.shapes[record].size() <= loaded.shapes.points.size());
  }
  for (const Format format : {Format::edge_list, Format::csv, Format::graphml, Format::dot}) {
    check_round_trip(loaded, format);
  }
}

}  // namespace
}  // namespace isthmus::io

extern "C" int LLVMFuzzerInitialize(int*, char*** arguments) {
  const std::string_view program = **arguments;
  isthmus::io::chosen_format = isthmus::io::format_named(program.substr(program.rfind('_') + 1));
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  isthmus::io::check({reinterpret_cast<const char*>(data), size});
  return 0;
}
