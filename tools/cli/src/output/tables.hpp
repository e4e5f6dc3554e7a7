#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include <isthmus/bridge_forest.hpp>
#include <isthmus/cuts.hpp>

#include "analysis/questions.hpp"
#include "output/rows.hpp"

namespace isthmus::cli {

void write_links(const Table& table, std::span<const Edge> links);
void write_labels(const Table& table, std::span<const Vertex> labels);
void write_impact(const Table& table, const Bridges& found, std::optional<std::uint64_t> top,
                  bool side_column);
void write_vertices(const Table& table, std::span<const Vertex> vertices);
void write_point_impact(const Table& table, const Articulation& found,
                        std::optional<std::uint64_t> top);
void write_blocks(const Table& table, const BlockResult& blocks);
void write_verdicts(const Table& table, std::span<const Edge> certified,
                    std::span<const Edge> undecided);
void write_cuts(const Table& table, const CutResult& cuts);
void write_forest(const Table& table, const BridgeForest& forest, std::span<const Edge> bridges,
                  bool size_columns);

}  // namespace isthmus::cli
