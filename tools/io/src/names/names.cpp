#include <isthmus/io/names.hpp>

#include <atomic>
#include <mutex>

#include "names/name_table.hpp"
#include "text/text.hpp"

namespace isthmus::io {
namespace {

using detail::NameStore;

constexpr std::size_t kMostDigits = 20;
constexpr std::size_t kLongestNumeral = kMostDigits + 3;  // with a side and two quotes

bool has_texts(const NameStore& store) { return store.texts.size() != 0; }

std::uint64_t number_of(const NameStore& store, Vertex v) {
  if (!store.numbers.empty()) return store.numbers[v];
  return store.first + (store.left && v >= *store.left ? v - *store.left : v);
}

std::optional<Vertex> find_number(const NameStore& store, std::string_view name) {
  Vertex begin = 0;
  Vertex end = store.count;
  if (store.left) {
    if (!name.starts_with('L') && !name.starts_with('R')) return std::nullopt;
    (name[0] == 'L' ? end : begin) = *store.left;
    name.remove_prefix(1);
  }
  const auto number = detail::to_unsigned(name);
  if (!number || !detail::is_plain_integer(name)) return std::nullopt;
  if (store.numbers.empty()) {
    const bool is_there = *number >= store.first && *number - store.first < end - begin;
    return is_there ? std::optional<Vertex>(begin + (*number - store.first)) : std::nullopt;
  }
  const std::uint64_t* const all = store.numbers.data();
  if (begin == end || *number < all[begin] || *number > all[end - 1]) return std::nullopt;
  // The numbers differ, so the fewer gaps they have, the less is left to search.
  const auto low = end - 1 - std::min<std::uint64_t>(all[end - 1] - *number, end - 1 - begin);
  const auto high = begin + std::min<std::uint64_t>(*number - all[begin], end - 1 - begin);
  const auto v = static_cast<Vertex>(std::lower_bound(all + low, all + high, *number) - all);
  return all[v] == *number ? std::optional(v) : std::nullopt;
}

}  // namespace

struct detail::NameIndex {
  std::atomic<std::uint64_t> searches = 0;
  std::once_flag built;
  std::optional<NameTable> table;
  std::vector<Vertex> first;  // of each name in the table
};

Names NameStore::into_names() && {
  if (has_texts(*this)) index = std::make_shared<NameIndex>();
  longest_text = texts.find_longest();
  Names names;
  names.store_ = std::make_shared<const NameStore>(std::move(*this));
  return names;
}

Names::Names() : store_(std::make_shared<const NameStore>()) {}

Names Names::numbered(Vertex count, std::uint64_t first) {
  return NameStore{.count = count, .first = first}.into_names();
}

Names Names::from_strings(std::span<const std::string> names) {
  detail::check_vertex_count(names.size());
  NameStore store{.count = static_cast<Vertex>(names.size())};
  for (const std::string& name : names) store.texts.push_back(name);
  return std::move(store).into_names();
}

Vertex Names::size() const { return store_->count; }

bool Names::numeric() const { return !has_texts(*store_) && !store_->left; }

std::uint64_t Names::number(Vertex v) const { return number_of(*store_, v); }

std::string Names::operator[](Vertex v) const {
  if (has_texts(*store_)) return std::string(store_->texts[v]);
  std::array<char, kLongestNumeral> numeral{};
  return {numeral.data(), write(numeral.data(), v, Escape::tsv)};
}

std::optional<Vertex> Names::find(std::string_view name) const {
  if (!has_texts(*store_)) return find_number(*store_, name);
  constexpr std::uint64_t kPlainSearches = 8;
  detail::NameIndex& index = *store_->index;
  // Relaxed: either way gives the same answer, and call_once publishes the index.
  if (index.searches.fetch_add(1, std::memory_order_relaxed) >= kPlainSearches) {
    std::call_once(index.built, [&] {
      index.table.emplace();
      index.first.clear();
      for (Vertex v = 0; v < size(); ++v) {
        if (index.table->is_new(store_->texts[v])) index.first.push_back(v);
      }
    });
    const Vertex found = index.table->find(name);
    return found == kNoVertex ? std::nullopt : std::optional(index.first[found]);
  }
  for (Vertex v = 0; v < size(); ++v) {
    if (store_->texts[v] == name) return v;
  }
  return std::nullopt;
}

void Names::append(std::string& out, Vertex v, Escape escape) const {
  if (has_texts(*store_)) return append_escaped(out, store_->texts[v], escape);
  std::array<char, kLongestNumeral> numeral{};
  out.append(numeral.data(), write(numeral.data(), v, escape) - numeral.data());
}

char* Names::write(char* out, Vertex v, Escape escape) const {
  const NameStore& store = *store_;
  if (has_texts(store)) return detail::write_escaped(out, store.texts[v], escape);
  const bool quoted = escape == Escape::json || escape == Escape::dot;
  if (quoted) *out++ = '"';
  if (store.left) *out++ = v < *store.left ? 'L' : 'R';
  out = std::to_chars(out, out + kMostDigits, number_of(store, v)).ptr;
  if (quoted) *out++ = '"';
  return out;
}

std::size_t Names::longest_written() const {
  return has_texts(*store_) ? detail::longest_escaped(store_->longest_text) : kLongestNumeral;
}

}  // namespace isthmus::io
