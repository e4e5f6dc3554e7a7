#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace isthmus::io {

enum class Format : std::uint8_t {
  edge_list,
  csv,
  tsv,
  konect,
  matrix_market,
  metis,
  dimacs,
  graphml,
  gml,
  pajek,
  ligra,
  binary,
  dot,
  adjacency_list,
  sif,
  gfa,
  gexf,
  json,  ///< Node-link data.
  geojson,
};

struct FormatInfo {
  Format format;
  std::string_view name;   ///< As typed in an option: "mtx".
  std::string_view title;  ///< As said in a sentence: "Matrix Market".
  bool readable;
  bool writable;
};

std::span<const FormatInfo> formats();
const FormatInfo& format_info(Format format);

/// Takes a FormatInfo::name or a usual file extension, in any letter case.
std::optional<Format> format_named(std::string_view name);

/// What a file's name suggests, looking past ".gz" and the like. ".txt" suggests nothing.
std::optional<Format> format_of_path(std::string_view path);

}  // namespace isthmus::io
