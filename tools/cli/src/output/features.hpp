// Answers as GeoJSON. Each throws io::InputError for an input without coordinates.
#pragma once

#include <span>

#include <isthmus/io/read.hpp>
#include <isthmus/io/write.hpp>

#include "analysis/outages.hpp"
#include "analysis/questions.hpp"
#include "options.hpp"
#include "output/listing.hpp"

namespace isthmus::cli {

/// Fails before a long run, and not after it.
void require_coordinates(const io::LoadedGraph& input);

/// Each in its own shape, and with its attributes.
void draw_links(const io::Sink& sink, const io::LoadedGraph& input, const Listing& listing);

/// Straight lines. The columns have a cell for each.
void draw_new_links(const io::Sink& sink, const io::LoadedGraph& input, std::span<const Edge> links,
                    std::span<const Column> columns = {});

void draw_points(const io::Sink& sink, const io::LoadedGraph& input, const Options& options,
                 const Articulation& found);

void draw_members(const io::Sink& sink, const io::LoadedGraph& input,
                  std::span<const std::string> scenarios, const Outages& found);

}  // namespace isthmus::cli
