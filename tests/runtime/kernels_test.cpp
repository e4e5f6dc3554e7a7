// Every vector kernel that this processor has, against the scalar one and the definition. It needs
// nothing but GoogleTest and kernels.cpp, so that it can be built for another processor.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <random>
#include <stdexcept>
#include <vector>

#include <isthmus/detail/tuning.hpp>

#include "parallel/vector/kernels.hpp"

namespace isthmus::detail {
namespace {

// Empty, short and long rows, of which the last ends where the array does.
struct RowsToRead {
  explicit RowsToRead(std::mt19937& random) : numbers(1 + random() % 300) {
    for (std::uint32_t& number : numbers) {
      number = random() % 20 == 0 ? -static_cast<std::uint32_t>(random() % 2)
                                  : static_cast<std::uint32_t>(random());
    }
    const auto any = [&] { return static_cast<Vertex>(random() % numbers.size()); };
    ends.resize(random() % 3 == 0 ? kEndsInPiece : 1 + random() % (kEndsInPiece / 30));
    for (Vertex& end : ends) end = any();
    for (std::size_t at = 0; at < ends.size(); at += rows.back().size) {
      const std::size_t wanted = random() % (random() % 8 == 0 ? 700 : 19);
      const auto size = static_cast<std::uint32_t>(std::min(wanted, ends.size() - at));
      rows.push_back({&ends[at], size, random() % 2 == 0 ? ends[at + size / 2] : any(), any()});
    }
  }

  [[nodiscard]] std::vector<Extremes> by(const Kernels& kernels) const {
    std::vector<Extremes> heard(rows.size(), {7, 7});
    kernels.read_rows({numbers.data(), ends.data() + ends.size()}, rows, heard.data());
    return heard;
  }

  [[nodiscard]] std::vector<Extremes> by_definition() const {
    std::vector<Extremes> heard;
    for (const RowToRead& row : rows) {
      heard.emplace_back();
      for (const Vertex end : std::span(row.ends, row.size)) {
        const std::uint32_t number = numbers[end == row.skipped ? row.owner : end];
        heard.back().include({number, number});
      }
    }
    return heard;
  }

  std::vector<std::uint32_t> numbers;
  std::vector<Vertex> ends;
  std::vector<RowToRead> rows;
};

TEST(Kernels, AllAgreeWithTheScalarOneAndTheDefinition) {
  std::mt19937 random(7);
  for (int trial = 0; trial < 200; ++trial) {
    const RowsToRead rows(random);
    const std::vector<Extremes> scalar = rows.by(kernels_up_to("scalar"));
    ASSERT_TRUE(scalar == rows.by_definition()) << "trial " << trial;
    for (const Kernels& kernels : available_kernels()) {
      ASSERT_TRUE(rows.by(kernels) == scalar) << kernels.name << ", trial " << trial;
    }
  }
}

template <class Index>
void expect_packed(const Kernels& kernels, const RowsToPack& range) {
  std::vector<PackedRow<Index>> rows(range.size);
  std::vector<LinkMask> masks(range.size);
  std::get<PackRows<Index>>(kernels.pack_rows)(range, rows.data(), masks.data());
  for (Vertex at = 0; at < range.size; ++at) {
    const auto row =
        range.ends.subspan(range.offsets[at], range.offsets[at + 1] - range.offsets[at]);
    if (row.size() > kPackedLinks || std::adjacent_find(row.begin(), row.end()) != row.end() ||
        range.offsets[at] + kPackedLinks > range.ends.size()) {
      ASSERT_EQ(masks[at], kUnpacked) << kernels.name << ", row " << at;
      continue;
    }
    PackedRow<Index> packed;
    packed.fill(static_cast<Index>(range.lowest + at - range.first));
    unsigned mask = 0;
    for (unsigned link = 0; link < row.size(); ++link) {
      const bool stays = row[link] >= range.lowest && row[link] < range.lowest + range.size;
      if (stays) packed[link] = static_cast<Index>(row[link] - range.first);
      mask |= (stays ? 1U : 16U) << link;
    }
    ASSERT_EQ(rows[at], packed) << kernels.name << ", row " << at;
    ASSERT_EQ(masks[at], mask) << kernels.name << ", row " << at;
  }
}

TEST(Kernels, AllPackRowsByTheDefinition) {
  std::mt19937 random(11);
  // The last begins at the greatest indexes and ids that there are.
  for (const auto& [first, lowest] : {Edge{0, 0}, Edge{500, 900}, Edge{0xfffe'0000, 0xfffe'ff00}}) {
    constexpr Vertex kSize = 256;
    std::vector<std::uint64_t> offsets{0};
    std::vector<Vertex> ends;
    while (offsets.size() <= kSize) {
      for (auto degree = random() % 7; degree > 0; --degree) {
        const bool is_twin = ends.size() > offsets.back() && random() % 16 == 0;
        ends.push_back(is_twin ? ends.back() : static_cast<Vertex>(lowest + random() % 400 - 70));
      }
      std::sort(ends.data() + offsets.back(), ends.data() + ends.size());
      offsets.push_back(ends.size());
    }
    for (const Kernels& kernels : available_kernels()) {
      const RowsToPack range{offsets.data(), ends, lowest, kSize, first, true};
      expect_packed<std::uint16_t>(kernels, range);
      expect_packed<std::uint32_t>(kernels, range);
    }
  }
}

TEST(Kernels, TheWidestUnderTheCapAreChosen) {
  EXPECT_EQ(kernels_up_to("scalar").name, "scalar");
  EXPECT_EQ(kernels_up_to("avx512").name, available_kernels().back().name);
#if defined(__aarch64__)
  EXPECT_EQ(kernels_up_to("neon").name, "neon");
  EXPECT_EQ(kernels_up_to("avx2").name, "neon");
#elif defined(__x86_64__)
  EXPECT_EQ(kernels_up_to("neon").name, "scalar");
  EXPECT_EQ(kernels_up_to("avx2").name, __builtin_cpu_supports("avx2") ? "avx2" : "scalar");
#endif
  EXPECT_THROW(kernels_up_to("sse"), std::invalid_argument);
}

}  // namespace
}  // namespace isthmus::detail
