// Turns the best interpretation of a table into its layout, a note, or a refusal.
#include "sniff/steps.hpp"

namespace isthmus::io::detail {
namespace {

class LayoutMaker {
 public:
  LayoutMaker(Reading& reading, const Interpretation& best, Expect expect, Layout& layout)
      : reading_(reading), best_(best), expect_(expect), layout_(layout) {}

  // A name such as "#python" at the start of the first row makes it a comment.
  void doubt_comment(std::string_view comment, std::uint64_t line) const {
    CellSplitter splitter(grid_.separator());
    if (line == 0 || is_plain_comment(comment) || !best_.headings.empty() ||
        !splitter.split(comment))
      return;
    const bool fits = data_.empty() ? comment.find_first_of("#%", 1) != comment.npos
                                    : splitter.width() == data_[0].cells.size() &&
                                          (grid_.has(splitter[0]) || grid_.has(splitter[1]));
    if (fits) {
      reading_.doubt("line {} was skipped as a comment; if {} is a name, put it in quotes", line,
                     shown(splitter[0]));
    }
  }

  void make() {
    layout_.separator = grid_.separator();
    if (grid_.rows().empty()) return;
    layout_.headings = best_.headings;
    layout_.columns = best_.ends.best.columns;
    if (!data_.empty()) layout_.first_row_line = data_[0].line;
    if (options_.columns) check_asked_columns();
    if (!options_.columns && !options_.format) refuse_torn_names();
    if (!best_.ends.is_clear()) refuse_unclear_ends();
    if (best_.header_row) {
      use_header(*best_.header_row);
    } else {
      use_first_row();
    }
    if (!options_.columns) tell_of_ends();
    inspect_numbers();
  }

 private:
  [[nodiscard]] std::string pair_title(EndpointColumns pair) const {
    const auto& headings = best_.headings;
    const auto headed = [&](std::size_t column) {
      return column < headings.size() && !headings[column].empty();
    };
    if (headed(pair.source) && headed(pair.target)) {
      return fmt::format("the columns {} and {}", shown(headings[pair.source]),
                         shown(headings[pair.target]));
    }
    return fmt::format("columns {} and {}", pair.source + 1, pair.target + 1);
  }

  [[nodiscard]] Setting option_for(EndpointColumns pair) const {
    const auto& headings = best_.headings;
    if (expect_ == Expect::frame && std::max(pair.source, pair.target) < headings.size()) {
      return option("columns", headings[pair.source], headings[pair.target]);
    }
    return option("columns", pair.source + 1, pair.target + 1);
  }

  void check_asked_columns() const {
    if (best_.asked) {
      if (best_.asked->source == best_.asked->target)
        reading_.fail(0, "{} names the same column twice", option("columns"));
      return;
    }
    const auto& [first, second] = *options_.columns;
    const std::string& unknown = HeadingIndex(best_.headings).find(first) ? second : first;
    if (best_.headings.empty() || unknown == "0") {
      reading_.fail(0, "{} needs a header to find {}; positions count from 1", option("columns"),
                    shown(unknown));
    }
    reading_.fail(best_.header_row ? grid_.rows()[*best_.header_row].line : layout_.opening_lines,
                  "no column is called {}; the header has {}", shown(unknown),
                  listed(best_.headings));
  }

  [[noreturn]] void refuse_unclear_ends() const {
    const EndpointColumns first = best_.ends.best.columns;
    const EndpointColumns second = best_.ends.rival.value_or(best_.ends.best).columns;
    const GridRow& top = best_.header_row ? grid_.rows()[*best_.header_row] : data_[0];
    reading_.fail(top.line,
                  "it is not clear which two of the columns {} hold the ends of a link; "
                  "{} takes {}, and {} takes {}",
                  listed(best_.headings.empty() ? grid_.texts(top) : best_.headings),
                  option_for(first), pair_title(first), option_for(second), pair_title(second));
  }

