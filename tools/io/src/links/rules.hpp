#pragma once

#include "links/records.hpp"
#include "sniff/sniff.hpp"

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

  /// For a table, and again for each that is joined on.
  void begin_table(const Layout& table);
  /// For the first rows of a table whose holder applies the options.
  void watch_frame(const Layout& table);
  /// For a format whose columns show up one by one. Returns whether --where leaves out the records
  /// so far, which lack this one.
  bool add_column(const std::string& heading);

  /// False while judge() would give every record the usual mark, and see nothing.
  [[nodiscard]] bool are_needed() const {
    return !by_column_.empty() || !watched_.empty() || count_ != kAbsent || costs_[1] != kAbsent ||
           id_;
  }
  [[nodiscard]] bool looks_at(std::size_t column) const;
  [[nodiscard]] std::optional<std::size_t> id_column() const { return id_; }

  /// A count that is not valid comes back as one over the limit, and is not tallied.
  /// The cells may stand for several records.
  Mark judge(Cells cells, Tally& tally, std::uint64_t records = 1) const;
  void absorb(const Tally& tally);
  /// The same on the calling thread, where a count that is not valid is an error.
  Mark judge(Cells cells, std::uint64_t line);

  void tell_of_columns() const;
  /// Gives all the notes, and tells `records` of its columns.
  void finish(Records& records);

 private:
  static constexpr std::size_t kAbsent = SIZE_MAX;

  struct Test {
    std::string name;
    std::size_t column = kAbsent;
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

  void watch(std::size_t column, bool is_settled, bool may_assume);
  void order_tests();
  bool keeps(Cells cells, Tally& tally) const;
  Way tally_value(const Watched& watched, std::string_view cell, Tally::Column& seen,
                  std::uint64_t records) const;
  void tell_of(const Watched& watched, const Tally::Column& seen) const;

  Reading& reading_;
  std::vector<std::string> headings_;
  std::set<std::string> found_;  // the names in the options that have had a column
  std::vector<Test> tests_;
  std::multimap<std::string, std::size_t> tests_by_name_;  // in lower case
  std::vector<const Test*> by_column_;                     // those that have one
  std::size_t value_count_ = 0;
  std::vector<Watched> watched_;
  std::size_t count_ = kAbsent;
  std::array<std::size_t, 2> costs_{kAbsent, kAbsent};
  std::optional<std::size_t> id_;
  Tally total_;
};

/// The columns that the options name, each after the name of its option.
std::set<std::pair<std::string, std::string>> asked_columns(const ReadOptions& options);

/// Throws UnknownColumn.
[[noreturn]] void refuse_column(const Reading& reading, const std::string& setting,
                                std::string_view name, std::span<const std::string> columns);

}  // namespace isthmus::io::detail
