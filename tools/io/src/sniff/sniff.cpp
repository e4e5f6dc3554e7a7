#include "sniff/sniff.hpp"

#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

constexpr std::size_t kFirstRows = 1000;

// Long comments and long cells may leave few rows in sight.
void look_for_rows(Sample& sample, const Reading& reading, Source& source, std::size_t rows) {
  constexpr std::size_t kFewestRows = 8;
  while (!sample.has_all_text && sample.lines.size() < kFewestRows &&
         sample.text.size() < kLongestLine)
    sample = Sample(source, 4 * sample.text.size(), rows, reading.options().skip_lines);
}

// Under it, names may look like anything.
bool has_our_heading(std::string_view text) {
  return is_one_of(take_line(text), {"# source target", "source,target", "source\ttarget"});
}

// It outranks every guess from the shape of the rows.
bool has_known_header(const Sample& sample) {
  if (sample.lines.empty() || contains("[{(<", trim(sample.lines[0]).front())) return false;
  return any_of(kSeparators, [&](char separator) {
    const Texts cells = split_line(sample.lines[0], separator);
    return (separator != kBlanks || cells.size() == 2) && names_the_ends(cells);
  });
}

Format named_format(const Reading& reading, const Sample& sample) {
  const Format named = format_of_path(reading.path()).value_or(Format::edge_list);
  // These have marks, and their extensions are common on plain lists.
  if (named == Format::pajek || named == Format::konect) return Format::edge_list;
  if (named == Format::ligra) return Format::adjacency_list;
  // The command once wrote edge lists under the extensions that it did not know.
  const bool is_newer = named == Format::sif || named == Format::gfa || named == Format::gexf ||
                        named == Format::json || named == Format::geojson;
  const auto is_pair = [](std::string_view line) { return begins_like(line, "9 9 $"); };
  const bool is_plain = has_our_heading(sample.text) || share(sample.lines, is_pair) == 1;
  return is_newer && is_plain ? Format::edge_list : named;
}

std::optional<Format> trusted_mark(const Reading& reading, const Sample& sample) {
  if (has_our_heading(sample.text) && is_table(named_format(reading, sample))) return std::nullopt;
  const std::optional<Format> marked = marked_format(sample);
  const bool has_rows = marked == Format::konect || marked == Format::gfa;
  const bool as_table = reading.options().columns || reading.options().header;
  return has_rows && as_table ? std::nullopt : marked;
}

// Whether the options name columns that the format of the file's name does not have.
bool needs_table(const ReadOptions& options, Format named, const Sample& sample) {
  const bool weighs =
      named == Format::metis && !sample.lines.empty() && begins_like(sample.lines[0], "9 9 9");
  const auto lacks = [&](std::string_view name) { return !(weighs && is_among(name, "weight")); };
  const auto column = &std::pair<std::string, std::string>::first;
  return named != Format::sif &&
         (any_of(options.where, lacks, column) || any_of(options.where_not, lacks, column) ||
          (!options.count.empty() && lacks(options.count)));
}

// Goes by the options, the file's name, and then the shape of the rows.
Format unmarked_format(Reading& reading, const Sample& sample, Format format) {
  const ReadOptions& options = reading.options();
  if (is_table(format) ? has_our_heading(sample.text) : options.format.has_value()) return format;
  // Among several files, the one that has those columns may be another.
  const bool as_table = options.columns || options.header ||
                        (needs_table(options, format, sample) && !reading.is_one_of_several());
  if (!options.format && !as_table) {
    const bool is_headed = is_table(format) && has_known_header(sample);
    if (!is_headed || (sample.lines.size() > 1 && is_rule(sample.lines[1])))
      refuse_foreign(reading, sample);
    if (!is_table(format)) return format;
    if (const auto list = is_headed ? std::nullopt : list_format(reading, sample)) return *list;
  }
  // A separator or a header says nothing of what the rows mean.
  if (!options.columns && options.format != Format::edge_list && !has_known_header(sample))
    refuse_arrays(reading, sample);
  return is_table(format) ? format : Format::edge_list;
}

