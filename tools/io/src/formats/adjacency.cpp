// The formats that list each vertex's neighbours behind offsets: Ligra's text, and binary rows.
#include "formats/parser.hpp"

namespace isthmus::io::detail {
namespace {

class LigraParser final : public Parser {
  using Parser::Parser;

  void parse() override {
    const std::string_view kind = take_word(word(0, 3, "header word"));
    const bool weighted = kind == "WeightedAdjacencyGraph";
    if (!weighted && kind != "AdjacencyGraph") refuse_start("'AdjacencyGraph'");
    const Vertex vertices = lines_.take_vertex_count(word(1, 3, "header word"));
    const auto ends = lines_.take_count(word(2, 3, "header word"), "the number of edges");
    if (vertices == 0 && ends != 0) fail("{} without any vertex", counted(ends, "edge"));
    Rows rows;
    for (Vertex v = 0; v < vertices; ++v) {
      const auto offset = lines_.take_count(word(v, vertices, "offset"), "an offset");
      if (v == 0 ? offset != 0 : offset < rows.offsets[v - 1] || offset > ends)
        fail("offset {} is out of order: offsets rise from 0 to at most {}", offset, ends);
      rows.offsets.push_back(offset);
    }
    rows.offsets.push_back(ends);
    for (std::uint64_t at = 0; at < ends; ++at)
      rows.neighbours.push_back(lines_.take_vertex(word(at, ends, "edge"), vertices, 0));
    for (std::uint64_t at = 0; weighted && at < ends; ++at)
      lines_.take_number(word(at, ends, "weight"), "a weight");
    if (has_words()) fail("the file goes on after its {}", counted(ends, "edge"));
    add_adjacency(reading_.workers(), std::move(rows), 0, records_);
  }

  bool has_words() { return !rest_.empty() || lines_.next_content(rest_, ""); }

  // The rest of whichever line has the `index`-th of `count` words of this kind.
  std::string_view& word(std::uint64_t index, std::uint64_t count, std::string_view kind) {
    if (!has_words()) refuse_end(index, count, kind);
    return rest_;
  }

  std::string_view rest_;
};

struct BinaryHeader {
  std::uint64_t vertices;
  std::uint64_t ends;
  std::uint64_t bytes;
};

std::optional<BinaryHeader> binary_header(std::string_view head) {
  if (head.size() < sizeof(BinaryHeader)) return std::nullopt;
  const auto header = value_at<BinaryHeader>(head.data());
  const bool fits = (header.vertices | header.ends) >> 60 == 0 &&
                    header.bytes == sizeof header + 8 * (header.vertices + 1) + 4 * header.ends;
  return fits ? std::optional(header) : std::nullopt;
}

class BinaryParser final : public Parser {
  using Parser::Parser;

  [[nodiscard]] std::uint64_t line() const override { return 0; }

  void parse() override {
    const auto header = binary_header(source_.peek(sizeof(BinaryHeader)));
    if (!header) {
      fail(
          "not the binary rows of GBBS and PASGAL: the header is truncated, or its sizes do not "
          "add up");
    }
    check_vertex_count(header->vertices);
    Rows rows = read_rows(*header);
    // GBBS follows a directed graph's rows with those of its reverse.
    const auto reverse = binary_header(source_.peek(sizeof(BinaryHeader)));
    if (reverse && reverse->vertices == header->vertices && reverse->ends == header->ends)
      read_rows(*reverse);
    if (!source_.peek(1).empty())
      fail("the file goes on after the {} that it declares", counted(header->bytes, "byte"));
    add_adjacency(reading_.workers(), std::move(rows), 0, records_);
  }

  // Grows as the bytes arrive, and so never by what the header merely claims.
  template <class T>
  PageArray<T> read_array(std::uint64_t count, std::string_view kind) {
    constexpr std::size_t kFirstStep = (std::size_t{1} << 20) / sizeof(T);
    PageArray<T> items;
    for (std::size_t have = 0; have < count; have = items.size()) {
      items.resize(std::min(count, have + std::max(have, kFirstStep)));
      const std::span room(reinterpret_cast<char*>(&items[have]),
                           reinterpret_cast<char*>(items.end()));
      touch_pages(reading_.workers(), room.data(), room.size());
      if (const std::size_t got = source_.read(room); got < room.size())
        refuse_end(have + got / sizeof(T), count, kind);
    }
    return items;
  }

  Rows read_rows(const BinaryHeader& header) {
    source_.skip(sizeof header);
    Rows rows{read_array<std::uint64_t>(header.vertices + 1, "offset"),
              read_array<Vertex>(header.ends, "neighbour")};
    if (rows.offsets[0] != 0 || rows.offsets[header.vertices] != header.ends)
      fail("the offsets must run from 0 to the number of neighbours, {}", header.ends);
    for_each_index(reading_.workers(), header.vertices, [&](std::size_t v) {
      if (rows.offsets[v] > rows.offsets[v + 1])
        fail("the row of vertex {} ends before it begins", v);
    });
    reading_.workers().for_each_chunk(0, header.ends, kGrain, [&](const Chunk& chunk) {
      Vertex most = 0;
      for (const Vertex v : part_of(rows.neighbours.span(), chunk)) most = std::max(most, v);
      if (most < header.vertices) return;
      fail("vertex {} is out of range: the file declares {}, numbered from 0", most,
           counted(header.vertices, "vertex", "vertices"));
    });
    return rows;
  }
};

}  // namespace

bool is_binary_header(std::string_view head) { return binary_header(head).has_value(); }

const Reader kLigraReader = read_with<LigraParser>;
const Reader kBinaryReader = read_with<BinaryParser>;

}  // namespace isthmus::io::detail
