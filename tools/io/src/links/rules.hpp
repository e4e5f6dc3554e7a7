#pragma once

#include "links/records.hpp"

namespace isthmus::io::detail {

/// What a record's attributes mean, in every format and on every thread: whether --where keeps it,
/// how many links it is, which way it goes, and whether a column deserves a note.
class LinkRules {
 public:
  using Cells = std::span<const std::string_view>;

  /// What judge() has seen. A thread keeps its own, and hands it to absorb().
  struct Tally {
    struct Value {
      std::string text;
      std::uint64_t count;
      Way way;
      bool is_odd;  ///< It calls for a note whatever the other values are.
    };
    struct Column {
      std::vector<Value> values;
      bool overflows = false;  ///< There are more than it lists.
    };
    std::vector<Column> columns;
    std::vector<bool> met;  ///< For each value of --where.
    std::uint64_t kept = 0;
    std::uint64_t uncounted = 0;
    std::uint64_t closed = 0;  ///< Both ways, by their costs.
  };

  explicit LinkRules(Reading& reading);

  /// For a table, and again for each that is joined on. `telling` are the columns to watch.
  void begin_table(std::span<const std::string> headings, std::size_t width,
                   std::span<const std::size_t> telling, std::optional<std::size_t> id);
  /// For the first rows of a table whose holder applies the options.
  void watch_frame(std::span<const std::string> headings, std::span<const std::size_t> telling);
  /// For a format whose columns show up one by one. Returns whether --where leaves out the records
  /// so far, which lack this one.
  bool add_column(std::size_t column, const std::string& heading);

  /// False while judge() would give every record the usual mark, and see nothing.
  [[nodiscard]] bool are_needed() const;
  [[nodiscard]] bool looks_at(std::size_t column) const;
  [[nodiscard]] std::optional<std::size_t> id_column() const { return id_; }

  /// Gives nothing, and tallies nothing, if the count is not valid.
  std::optional<Mark> judge(Cells cells, Tally& tally) const;
  void absorb(const Tally& tally);
  /// The same on the calling thread, where a count that is not valid is an error.
  Mark judge(Cells cells, std::uint64_t line);

  void tell_of_columns() const;
  /// Gives all the notes, and tells `records` of its columns.
  void finish(Records& records, std::vector<std::string> headings);

 private:
  static constexpr std::size_t kAbsent = SIZE_MAX;

  struct Test {
    std::string name;
    std::size_t column = kAbsent;
    bool was_found = false;
    bool wants_some = false;
    NameTable values;
    std::vector<bool> is_refused;  // for each of the values
    std::size_t first_value = 0;   // in Tally::met
  };

  struct Watched {
    std::string heading;
    std::string name;  // for an option
    std::size_t column;
    Asks asks;
    bool is_settled;  // by an option, so that only its directions count
    bool may_assume;  // under --strict; only in a table
  };

  void watch(std::size_t column, const std::string& heading, bool is_settled, bool may_assume);
  void order_tests();
  bool keeps(Cells cells, Tally& tally) const;
  Way tally_value(const Watched& watched, std::string_view cell, Tally::Column& seen) const;
  void tell_of(const Watched& watched, const Tally::Column& seen) const;

  Reading& reading_;
  std::vector<Test> tests_;
  std::multimap<std::string, std::size_t> tests_by_name_;  // in lower case
  std::vector<const Test*> by_column_;                     // those that have one
  std::size_t value_count_ = 0;
  std::vector<Watched> watched_;
  std::size_t count_ = kAbsent;
  bool count_was_found_ = false;
  std::array<std::size_t, 2> costs_{kAbsent, kAbsent};
  std::optional<std::size_t> id_;
  Tally total_;
};

/// Throws UnknownColumn for the column that is the first value of `setting`.
[[noreturn]] void refuse_column(const Reading& reading, const Setting& setting,
                                std::span<const std::string> columns);

/// Gathers the records of a format that gives attributes by name.
class RecordList {
 public:
  RecordList(Reading& reading, Format format, Way usual = Way::unstated);

  std::size_t column(std::string_view name);
  /// Whether set() has any use for it.
  [[nodiscard]] bool wants(std::size_t column) const;
  /// For the next record.
  void set(std::size_t column, std::string_view value, bool is_literal = false);
  void set(std::string_view name, std::string_view value) { set(column(name), value); }
  Mark& add(Edge ends, std::uint64_t line, Way way = Way::usual);

  /// In place of add(), for a row of the file that is no link under any option.
  void skip();

  Records finish() &&;

  Records records;

 private:
  void keep_row();

  Reading& reading_;
  LinkRules rules_;
  NameTable names_;
  std::vector<std::string> values_;
  std::vector<std::string_view> cells_;
  std::vector<bool> is_literal_;
  std::vector<std::size_t> filled_;
  std::size_t left_out_ = 0;  // the first records
  std::string packed_;
};

}  // namespace isthmus::io::detail
