#include "output/tables.hpp"

#include <algorithm>
#include <iterator>
#include <vector>

#include "output/listing.hpp"

namespace isthmus::cli {
namespace {

constexpr std::string_view kGraphmlHead = R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="size" for="node" attr.name="size" attr.type="long"/>
<key id="u" for="edge" attr.name="u" attr.type="string"/>
<key id="v" for="edge" attr.name="v" attr.type="string"/>
<graph edgedefault="undirected">
)";

}  // namespace

void write_links(const Table& table, std::span<const Edge> links) {
  table.write({"u", "v"}, links.size(), [&](std::size_t i, Row& row) { row.link(links[i]); });
}

void write_labels(const Table& table, std::span<const Vertex> labels) {
  table.write({"vertex", "label"}, labels.size(),
              [&](std::size_t v, Row& row) { row.name(static_cast<Vertex>(v)).name(labels[v]); });
}

void write_impact(const Table& table, const Bridges& found, std::span<const Vertex> ranks,
                  bool side_column) {
  std::vector<std::string_view> columns{"u", "v", "cut_off"};
  if (side_column) columns.emplace_back("side");
  table.write(columns, ranks.size(), [&](std::size_t rank, Row& row) {
    const Vertex i = ranks[rank];
    row.link(found.bridges[i]).amount(found.impact.cut_off[i]);
    if (side_column) row.name_if_any(found.impact.side[i]);
  });
}

void write_vertices(const Table& table, std::span<const Vertex> vertices) {
  table.write({"vertex"}, vertices.size(), [&](std::size_t i, Row& row) { row.name(vertices[i]); });
}

void write_point_impact(const Table& table, const Articulation& found,
                        std::span<const Vertex> ranks) {
  table.write({"vertex", "cut_off"}, ranks.size(), [&](std::size_t rank, Row& row) {
    const Vertex i = ranks[rank];
    row.name(found.articulation_points[i]).amount(found.cut_off[i]);
  });
}

void write_blocks(const Table& table, const BlockResult& blocks) {
  table.write({"block", "vertex"}, blocks.members.size(), [&](std::size_t i, Row& row) {
    row.number(group_number(blocks.block_offsets, i)).name(blocks.members[i]);
  });
}

void write_verdicts(const Table& table, std::span<const Edge> certified,
                    std::span<const Edge> undecided) {
  std::vector<Edge> links;
  std::merge(certified.begin(), certified.end(), undecided.begin(), undecided.end(),
             std::back_inserter(links));
  table.write({"u", "v", "verdict"}, links.size(), [&](std::size_t i, Row& row) {
    const bool is_certified = std::binary_search(certified.begin(), certified.end(), links[i]);
    row.link(links[i]).word(is_certified ? "bridge" : "undecided");
  });
}

void write_cuts(const Table& table, const CutResult& cuts) {
  table.write({"class", "u", "v"}, cuts.links.size(), [&](std::size_t i, Row& row) {
    row.number(group_number(cuts.class_offsets, i)).link(cuts.links[i]);
  });
}

void write_pairs(const Table& table, const Pairs& found, std::span<const Vertex> ranks) {
  table.write({"u1", "v1", "u2", "v2", "cut_off"}, ranks.size(), [&](std::size_t rank, Row& row) {
    const CutPair& pair = found.pairs[ranks[rank]];
    row.link(pair.first).link(pair.second).amount(pair.cut_off);
  });
}

void write_losses(const Table& table, std::span<const std::string> scenarios,
                  const Outages& found) {
  table.write(
      {"scenario", "splits", "cut_off"}, found.worst_first.size(), [&](std::size_t rank, Row& row) {
        const Vertex i = found.worst_first[rank];
        row.phrase(scenarios[i]).number(found.losses[i].splits).amount(found.losses[i].cut_off);
      });
}

void write_members(const Table& table, std::span<const std::string> scenarios,
                   const Outages& found) {
  std::vector<std::uint64_t> offsets{0};
  for (const auto& members : found.members) offsets.push_back(offsets.back() + members.size());
  table.write({"scenario", "vertex"}, offsets.back(), [&](std::size_t i, Row& row) {
    const std::size_t rank = group_number(offsets, i) - 1;
    row.phrase(scenarios[found.worst_first[rank]]).name(found.members[rank][i - offsets[rank]]);
  });
}

void write_forest(const Table& table, const BridgeForest& forest, std::span<const Edge> bridges,
                  bool size_columns) {
  const std::size_t nodes = forest.labels.size();
  const auto node = [&](std::size_t i, Row& row) {
    row.name(forest.labels[i]).number(forest.sizes[i]);
  };
  const auto link = [&](std::size_t i, Row& row) {
    const Edge ends = forest.links[i];
    row.name(forest.labels[ends.u]).name(forest.labels[ends.v]).link(bridges[i]);
  };
  std::vector<std::string_view> columns{"label_u", "label_v", "u", "v"};

  if (table.format == TableFormat::json) {
    table.sink(R"({"nodes": )");
    table.write({"label", "size"}, nodes, node);
    table.sink(R"(, "links": )");
    table.write(columns, bridges.size(), link);
    table.sink("}\n");
  } else if (table.format == TableFormat::dot) {
    table.sink("graph forest {\n");
    table.write_rows({"  {} [size={}, label=\"\\N\\n({})\"];\n", io::Escape::dot}, nodes,
                     [&](std::size_t i, Row& row) {
                       node(i, row);
                       row.number(forest.sizes[i]);
                     });
    table.write_rows({"  {} -- {} [u={}, v={}];\n", io::Escape::dot}, bridges.size(), link);
    table.sink("}\n");
  } else if (table.format == TableFormat::graphml) {
    table.sink(kGraphmlHead);
    table.write_rows({"<node id=\"{}\"><data key=\"size\">{}</data></node>\n", io::Escape::xml},
                     nodes, node);
    table.write_rows({"<edge source=\"{}\" target=\"{}\"><data key=\"u\">{}</data>"
                      "<data key=\"v\">{}</data></edge>\n",
                      io::Escape::xml},
                     bridges.size(), link);
    table.sink("</graph>\n</graphml>\n");
  } else if (size_columns) {
    columns.insert(columns.end(), {"size_u", "size_v"});
    table.write(columns, bridges.size(), [&](std::size_t i, Row& row) {
      link(i, row);
      row.number(forest.sizes[forest.links[i].u]).number(forest.sizes[forest.links[i].v]);
    });
  } else {
    table.write(columns, bridges.size(), link);
  }
}

}  // namespace isthmus::cli