  // Names that hold the separator, without quotes, leave open brackets or push a name along.
  void refuse_torn_names() const {
    const EndpointColumns ends = layout_.columns;
    const auto is_open = [&](const GridRow& row) {
      return !contains(row.text, '"') && is_balanced(row.text) &&
             !(is_balanced(grid_.text(row[ends.source])) &&
               is_balanced(grid_.text(row[ends.target])));
    };
    const auto open = std::find_if(data_.begin(), data_.end(), is_open);
    if (open != data_.end() && ((best_.headings.empty() && grid_.separator() == kBlanks) ||
                                std::all_of(data_.begin(), data_.end(), is_open))) {
      reading_.fail(open->line,
                    "the separator cuts through the brackets of {}; put such names in quotes, or "
                    "tabs between them; {} reads the cells as they are",
                    shown(open->text), option_for(ends));
    }
    if (grid_.separator() == kBlanks && !data_.empty()) refuse_spaced_names();
  }

  void refuse_spaced_names() const {
    const auto narrowest = std::min_element(data_.begin(), data_.end(), [](auto& a, auto& b) {
      return a.cells.size() < b.cells.size();
    });
    const std::size_t width = narrowest->cells.size();
    if (width < 2) return;
    const std::size_t first_end =
        best_.headings.empty() ? 0 : std::min(layout_.columns.source, layout_.columns.target);
    const std::size_t after_ends =
        best_.headings.empty() ? 2 : std::max(layout_.columns.source, layout_.columns.target) + 1;
    std::vector<bool> is_name(grid_.word_count());
    for (const GridRow& row : data_) is_name[row[first_end]] = is_name[row[after_ends - 1]] = true;
    const CellKind usual = grid_.kind((*narrowest)[after_ends]);
    const auto is_capitalised = [&](Word word) {
      return word != 0 && grid_.text(word)[0] >= 'A' && grid_.text(word)[0] <= 'Z';
    };
    const auto is_text = [&](Word word) { return grid_.kind(word) == CellKind::text; };
    // In "Ann Lee Bo Ray", the first names pair up and so do the last.
    const bool two_words_each =
        best_.headings.empty() && width >= 4 &&
        layout_.columns.source + layout_.columns.target == 2 &&
        std::all_of(narrowest->cells.begin(), narrowest->cells.begin() + 4, is_text) &&
        score_ends(grid_, data_, {}, {1, 3}).sharing > 0;
    std::vector<bool> stands_alone(grid_.word_count());
    for (const GridRow& row : data_) {
      if (row.cells.size() == width)
        stands_alone[row[first_end]] = stands_alone[row[after_ends - 1]] = true;
    }
    for (const GridRow& row : data_) {
      const Word last_end = row[after_ends - 1];
      const Word next = row[after_ends];
      if (!is_text(next) || is_comment(grid_.text(next))) continue;
      const bool wider = row.cells.size() > width;
      const bool goes_on =
          is_capitalised(last_end) && is_capitalised(next) && !stands_alone[last_end];
      const bool pushed = wider && usual != CellKind::text &&
                          (is_name[next] || is_name[row.cells.back()] || goes_on ||
                           usual != CellKind::empty || !best_.headings.empty());
      const bool pushed_in_all =
          two_words_each || (wider && best_.headings.empty() && !best_.ends.takes_first_two());
      if (pushed || pushed_in_all ||
          (best_.headings.empty() && grid_.kind(row.cells.back()) == CellKind::bag)) {
        reading_.fail(row.line,
                      "the row {} has more than two names, or names with spaces; put those in "
                      "quotes, or tabs or commas between them; {} reads just two words of each row",
                      shown(row.text), option_for({first_end, after_ends - 1}));
      }
    }
  }

  void use_header(std::size_t index) {
    const GridRow& row = grid_.rows()[index];
    layout_.header_line = row.text;
    layout_.opening_lines = row.last_line;
    layout_.row_names = layout_.headings.size() > row.cells.size();
    layout_.width = row.all_cells + (layout_.row_names ? 1 : 0);
    if (!data_.empty()) {
      const auto narrowest = std::min_element(data_.begin(), data_.end(), [](auto& a, auto& b) {
        return a.cells.size() < b.cells.size();
      });
      layout_.width = std::max(layout_.width, narrowest->cells.size());
    }
    if (index != 0) {
      reading_.assume(
          "took line {} for the header, and the {} above it for a title; {} confirms that, and {} "
          "reads them all as data",
          row.line, counted(index, "row"), option("skip-lines", row.line - 1), option("no-header"));
    } else if (!best_.header_is_sure) {
      reading_.assume("took line {}, {}, for a header; {} confirms that, and {} reads it as data",
                      row.line, shown(row.text), option("header"), option("no-header"));
    }
  }