void doubt_separator(Reading& reading, const Interpretation& best, const Interpretation& rival) {
  const char own = best.grid->separator;
  const char other = rival.grid->separator;
  if (best.score - rival.score >= kClearSeparatorLead || !rival.fits || rival.split_share < 1 ||
      own == '\t' || other == '\t' || best.data.empty())
    return;
  const auto title = [](char c) { return c == kBlanks ? "spaces" : shown({&c, 1}); };
  const std::string doubt = fmt::format(
      "took {} for the separator, though {} would split every row too", title(own), title(other));
  if (own != kBlanks && other != kBlanks)
    return reading.assume("{}; a first line 'sep={}' chooses that", doubt, other);
  reading.assume("{}; {} chooses that", doubt,
                 option("format", own == kBlanks ? "csv" : "edgelist"));
}

}  // namespace

Layout sniff(Reading& reading, Source& source, Expect expect) {
  const ReadOptions& options = reading.options();

  Sample sample(source, kFirstBytes, kFirstRows, options.skip_lines);

  // 1. A mark such as "%%MatrixMarket" settles the format.
  const auto marked = expect == Expect::network ? trusted_mark(reading, sample) : std::nullopt;
  if (marked && options.format.value_or(*marked) == marked) return {*marked};
  if (lists_labels(sample))
    sample = Sample(source, 64 * kFirstBytes, kFirstRows, options.skip_lines);
  look_for_rows(sample, reading, source, kFirstRows);

  // 2. Rows that are not one link each: lines of a map, lists of neighbours, arrays.
  Format format = named_format(reading, sample);
  if (expect == Expect::network) {
    if (const auto map = map_layout(reading, sample)) return *map;
    format = unmarked_format(reading, sample, options.format.value_or(format));
    if (format == Format::adjacency_list) return adjacency_layout(reading, sample);
    if (!is_table(format)) return {format};
  }

  // 3. Under each separator, the header and the ends.
  Clues clues{options, format, sample.separators, expect == Expect::frame};
  if (options.format == Format::tsv) clues.separators = "\t";
  if (clues.is_frame) clues.separators = ",";
  std::vector<Interpretation> ranked = rank_interpretations(sample, clues);
  if (ranked.size() > 1) doubt_separator(reading, ranked[0], ranked[1]);

  // 4. A longer look, if that leaves doubt: in a large graph, names recur only after many rows.
  const char separator = ranked[0].grid->separator;
  if (ranked[0].confidence != Confidence::sure && !sample.has_all_rows) {
    const std::size_t bytes = std::max(20 * kFirstBytes, sample.text.size() + 1);
    sample = Sample(source, bytes, 20 * kFirstRows, options.skip_lines);
    clues.separators = {&separator, 1};
    ranked = rank_interpretations(sample, clues);
  }

  // 5. The best one with its notes, and what the other columns are.
  Layout layout = adopt(reading, sample, ranked[0], clues);
  inspect_columns(reading, ranked[0], layout);
  return layout;
}

Layout sniff_plain_table(Reading& reading, Source& source,
                         FunctionRef<bool(std::string_view)> is_data) {
  constexpr std::size_t kRows = 200;
  Sample sample(source, kFirstBytes, kRows, reading.options().skip_lines);
  look_for_rows(sample, reading, source, kRows);
  const auto holds_data = [&](const Cell& cell) { return cell.word != 0 && is_data(cell.text); };
  // Rows score for being split like the next, and for each cell that is data.
  const auto score = [&](char separator) {
    const RowSpan rows = sample.grid(separator).rows;
    std::size_t points = 0;
    for (std::size_t at = 0; at < rows.size(); ++at) {
      const Row& row = rows[at];
      if (row.all_cells > 1 && row.all_cells == rows[(at + 1) % rows.size()].all_cells)
        points += separator == kBlanks ? 1 : 2;
      for (std::size_t column = 0; column < (separator == kBlanks ? 2 : row.width()); ++column)
        points += holds_data(row[column]) ? 2 : 0;
    }
    return points;
  };
  char separator = std::ranges::max(sample.separators, {}, score);
  if (reading.options().format == Format::csv || score(separator) == 0) separator = ',';
  Layout layout{Format::csv, separator, {}, sample.opening_lines};

  const RowSpan rows = sample.grid(separator).rows;
  if (rows.empty()) return layout;
  std::size_t above = 0;
  while (above < rows.size() && none_of(rows[above].cells, holds_data)) ++above;
  // pandas heads a nameless Series "0".
  const bool is_series = rows[0].width() == 2 && rows[0][1].text == "0" &&
                         !is_data(rows[0][0].text) && is_known_heading(rows[0][0].text);
  if (above == rows.size() || above > kMostTitleRows || (above == 0 && is_series)) above = 1;
  if (above != 0) set_header(layout, rows[above - 1]);
  return layout;
}

}  // namespace isthmus::io::detail
