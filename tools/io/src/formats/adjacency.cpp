// The formats that list each vertex's neighbours behind offsets: Ligra's text, and binary rows.
#include "formats/formats.hpp"
#include "limits.hpp"

namespace isthmus::io::detail {
namespace {

// The words of a file, whatever lines they are on.
class Words {
 public:
  explicit Words(Lines& lines) : lines_(lines) {}

  bool any_left() { return !rest_.empty() || lines_.next_content(rest_, ""); }

  /// The rest of the line, which begins with the `index`-th of `count` words of this kind.
  std::string_view& expect(std::uint64_t index, std::uint64_t count, std::string_view kind) {
    if (!any_left()) {
      lines_.fail("the file is truncated: it ends after {} of {}", index, counted(count, kind));
    }
    return rest_;
  }

 private:
  Lines& lines_;
  std::string_view rest_;
};

struct BinaryHeader {
  std::uint64_t vertices;
  std::uint64_t ends;
  std::uint64_t bytes;
};

std::optional<BinaryHeader> binary_header(std::string_view head) {
  BinaryHeader header{};
  if (head.size() < sizeof header) return std::nullopt;
  std::memcpy(&header, head.data(), sizeof header);
  const bool fits = (header.vertices | header.ends) >> 60 == 0 &&
                    header.bytes == sizeof header + 8 * (header.vertices + 1) + 4 * header.ends;
  return fits ? std::optional(header) : std::nullopt;
}

// Grows as the bytes arrive, and so never by what the header merely claims.
template <class T>
PageArray<T> read_array(Reading& reading, Source& source, std::uint64_t count,
                        std::string_view kind) {
  constexpr std::size_t kFirstStep = (std::size_t{1} << 20) / sizeof(T);
  PageArray<T> items;
  while (items.size() < count) {
    const std::size_t have = items.size();
    const std::size_t step = std::min(count - have, std::max(have, kFirstStep));
    items.resize(have + step);
    touch_pages(reading.workers(), items.data() + have, step * sizeof(T));
    const std::size_t got =
        source.read({reinterpret_cast<char*>(items.data() + have), step * sizeof(T)}) / sizeof(T);
    if (got < step) {
      reading.fail(0, "the file is truncated: it ends after {} of {}", have + got,
                   counted(count, kind));
    }
  }
  return items;
}

Rows read_binary_rows(Reading& reading, Source& source, const BinaryHeader& header) {
  source.skip(sizeof header);
  Rows rows{read_array<std::uint64_t>(reading, source, header.vertices + 1, "offset"),
            read_array<Vertex>(reading, source, header.ends, "neighbour")};
  if (rows.offsets[0] != 0 || rows.offsets[header.vertices] != header.ends) {
    reading.fail(0, "the offsets must run from 0 to the number of neighbours, {}", header.ends);
  }
  reading.workers().for_each_chunk(0, header.vertices, kGrain, [&](const Chunk& chunk) {
    for (std::size_t v = chunk.begin; v < chunk.end; ++v) {
      if (rows.offsets[v] > rows.offsets[v + 1]) {
        reading.fail(0, "the row of vertex {} ends before it begins", v);
      }
    }
  });
  reading.workers().for_each_chunk(0, header.ends, kGrain, [&](const Chunk& chunk) {
    Vertex most = 0;
    for (auto at = chunk.begin; at < chunk.end; ++at) most = std::max(most, rows.neighbours[at]);
    if (most >= header.vertices) {
      reading.fail(0, "vertex {} is out of range: the file declares {}, numbered from 0", most,
                   counted(header.vertices, "vertex", "vertices"));
    }
  });
  return rows;
}

}  // namespace

Records read_ligra(Reading& reading, Source& source, const Layout&) {
  Lines lines(reading, source, kLongestListLine);
  Words words(lines);
  const std::string_view kind = take_word(words.expect(0, 3, "header word"));
  const bool weighted = kind == "WeightedAdjacencyGraph";
  if (!weighted && kind != "AdjacencyGraph") {
    lines.fail("a Ligra file must begin with 'AdjacencyGraph'; if this is another format, use {}",
               option("format"));
  }
  const Vertex vertices = lines.take_vertex_count(words.expect(1, 3, "header word"));
  const auto ends = lines.take_count(words.expect(2, 3, "header word"), "the number of edges");
  if (vertices == 0 && ends != 0) lines.fail("{} without any vertex", counted(ends, "edge"));
  Rows rows;
  for (Vertex v = 0; v < vertices; ++v) {
    const auto offset = lines.take_count(words.expect(v, vertices, "offset"), "an offset");
    if (v == 0 ? offset != 0 : offset < rows.offsets[v - 1] || offset > ends) {
      lines.fail("offset {} is out of order: offsets rise from 0 to at most {}", offset, ends);
    }
    rows.offsets.push_back(offset);
  }
  rows.offsets.push_back(ends);
  for (std::uint64_t at = 0; at < ends; ++at) {
    rows.neighbours.push_back(lines.take_vertex(words.expect(at, ends, "edge"), vertices, 0));
  }
  for (std::uint64_t at = 0; weighted && at < ends; ++at) {
    lines.skip_number(words.expect(at, ends, "weight"), "a weight");
  }
  if (words.any_left()) lines.fail("the file goes on after its {}", counted(ends, "edge"));
  Records records(Format::ligra);
  records.names = Names::numbered(vertices);
  add_adjacency(reading.workers(), std::move(rows), records);
  return records;
}

bool is_binary_header(std::string_view head) { return binary_header(head).has_value(); }

Records read_binary(Reading& reading, Source& source, const Layout&) {
  const auto header = binary_header(source.peek(sizeof(BinaryHeader)));
  if (!header) {
    reading.fail(0,
                 "not the binary rows of GBBS and PASGAL: the header is truncated, or its "
                 "sizes do not add up");
  }
  isthmus::detail::check_vertex_count(header->vertices);
  Rows rows = read_binary_rows(reading, source, *header);
  // GBBS follows a directed graph's rows with those of its reverse.
  const auto reverse = binary_header(source.peek(sizeof(BinaryHeader)));
  if (reverse && reverse->vertices == header->vertices && reverse->ends == header->ends) {
    read_binary_rows(reading, source, *reverse);
  }
  if (!source.peek(1).empty()) {
    reading.fail(0, "the file goes on after the {} that it declares",
                 counted(header->bytes, "byte"));
  }
  Records records(Format::binary);
  records.names = Names::numbered(static_cast<Vertex>(header->vertices));
  add_adjacency(reading.workers(), std::move(rows), records);
  return records;
}

}  // namespace isthmus::io::detail