  void use_first_row() {
    const GridRow& row = data_[0];
    layout_.width = std::max(row.cells.size(), layout_.headings.size());
    if (options_.header || !layout_.headings.empty()) return;
    const auto has_zero = [&](const GridRow& other) {
      return other[0] == row[0] || other[1] == row[0];
    };
    if (is_row_of_positions(grid_, row) && data_.size() > 1 && grid_.separator() != kBlanks &&
        (grid_.separator() == ',' || std::none_of(data_.begin() + 1, data_.end(), has_zero))) {
      reading_.assume(
          "read line {}, {}, as a link, though pandas heads columns without names so; {} confirms "
          "that, and {} skips it",
          row.line, shown(row.text), option("no-header"), option("header"));
    } else {
      layout_.doubtful_row = grid_.texts(row);
    }
  }

  void tell_of_ends() const {
    const EndRanking& ends = best_.ends;
    const bool unvouched = layout_.headings.size() > 2 && !ends.best.named && best_.header_row;
    if (ends.is_beyond_doubt() && !unvouched && !best_.guessed_row_names) return;
    reading_.assume("took {} for the ends of each link{}; {} confirms that, or picks others",
                    pair_title(layout_.columns),
                    best_.guessed_row_names ? ", after a row number without a heading" : "",
                    option_for(layout_.columns));
  }

  // One missing value is enough for pandas to write a whole column of integers as floats.
  void inspect_numbers() {
    const std::array<std::size_t, 2> ends{layout_.columns.source, layout_.columns.target};
    const std::array<Column, 2> columns{Column(grid_, data_, ends[0]),
                                        Column(grid_, data_, ends[1])};
    const auto has_numbers = [&](const GridRow& row) {
      return is_whole(grid_.kind(row[ends[0]])) && is_whole(grid_.kind(row[ends[1]]));
    };
    layout_.numeric =
        !data_.empty() && has_numbers(data_[0]) &&
        3 * static_cast<std::size_t>(std::count_if(data_.begin(), data_.end(), has_numbers)) >=
            2 * data_.size();
    const bool commented = !best_.header_row && !layout_.headings.empty();
    for (std::size_t side = 0; side < 2; ++side) {
      const auto has_integer = [&](const GridRow& row) {
        return grid_.kind(row[ends[1 - side]]) == CellKind::integer;
      };
      if (!columns[side].floats) continue;
      // NumPy's default is "2.000000000000000000e+00", which nobody means as a name.
      layout_.floats[side] = contains(grid_.text(data_[0][ends[side]]), "e+");
      const auto has_rounded = [&](const GridRow& row) {
        return is_rounded(grid_.text(row[ends[side]]));
      };
      if (layout_.floats[side] && std::any_of(data_.begin(), data_.end(), has_rounded)) {
        reading_.remark(
            "{} has ids such as {}, which look rounded; that makes several vertices one",
            column_title(layout_.headings, ends[side]),
            shown(
                grid_.text((*std::find_if(data_.begin(), data_.end(), has_rounded))[ends[side]])));
      }
      if (layout_.floats[side] || commented ||
          std::none_of(data_.begin(), data_.end(), has_integer))
        continue;
      layout_.floats[side] = true;
      reading_.remark(
          "{} writes whole numbers with a decimal point; they name the same vertices as those "
          "without",
          column_title(layout_.headings, ends[side]));
    }
  }

  Reading& reading_;
  const Interpretation& best_;
  Expect expect_;
  Layout& layout_;
  const ReadOptions& options_ = reading_.options();
  const Grid& grid_ = *best_.grid;
  GridRows data_ = best_.data;
};

}  // namespace

void adopt(Reading& reading, const Sample& sample, const Interpretation& best, Expect expect,
           Layout& layout) {
  layout.opening_lines = sample.opening_lines;
  LayoutMaker maker(reading, best, expect, layout);
  maker.doubt_comment(sample.comment, sample.comment_line);
  maker.make();
}

}  // namespace isthmus::io::detail
