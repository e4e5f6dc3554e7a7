#include "sniff/sniff.hpp"

#include "limits.hpp"
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kFirstBytes = std::size_t{64} << 10;
constexpr std::size_t kFirstRows = 1000;
constexpr std::size_t kFewestRows = 8;
// In a large graph, names recur only after many rows.
constexpr std::size_t kSecondBytes = 20 * kFirstBytes;
constexpr std::size_t kSecondRows = 20'000;

// Under it, names may look like anything.
bool has_our_heading(const Sample& sample) {
  std::string_view text = sample.text;
  return is_one_of(take_line(text), {"# source target", "source,target", "source\ttarget"});
}

// It outranks every guess from the shape of the rows.
bool has_known_header(const Sample& sample) {
  if (sample.lines.empty() || contains("[{(<", trim(sample.lines[0]).front())) return false;
  return std::any_of(kSeparators.begin(), kSeparators.end(), [&](char separator) {
    const Grid top(sample.lines[0], true, separator, 1);
    if (top.rows().empty() || (separator == kBlanks && top.rows()[0].cells.size() > 2))
      return false;
    const auto columns = known_columns(top.texts(top.rows()[0]));
    return columns && columns->certain;
  });
}

// As write_graph makes it, which the command once did under any extension that it did not know.
bool is_plain_edge_list(const Sample& sample) {
  return has_our_heading(sample) ||
         (!sample.lines.empty() &&
          std::all_of(sample.lines.begin(), sample.lines.end(), [](std::string_view line) {
            return take_integers(line, 2) && line.empty();
          }));
}

// What the file's name says of a text without a mark.
Format named_format(const Reading& reading, const Sample& sample) {
  const Format named = format_of_path(reading.path()).value_or(Format::edge_list);
  switch (named) {
    case Format::pajek:
    case Format::konect:
      return Format::edge_list;  // their extensions are common on plain lists
    case Format::ligra:
      return Format::adjacency_list;
    case Format::sif:
    case Format::gfa:
    case Format::gexf:
    case Format::json:
    case Format::geojson:
      return is_plain_edge_list(sample) ? Format::edge_list : named;
    default:
      return named;
  }
}

// What the options, a mark or the file's name say.
std::optional<Format> stated_format(const Reading& reading, const Sample& sample, bool as_table) {
  if (reading.options().format) return reading.options().format;
  const Format named = named_format(reading, sample);
  if (is_table(named) && has_our_heading(sample)) return std::nullopt;
  const std::optional<Format> marked = marked_format(sample);
  const bool yields = (marked == Format::konect || marked == Format::gfa) &&
                      (reading.options().columns || reading.options().header);
  if (marked && !yields) return marked;
  if (as_table || is_table(named)) return std::nullopt;
  refuse_foreign(reading, sample);
  return named;
}

// Keeps what has the shape of something else from being read as a table.
Format format_of(Reading& reading, const Sample& sample) {
  const ReadOptions& options = reading.options();
  const bool known = has_known_header(sample);
  const bool names_columns =
      !options.where.empty() || !options.where_not.empty() || !options.count.empty();
  const Format named = named_format(reading, sample);
  // Among several files, the one that has those columns may be another.
  const bool needs_columns = names_columns && !reading.is_one_of_several() && named != Format::sif;
  const bool as_table = options.columns || options.header || needs_columns;
  const std::optional<Format> stated = stated_format(reading, sample, as_table);
  if (stated && !is_table(*stated)) return *stated;
  if (!stated && !as_table && !has_our_heading(sample)) {
    if (!known || (sample.lines.size() > 1 && is_rule(sample.lines[1])))
      refuse_foreign(reading, sample);
    const auto list = known ? std::nullopt : list_format(reading, sample);
    if (list) return *list;
  }
  // A separator or a header says nothing of what the rows mean.
  if (!options.columns && stated != Format::edge_list && !has_our_heading(sample)) {
    refuse_arrays(reading, sample, known);
  }
  return stated.value_or(is_table(named) ? named : Format::edge_list);
}

// Long comments and long cells may leave few rows in sight.
Sample sample_of_rows(const Reading& reading, Source& source, std::size_t bytes, std::size_t rows) {
  for (;; bytes *= 4) {
    Sample sample(source, bytes, rows, reading.options().skip_lines);
    if (sample.whole_text || sample.lines.size() >= kFewestRows || bytes >= kLongestLine)
      return sample;
  }
}

void doubt_separator(Reading& reading, const Interpretation& best, const Interpretation& rival) {
  const char own = best.grid->separator();
  const char other = rival.grid->separator();
  if (best.score - rival.score >= kClearSeparatorLead || !rival.fits || !rival.splits_every_row ||
      own == '\t' || other == '\t' || best.data.empty()) {
    return;
  }
  const auto title = [](char c) { return c == kBlanks ? "spaces" : shown({&c, 1}); };
  const std::string doubt = fmt::format(
      "took {} for the separator, though {} would split every row too", title(own), title(other));
  if (own != kBlanks && other != kBlanks) {
    return reading.assume("{}; a first line 'sep={}' chooses that", doubt, other);
  }
  reading.assume("{}; {} chooses that", doubt,
                 option("format", own == kBlanks ? "csv" : "edgelist"));
}

}  // namespace

