#pragma once

#include <cstdint>
#include <span>

#include <isthmus/bridge_forest.hpp>
#include <isthmus/cuts.hpp>

#include "analysis/outages.hpp"
#include "analysis/questions.hpp"
#include "output/rows.hpp"

namespace isthmus::cli {

void write_links(const Table& table, std::span<const Edge> links);
void write_labels(const Table& table, std::span<const Vertex> labels);
/// `ranks` are the first of the answer's `worst_first`, here and below.
void write_impact(const Table& table, const Bridges& found, std::span<const Vertex> ranks,
                  bool side_column);
void write_vertices(const Table& table, std::span<const Vertex> vertices);
void write_point_impact(const Table& table, const Articulation& found,
                        std::span<const Vertex> ranks);
void write_blocks(const Table& table, const BlockResult& blocks);
void write_verdicts(const Table& table, std::span<const Edge> certified,
                    std::span<const Edge> undecided);
void write_cuts(const Table& table, const CutResult& cuts);
void write_pairs(const Table& table, const Pairs& found, std::span<const Vertex> ranks);
void write_losses(const Table& table, std::span<const std::string> scenarios, const Outages& found);
void write_members(const Table& table, std::span<const std::string> scenarios,
                   const Outages& found);
void write_forest(const Table& table, const BridgeForest& forest, std::span<const Edge> bridges,
                  bool size_columns);

}  // namespace isthmus::cli
