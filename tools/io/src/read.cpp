#include "formats/formats.hpp"
#include "maps/maps.hpp"

namespace isthmus::io {

namespace detail {
namespace {

void remark_on_unused_options(Reading& reading, const Layout& layout) {
  const ReadOptions& options = reading.options();
  const FormatEntry& entry = format_entry(layout.format);
  const auto remark_if = [&](bool is_unused, const char* name) {
    if (is_unused) reading.remark("{} does not apply to {}", option(name), entry.info.title);
  };
  const bool has_keys = layout.format == Format::json || layout.format == Format::geojson;
  remark_if(options.columns && !is_table(layout.format) && !has_keys, "columns");
  remark_if(options.header && !is_table(layout.format),
            options.header == true ? "header" : "no-header");
  remark_if(options.skip_lines != 0 && layout.format == Format::binary, "skip-lines");
  remark_if(!options.label.empty() && !entry.has_labels, "label");
  remark_if(options.snap && !layout.is_map() && layout.format != Format::geojson, "snap");
}

// From bytes to records.
Records read_file(Reading& reading, std::optional<std::string_view> content) {
  const ReadOptions& options = reading.options();
  std::unique_ptr<Source> source = open_source(reading, content);
  Layout layout{.format = Format::binary};
  const bool is_binary = options.format ? options.format == Format::binary
                                        : is_binary_header(source->peek(512)) ||
                                              format_of_path(reading.path()) == Format::binary;
  if (!is_binary) {
    source = decode(reading, std::move(source));
    layout = sniff(reading, *source, Expect::network);
  }
  remark_on_unused_options(reading, layout);
  const Reader read = layout.is_map() ? kLineTableReader : format_entry(layout.format).read;
  Records records = read(reading, *source, layout);
  close_records(reading, records);
  reading.check_in();
  return records;
}

// A file without a column keeps all its links, unless no file has it.
void check_columns(Reading& reading, std::span<const std::string> paths, std::span<Records> parts) {
  for (const auto& [setting, column] : asked_columns(reading.options())) {
    const auto has_it = [name = column](const Records& part) {
      return part.found_columns.contains(name);
    };
    const bool is_known = std::ranges::any_of(parts, has_it);
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (has_it(parts[part])) continue;
      if (paths.size() > 1) reading.turn_to(paths[part]);
      if (!is_known) refuse_column(reading, setting, column, parts[part].columns);
      reading.remark("it has no column {} for {}, so each of its records is one link",
                     shown(column), option(setting));
    }
  }
}

// The one flow: each file's records, then the vertices of maps, the counts, and the rule for
// repeats.
template <class Loaded>
Loaded load(std::span<const std::string> paths, const ReadOptions& options,
            Loaded (*finish)(Reading&, Records), std::optional<std::string_view> content = {}) {
  if (paths.empty()) throw std::invalid_argument("there is no file to read");
  if (options.snap && !(*options.snap >= 0 && std::isfinite(*options.snap)))
    throw std::invalid_argument("snap must be a distance of 0 or more");
  Reading reading(paths.front(), options, std::is_same_v<Loaded, LoadedArcs>);
  try {
    std::vector<Records> parts;
    for (const std::string& path : paths) {
      if (paths.size() > 1) reading.turn_to(path);
      parts.push_back(read_file(reading, content));
    }
    check_columns(reading, paths, parts);
    if (paths.size() > 1) {
      reading.turn_to(paths.back());
      reading.turn_to_all();
    }
    connect_lines(reading, parts);
    for (Records& part : parts) apply_counts(part);
    Records records = join(reading, std::move(parts));
    if (!options.nodes.empty()) add_nodes(reading, records);
    return finish(reading, std::move(records));
  } catch (const std::length_error& past_a_limit) {
    reading.fail(0, "{}", past_a_limit.what());
  }
}

}  // namespace
}  // namespace detail

LoadedGraph read_graph(const std::string& path, const ReadOptions& options) {
  return read_joined_graph({&path, 1}, options);
}

LoadedArcs read_arcs(const std::string& path, const ReadOptions& options) {
  return read_joined_arcs({&path, 1}, options);
}

LoadedGraph read_joined_graph(std::span<const std::string> paths, const ReadOptions& options) {
  return detail::load(paths, options, detail::into_graph);
}

LoadedArcs read_joined_arcs(std::span<const std::string> paths, const ReadOptions& options) {
  return detail::load(paths, options, detail::into_arcs);
}

LoadedGraph parse_graph(std::string_view content, const std::string& name,
                        const ReadOptions& options) {
  return detail::load({&name, 1}, options, detail::into_graph, content);
}

LoadedArcs parse_arcs(std::string_view content, const std::string& name,
                      const ReadOptions& options) {
  return detail::load({&name, 1}, options, detail::into_arcs, content);
}

EndColumns find_end_columns(std::string_view csv, const std::string& name,
                            const ReadOptions& options) {
  const ReadOptions own{.columns = options.columns,
                        .header = true,
                        .strict = options.strict,
                        .where = options.where,
                        .name_keywords = options.name_keywords,
                        .where_not = options.where_not,
                        .count = options.count};
  detail::Reading reading(name, own);
  std::string text(csv);
  if (detail::is_comment(text)) {  // but here it is a heading, which quotes make plain
    text.insert(std::min(text.find_first_of(",\r\n"), text.size()), 1, '"').insert(0, 1, '"');
  }
  const auto source = open_source(reading, text);
  const detail::Layout layout = sniff(reading, *source, detail::Expect::frame);
  detail::LinkRules rules(reading);
  rules.watch_frame(layout);
  const auto judge = [&](const auto& row, std::uint64_t line) { rules.judge(row.cells(), line); };
  for_each_row(reading, *source, layout, judge, [](const auto&) { return true; });
  rules.tell_of_columns();
  return {layout.columns.source, layout.columns.target, reading.note_texts()};
}

}  // namespace isthmus::io