Layout sniff(Reading& reading, Source& source, Expect expect) {
  const ReadOptions& options = reading.options();
  Sample sample(source, kFirstBytes, kFirstRows, options.skip_lines);
  if (lists_labels(sample))
    sample = Sample(source, 64 * kFirstBytes, kFirstRows, options.skip_lines);
  Layout layout;

  // 1. Lines of a map, whose cells look like many other things.
  const bool may_be_table =
      options.format ? is_table(*options.format) || options.format == Format::geojson : true;
  const bool has_rows = may_be_table && (expect != Expect::network || !marked_format(sample));
  if (has_rows && contains(sample.text, "LINESTRING"))
    sample = sample_of_rows(reading, source, kFirstBytes, kFirstRows);
  if (has_rows && expect == Expect::network && find_lines(sample, options, layout)) return layout;

  // 2. The format.
  layout.format =
      expect == Expect::network ? format_of(reading, sample) : named_format(reading, sample);
  if (layout.format == Format::adjacency_list) find_list_syntax(sample, layout);
  if (!is_table(layout.format) && expect == Expect::network) return layout;

  // 3. Under each separator, the header and the ends.
  if (!sample.whole_text && sample.lines.size() < kFewestRows)
    sample = sample_of_rows(reading, source, kFirstBytes, kFirstRows);
  const char given = expect == Expect::frame         ? ','
                     : options.format == Format::tsv ? '\t'
                                                     : sample.stated_separator;
  std::vector<Interpretation> ranked =
      rank_interpretations(sample, options, layout.format, given, expect);
  if (ranked.size() > 1) doubt_separator(reading, ranked[0], ranked[1]);

  // 4. A longer look, if that leaves doubt.
  if (!ranked[0].ends.is_beyond_doubt() && !ranked[0].grid->whole()) {
    const char separator = ranked[0].grid->separator();
    sample = sample_of_rows(reading, source, kSecondBytes, kSecondRows);
    ranked = rank_interpretations(sample, options, layout.format, separator, expect);
  }
  adopt(reading, sample, ranked[0], expect, layout);

  // 5. The other columns.
  inspect_columns(reading, ranked[0], layout);
  return layout;
}

Layout sniff_plain_table(Reading& reading, Source& source,
                         FunctionRef<bool(std::string_view)> is_data) {
  constexpr std::size_t kRows = 200;
  const Sample sample = sample_of_rows(reading, source, kFirstBytes, kRows);
  const auto has_data = [&](const Grid& grid, const GridRow& row) {
    return std::any_of(row.cells.begin(), row.cells.end(),
                       [&](Word word) { return word != 0 && is_data(grid.text(word)); });
  };
  // Rows score for being split like the next, and for each cell that is data.
  Layout layout{.format = Format::csv, .separator = ',', .opening_lines = sample.opening_lines};
  std::size_t most = 0;
  const char stated = reading.options().format == Format::csv ? ',' : sample.stated_separator;
  for (const char separator : stated != '\0' ? std::string_view(&stated, 1) : kSeparators) {
    const Grid& grid = sample.grid(separator);
    std::size_t score = 0;
    for (std::size_t at = 0; at < grid.rows().size(); ++at) {
      const GridRow& row = grid.rows()[at];
      if (row.all_cells > 1 &&
          row.all_cells == grid.rows()[(at + 1) % grid.rows().size()].all_cells)
        score += separator == kBlanks ? 1 : 2;
      for (std::size_t column = 0; column < (separator == kBlanks ? 2 : row.cells.size());
           ++column) {
        score += row[column] != 0 && is_data(grid.text(row[column])) ? 2 : 0;
      }
    }
    if (score <= most) continue;
    most = score;
    layout.separator = separator;
  }
  const Grid& grid = sample.grid(layout.separator);
  const GridRows rows = grid.rows();
  std::size_t above = 0;
  while (above < rows.size() && !has_data(grid, rows[above])) ++above;
  if (above == rows.size() || above > kMostTitleRows) above = std::min<std::size_t>(1, rows.size());
  // pandas heads a nameless Series "0".
  if (above == 0 && !rows.empty() && rows[0].cells.size() == 2 && grid.text(rows[0][1]) == "0" &&
      !is_data(grid.text(rows[0][0])) && topic_of(grid.text(rows[0][0])) != Topic::unknown) {
    above = 1;
  }
  if (above == 0) return layout;
  layout.opening_lines = rows[above - 1].last_line;
  layout.headings = grid.texts(rows[above - 1]);
  layout.header_line = rows[above - 1].text;
  return layout;
}

}  // namespace isthmus::io::detail
