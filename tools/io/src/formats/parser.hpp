#pragma once

#include "formats/formats.hpp"

namespace isthmus::io::detail {

/// The nodes of a file, which may be declared and described before or after the edges that use
/// them. Memory follows what the file says of them, whatever their numbers.
class Nodes {
 public:
  explicit Nodes(Reading& reading) : reading_(reading) {}

  [[nodiscard]] std::size_t size() const { return ids_.size(); }
  [[nodiscard]] bool contains(std::string_view id) const { return ids_.contains(id); }

  Vertex declare(std::string_view id, std::uint64_t line);
  Vertex refer(std::string_view id, std::uint64_t line);
  /// Lets ids that only edges use be vertices, with a note. `declarer` should have declared them.
  void admit_undeclared(std::string_view declarer) const;
  void refuse_undeclared() const;

  /// Whether describe() has any use for that attribute, as a label or as a coordinate.
  [[nodiscard]] bool wants(std::string_view attribute) const;
  void describe(Vertex v, std::string_view attribute, std::string_view value, std::uint64_t line);
  /// The same for `x`, `y`, `width` and `height` in a drawing, whose y grows downwards. With a
  /// size, x and y are those of a corner.
  void draw(Vertex v, std::string_view attribute, std::string_view value);

  /// Names and places the vertices, and may renumber them. Without ids, they count from 1.
  void finish(Records& records);

 private:
  enum class Axis : std::uint8_t { longitude, latitude, x, y, across, down, width, height, none };
  struct Measure {
    Vertex vertex;
    Axis axis;
    double value;
  };

  [[nodiscard]] std::string id_of(Vertex v) const;
  [[nodiscard]] Axis axis_of(std::string_view attribute) const;
  void measure(Vertex v, Axis axis, std::string_view value);
  [[nodiscard]] std::vector<Point> points(Vertex count, Axis x, Axis y) const;
  [[nodiscard]] Strings labels(Vertex count) const;

  Reading& reading_;
  const std::string& label_ = reading_.options().label;
  NameTable ids_;
  std::vector<std::uint64_t> first_line_;
  std::vector<bool> declared_;
  std::vector<Vertex> labelled_;
  Strings labels_;
  std::optional<Note> spare_label_;  // on the first that differs from its id
  std::vector<Measure> measures_;
};

/// The base of a format's parser. That hands what it finds to `nodes_` and to `links_`.
class Parser {
 public:
  Parser(Reading& reading, Source& source, Layout layout)
      : reading_(reading), source_(source), layout_(std::move(layout)) {}
  virtual ~Parser() = default;

  Records read() && {
    parse();
    for_each_repeat(reading_.workers(), keys_, records_, [](Mark& mark) { mark.count = 0; });
    nodes_.finish(records_);
    links_.finish();
    return std::move(records_);
  }

 protected:
  virtual void parse() = 0;
  /// Overridden by a parser that takes from `source_`, and not from `lines_`.
  [[nodiscard]] virtual std::uint64_t line() const { return lines_.number(); }

  template <class... Facts>
  [[noreturn]] void fail(Message<Facts...> cause, const Facts&... facts) const {
    reading_.fail(line(), "{}{}", context(), reading_.compose(text_of(cause), facts...).text);
  }
  [[noreturn]] void refuse_start(std::string_view wanted) const {
    fail("a {} file must begin with {}; if this is another format, use {}",
         format_info(layout_.format).title, wanted, option("format"));
  }
  [[noreturn]] void refuse_end(std::uint64_t found, std::uint64_t count,
                               std::string_view kind) const {
    fail("the file is truncated: it ends after {} of {}", found, counted(count, kind));
  }
  /// Goes before the cause of an error.
  [[nodiscard]] virtual std::string context() const { return {}; }

  /// Refuses a number of vertices that the records do not back. `line` declares it.
  void check_declared(std::uint64_t line, std::uint64_t vertices, std::uint64_t records) const {
    const std::uint64_t most =
        std::min(kMostVertices, kFreeVertices + kVerticesPerRecord * records);
    if (vertices > most) {
      reading_.fail(line, "{} vertices are declared, over the limit of {} for a file with {}",
                    vertices, most, counted(records, "record"));
    }
  }

  /// Refuses a number of records that differs from the one that `line` declares.
  void check_record_count(std::uint64_t line, std::uint64_t declared, std::uint64_t found,
                          std::string_view one, std::string_view many = {}) const {
    if (found == declared) return;
    reading_.fail(line, "the header declares {}, but the file {} {}", counted(declared, one, many),
                  found < declared ? "is truncated: it ends after" : "holds", found);
  }

  /// As Reading::decode_name(). Valid until the next call.
  std::string_view decoded(std::string_view name, std::uint64_t line) {
    return reading_.decode_name(name, line, name_);
  }

  Reading& reading_;
  Source& source_;
  Layout layout_;
  const ReadOptions& options_ = reading_.options();
  Lines lines_{reading_, source_, longest_line(layout_.format)};
  Records records_{layout_.format};
  Nodes nodes_{reading_};
  RecordList links_{reading_, records_};
  /// One for each record, in a format where one that repeats another means nothing.
  std::vector<RecordKey> keys_;

 private:
  std::string name_;
};

template <class FormatParser>
Records read_with(Reading& reading, Source& source, const Layout& layout) {
  return FormatParser(reading, source, layout).read();
}

}  // namespace isthmus::io::detail
