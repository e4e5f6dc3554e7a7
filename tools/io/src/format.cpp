#include "formats/formats.hpp"

namespace isthmus::io {

namespace detail {
namespace {

// In the order of the enumeration.
constexpr auto kFormats = std::to_array<FormatEntry>({
    {{Format::edge_list, "edgelist", "edge list", true, true},
     kTableReader,
     "edge-list|edges|el|txt"},
    {{Format::csv, "csv", "CSV", true, true}, kTableReader},
    {{Format::tsv, "tsv", "TSV", true, true}, kTableReader, "tab"},
    {{Format::konect, "konect", "KONECT", true, false}, kKonectReader},
    {{Format::matrix_market, "mtx", "Matrix Market", true, true},
     kMatrixMarketReader,
     "matrix-market|mm"},
    {{Format::metis, "metis", "METIS", true, true}, kMetisReader, "graph"},
    {{Format::dimacs, "dimacs", "DIMACS", true, false}, kDimacsReader, "gr|col|clq"},
    {{Format::graphml, "graphml", "GraphML", true, true}, kGraphmlReader, "", true},
    {{Format::gml, "gml", "GML", true, false}, kGmlReader, "", true},
    {{Format::pajek, "pajek", "Pajek", true, false}, kPajekReader, "net|paj", true},
    {{Format::ligra, "ligra", "Ligra adjacency", true, false}, kLigraReader, "adj"},
    {{Format::binary, "bin", "binary rows", true, true}, kBinaryReader, "binary"},
    {{Format::dot, "dot", "DOT", true, true}, kDotReader, "gv", true},
    {{Format::adjacency_list, "adjlist", "adjacency list", true, false}, kListReader},
    {{Format::sif, "sif", "SIF", true, false}, kListReader},
    {{Format::gfa, "gfa", "GFA", true, false}, kGfaReader, "gfa1|gfa2"},
    {{Format::gexf, "gexf", "GEXF", true, false}, kGexfReader, "", true},
    {{Format::json, "json", "node-link JSON", true, false}, kJsonReader, "cyjs|node-link", true},
    {{Format::geojson, "geojson", "GeoJSON", true, false},
     kGeoJsonReader,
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
