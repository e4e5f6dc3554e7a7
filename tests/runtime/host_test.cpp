#include <isthmus/host.hpp>

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "runtime/executors.hpp"

namespace isthmus::testing {
namespace {

void on_engines_and_sizes(const std::function<void(Engine&, std::uint32_t)>& check) {
  for (const unsigned threads : {1, 8}) {
    Engine engine({.threads = threads});
    for (const std::uint32_t size : {0, 1, 300, 16'384, 150'001}) check(engine, size);
  }
}

TEST(Host, LoopsSumsAndFiltersAsOneThreadWould) {
  on_engines_and_sizes([](Engine& engine, std::uint32_t size) {
    const auto value = [](std::size_t index) { return mix(index, 1) % 5; };
    std::vector<std::uint64_t> totals{0};
    std::vector<std::size_t> zeros;
    for (std::size_t index = 0; index < size; ++index) {
      totals.push_back(totals.back() + value(index));
      if (value(index) == 0) zeros.push_back(2 * index);
    }
    EXPECT_EQ(host::sum(engine, size, value), totals.back());
    EXPECT_TRUE(same_items(host::running_totals(engine, size, value), totals));
    EXPECT_TRUE(same_items(host::filter(
                               engine, size, [&](std::size_t index) { return value(index) == 0; },
                               [](std::size_t index) { return 2 * index; }),
                           zeros));

    const host::Scratch<int> visits(engine, size, 7);
    for (const std::size_t grain : {std::size_t{0}, std::size_t{1000}, SIZE_MAX}) {
      host::for_each(
          engine, size, [&](std::size_t index) { ++visits[index]; }, grain);
    }
    EXPECT_TRUE(same_items(visits, std::vector<int>(size, 10)));
  });
}

TEST(Host, HandsOnWhatABodyThrows) {
  Engine engine({.threads = 8});
  const auto body = [](std::size_t index) {
    if (index == 70'000) throw std::domain_error("unlucky");
  };
  EXPECT_THROW(host::for_each(engine, 100'000, body), std::domain_error);
}

TEST(Host, SortsStablyWhenFewKeysHoldMostItems) {
  on_engines_and_sizes([](Engine& engine, std::uint32_t size) {
    std::vector<Edge> items(size);
    for (Vertex at = 0; at < size; ++at) {
      const std::uint64_t dice = mix(at, 2);
      const std::uint64_t key = at % 10 == 0 ? dice : at % 10 < 5 ? 777'000 + dice % 900 : 777'777;
      items[at] = {static_cast<Vertex>(key), at};
    }
    std::vector<Edge> expected = items;
    std::sort(expected.begin(), expected.end());
    host::sort_by_key(engine, items, kNoVertex, [](Edge item) { return item.u; });
    EXPECT_TRUE(same_items(items, expected));
  });
}

TEST(Host, SortsStablyWhereOnlyTheLowBitsOfLongKeysDiffer) {
  Engine engine({.threads = 4});
  for (const Vertex tied : {3U, 40U, 5'000U}) {
    std::vector<Edge> items(20'000);
    for (Vertex at = 0; at < items.size(); ++at)
      items[at] = {static_cast<Vertex>(host::scramble(at)), at};
    const auto key = [&](Edge item) {
      return host::scramble(item.v / tied) << 40 >> 1 | item.u % 64;
    };
    std::vector<Edge> expected = items;
    std::stable_sort(expected.begin(), expected.end(),
                     [&](Edge a, Edge b) { return key(a) < key(b); });
    host::sort_by_key(engine, items, ~std::uint64_t{0} >> 1, key);
    EXPECT_TRUE(items == expected) << tied;
  }
}

TEST(Host, LeadsEachGroupByItsLeastIndex) {
  on_engines_and_sizes([](Engine& engine, std::uint32_t size) {
    const auto item = [=](std::uint32_t at) { return at % 3 == 2 ? 0 : mix(at, 3) % size; };
    std::map<std::uint64_t, std::uint32_t> first;
    std::vector<std::uint32_t> leader;
    std::vector<std::uint8_t> has_followers(size);
    for (std::uint32_t at = 0; at < size; ++at) {
      leader.push_back(first.try_emplace(item(at), at).first->second);
      if (leader[at] != at) has_followers[leader[at]] = 1;
    }
    // Each hash is shared by two different items.
    const host::Groups groups = host::group_equal(
        engine, size, [&](std::uint32_t at) { return host::scramble(item(at) / 2); },
        [&](std::uint32_t a, std::uint32_t b) { return item(a) == item(b); });
    EXPECT_TRUE(same_items(groups.leader, leader));
    EXPECT_TRUE(same_items(groups.has_followers, has_followers));
  });
}

}  // namespace
}  // namespace isthmus::testing
