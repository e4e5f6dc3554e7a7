#include "formats/formats.hpp"

namespace isthmus::io {

namespace detail {
namespace {

// In the order of the enumeration.
constexpr auto kFormats = std::to_array<FormatEntry>({
    {{Format::edge_list, "edgelist", "edge list", true, true},
     read_links_table,
     "edge-list|edges|el|txt"},
    {{Format::csv, "csv", "CSV", true, true}, read_links_table},
    {{Format::tsv, "tsv", "TSV", true, true}, read_links_table, "tab"},
    {{Format::konect, "konect", "KONECT", true, false}, read_konect},
    {{Format::matrix_market, "mtx", "Matrix Market", true, true},
     read_matrix_market,
     "matrix-market|mm"},
    {{Format::metis, "metis", "METIS", true, true}, read_metis, "graph"},
    {{Format::dimacs, "dimacs", "DIMACS", true, false}, read_dimacs, "gr|col|clq"},
    {{Format::graphml, "graphml", "GraphML", true, true}, read_graphml, "", true},
    {{Format::gml, "gml", "GML", true, false}, read_gml, "", true},
    {{Format::pajek, "pajek", "Pajek", true, false}, read_pajek, "net|paj", true},
    {{Format::ligra, "ligra", "Ligra adjacency", true, false}, read_ligra, "adj"},
    {{Format::binary, "bin", "binary rows", true, true}, read_binary, "binary"},
    {{Format::dot, "dot", "DOT", true, true}, read_dot, "gv", true},
    {{Format::adjacency_list, "adjlist", "adjacency list", true, false}, read_lists},
    {{Format::sif, "sif", "SIF", true, false}, read_lists},
    {{Format::gfa, "gfa", "GFA", true, false}, read_gfa, "gfa1|gfa2"},
    {{Format::gexf, "gexf", "GEXF", true, false}, read_gexf, "", true},
    {{Format::json, "json", "node-link JSON", true, false}, read_json, "cyjs|node-link", true},
    {{Format::geojson, "geojson", "GeoJSON", true, false},
     read_geojson,
     "geojsonl|geojsons|geojsonseq"},
});

}  // namespace

const FormatEntry& format_entry(Format format) {
  return kFormats.at(static_cast<std::size_t>(format));
}

}  // namespace detail

std::span<const FormatInfo> formats() {
  static constexpr auto kInfos = [] {
    std::array<FormatInfo, detail::kFormats.size()> infos{};
    for (std::size_t at = 0; at < infos.size(); ++at) infos[at] = detail::kFormats[at].info;
    return infos;
  }();
  return kInfos;
}

const FormatInfo& format_info(Format format) { return detail::format_entry(format).info; }

std::optional<Format> format_named(std::string_view name) {
  for (const detail::FormatEntry& entry : detail::kFormats) {
    if (name.empty()) break;
    if (detail::is_among(name, entry.info.name) || detail::is_among(name, entry.other_names))
      return entry.info.format;
  }
  return std::nullopt;
}

std::optional<Format> format_of_path(std::string_view path) {
  const std::string extension = detail::content_extension(path);
  return extension == "txt" ? std::nullopt : format_named(extension);
}

}  // namespace isthmus::io
