#include <algorithm>
#include <numeric>
#include <random>

#include <nlohmann/json.hpp>

#include "analysis/ranking.hpp"
#include "analysis/runner.hpp"
#include "output/summary.hpp"
#include "shell.hpp"

namespace isthmus::test {
namespace {

using Json = nlohmann::json;

class Answers : public Shell {
 protected:
  Json statistics(const std::string& command) {
    return Json::parse(output(command + " --output /dev/null --stats -"));
  }
};

TEST_F(Answers, AreTheSameForEveryAlgorithmAndExecutor) {
  for (const std::string how :
       {"", "--leader 10", "--elect", "--algorithm local --seed 5", "--algorithm regions",
        "--algorithm auto", "--algorithm auto --elect", "--algorithm flood", "--executor mailboxes",
        "--executor reference", "--executor async"}) {
    SCOPED_TRACE(how);
    const std::string input = " kite.txt --verify " + how;
    EXPECT_EQ(output("isthmus bridges" + input), "1\t5\n3\t4\n4\t10\n");
    EXPECT_EQ(output("isthmus components" + input), "1\t1\n2\t1\n3\t1\n4\t4\n5\t5\n10\t10\n");
    EXPECT_EQ(output("isthmus bridges --impact" + input), "3\t4\t2\n1\t5\t1\n4\t10\t1\n");
    EXPECT_EQ(output("isthmus tree" + input), "1\t5\t1\t5\n1\t4\t3\t4\n4\t10\t4\t10\n");
    EXPECT_EQ(output("isthmus augment" + input), "5\t10\n");
  }
}

TEST_F(Answers, AreTheSameForEveryThreadCount) {
  output("isthmus generate random --vertices 100000 --edges 100000 --output g.txt");
  for (const std::string command : {"components", "bridges --impact", "augment"}) {
    const std::string alone = output("isthmus " + command + " g.txt --threads 1 --verify");
    EXPECT_GT(std::count(alone.begin(), alone.end(), '\n'), 10'000);
    EXPECT_TRUE(alone == output("isthmus " + command + " g.txt --threads 8")) << command;
  }
}

TEST_F(Answers, KeepTheirOrderOverManyRows) {
  std::string expected;
  for (int v = 1; v < 50'000; ++v)
    expected += std::to_string(v - 1) + '\t' + std::to_string(v) + '\n';
  EXPECT_TRUE(output("isthmus generate path -n 50000 | isthmus bridges - --threads 4") == expected);
}

TEST_F(Answers, RankBridgesBySourcesAndKeepTheTop) {
  EXPECT_EQ(output("isthmus bridges kite.txt --top 1"), "3\t4\t2\n");
  EXPECT_EQ(output("isthmus bridges --source 10 kite.txt --verify"),
            "4\t10\t5\n3\t4\t4\n1\t5\t1\n");
  EXPECT_EQ(output("isthmus bridges kite.txt --source 4 --source 2 --top 9 --verify"),
            "1\t5\t1\n4\t10\t1\n3\t4\t0\n");
}

TEST_F(Answers, CheckFailsOnABridgeASplitOrAnEmptyGraph) {
  write("triangle.txt", "1 2\n2 3\n3 1\n");
  write("two.txt", "1 2\n2 3\n3 1\n4 5\n5 6\n6 4\n");
  write("empty.txt", "");
  EXPECT_EQ(run("isthmus bridges triangle.txt --check").status, 0);
  EXPECT_EQ(run("isthmus bridges kite.txt --check").status, 3);
  EXPECT_EQ(run("isthmus bridges empty.txt --check").status, 3);
  const Finished split = run("isthmus bridges two.txt --check --algorithm local");
  EXPECT_EQ(split.status, 3);
  EXPECT_TRUE(holds(split.err, "0 bridges and 2 connected components"));
}

TEST_F(Answers, IncludeCutsAndStrongComponents) {
  write("bow.txt", "1 2\n2 3\n3 1\n3 4\n4 5\n3 5\n");
  EXPECT_EQ(output("isthmus cuts bow.txt --verify"),
            "1\t1\t2\n1\t1\t3\n1\t2\t3\n2\t3\t4\n2\t3\t5\n2\t4\t5\n");
  for (const std::string algorithm : {"waves", "token"}) {
    const std::string command = "isthmus scc bow.txt --verify --algorithm " + algorithm;
    EXPECT_EQ(output(command), "1\t1\n2\t1\n3\t1\n4\t4\n5\t5\n");
    EXPECT_EQ(statistics(command)["algorithm"], algorithm);
  }
  EXPECT_EQ(statistics("isthmus cuts bow.txt")["cut_classes"], 2);
  EXPECT_EQ(statistics("isthmus scc bow.txt")["components"], 3);
}

TEST_F(Answers, IncludeArticulationPointsAndBlocks) {
  for (const std::string how : {"", "--leader 10", "--elect", "--executor reference"}) {
    SCOPED_TRACE(how);
    const std::string input = " kite.txt --verify " + how;
    EXPECT_EQ(output("isthmus articulation" + input), "1\n3\n4\n");
    EXPECT_EQ(output("isthmus articulation --impact" + input), "3\t2\n1\t1\n4\t1\n");
    EXPECT_EQ(output("isthmus blocks" + input + " | xargs"),
              "1 1 1 2 1 3 2 1 2 5 3 3 3 4 4 4 4 10\n");
  }
  EXPECT_EQ(output("isthmus articulation kite.txt --source 10 --top 1"), "4\t4\n");
  const Json stats = statistics("isthmus blocks kite.txt");
  EXPECT_EQ(stats["blocks"], 4);
  EXPECT_EQ(stats["articulation_points"], 3);

  write("bow.txt", "1 2\n2 3\n3 1\n3 4\n4 5\n3 5\n");
  write("two.txt", "1 2\n3 4\n");
  EXPECT_EQ(run("isthmus articulation bow.txt --check").status, 3);
  EXPECT_EQ(run("isthmus articulation two.txt --check").status, 3);
  EXPECT_EQ(run("isthmus generate cycle -n 5 | isthmus articulation - --check").status, 0);
}

TEST_F(Answers, IncludeComponentsForOneToThreePaths) {
  // 1 and 2 are joined by three paths, of which two leave their class.
  write("theta.txt", "1 2\n1 3\n3 2\n1 4\n4 2\n4 5\n6 7\n");
  const auto labels = [&](const std::string& k) {
    return output("isthmus components theta.txt --verify --k " + k + " | cut -f 2 | xargs");
  };
  EXPECT_EQ(labels("1"), "1 1 1 1 1 6 6\n");
  EXPECT_EQ(labels("2"), "1 1 1 1 5 6 7\n");
  EXPECT_EQ(labels("3"), "1 1 3 4 5 6 7\n");
  EXPECT_EQ(statistics("isthmus components theta.txt --k 3")["components"], 6);
}

TEST_F(Answers, OfAnEarlyStopSayWhatIsUndecided) {
  const std::string command =
      "isthmus generate cycle -n 20000 | isthmus bridges - --algorithm local --max-guess 1 "
      "--verify";
  EXPECT_EQ(output(command + " | cut -f 3 | uniq"), "undecided\n");
  const Json stats = statistics(command);
  EXPECT_EQ(stats["undecided"], 20'000);
  EXPECT_EQ(stats["guesses"].size(), 1U);
  EXPECT_TRUE(stats.at("bridges").is_null() && stats.at("components").is_null());
  EXPECT_EQ(output("isthmus bridges kite.txt --algorithm local --max-guess 64 | cut -f 3 | uniq"),
            "bridge\n");
}

TEST_F(Answers, ComeAsCsvAndJsonWithNamesKeptAsText) {
  write("odd.csv", "source,target\n\"a,\"\"b\"\"\",\"c\td\"\n");
  EXPECT_EQ(output("isthmus bridges odd.csv"), "a,\"b\"\tc\\td\n");
  output("isthmus bridges kite.txt --top 2 --output top.csv");
  EXPECT_EQ(read("top.csv"), "u,v,cut_off\n3,4,2\n1,5,1\n");
  EXPECT_EQ(Json::parse(output("isthmus bridges odd.csv --impact --output-format json")),
            Json::parse(R"([{"u": "a,\"b\"", "v": "c\td", "cut_off": 1}])"));
  EXPECT_EQ(Json::parse(output("isthmus components kite.txt --output-format json")).size(), 6U);
  EXPECT_EQ(output("isthmus augment - --output-format json"), "[]\n");
}

TEST_F(Answers, GiveTheForestWithSizesInEveryFormat) {
  EXPECT_EQ(output("isthmus tree kite.txt --sizes | head -n 1"), "1\t5\t1\t5\t3\t1\n");
  const Json forest = Json::parse(output("isthmus tree kite.txt --output-format json"));
  EXPECT_EQ(forest["nodes"][0], Json::parse(R"({"label": "1", "size": 3})"));
  EXPECT_EQ(forest["links"][1],
            Json::parse(R"({"label_u": "1", "label_v": "4", "u": "3", "v": "4"})"));
  EXPECT_TRUE(
      holds(output("isthmus tree kite.txt --output-format dot"), R"("1" -- "4" [u="3", v="4"];)"));
  output("isthmus tree kite.txt --output forest.graphml");
  EXPECT_TRUE(holds(read("forest.graphml"), R"(<node id="1"><data key="size">3</data>)"));
  EXPECT_EQ(output("isthmus bridges forest.graphml"), "1\t4\n1\t5\n4\t10\n");
}

TEST_F(Answers, ComeWithStatistics) {
  write("loop.txt", std::string(kKite) + "7 7\n");
  const Json stats = statistics("isthmus bridges loop.txt --threads 5 --repeat 3");
  const Json expected = Json::parse(R"({"vertices": 7, "edges": 6, "self_loops": 1, "bridges": 3,
      "components": 5, "connected_components": 2, "threads": 5, "runs": 3})");
  for (const auto& item : expected.items())
    EXPECT_EQ(stats.at(item.key()), item.value()) << item.key();
  int messages = 0;
  for (const Json& phase : stats["phases"]) messages += phase["messages"].get<int>();
  EXPECT_EQ(stats["messages"], messages);
  EXPECT_GE(messages, 6);
  EXPECT_GT(stats["compute_seconds"], 0);
  EXPECT_TRUE(stats["serial_share"] > 0 && stats["serial_share"] <= 1);
  EXPECT_GT(stats["parallelism"], 0);
  EXPECT_EQ(statistics("ISTHMUS_SIMD=scalar isthmus bridges kite.txt")["simd"], "scalar");

  EXPECT_EQ(statistics("isthmus bridges kite.txt --algorithm flood")["witness_radius"], 1);
  EXPECT_GT(statistics("isthmus bridges kite.txt --executor async")["synchronizer_messages"], 0);
}

TEST(Method, IsTheFastestUnlessItsCountsAreShownOrItIsSteered) {
  const auto chosen = [](analysis::Method method, bool shows_counts) {
    method.choose_algorithm(std::nullopt, shows_counts);
    return method.algorithm;
  };
  EXPECT_EQ(chosen({}, false), Algorithm::automatic);
  EXPECT_EQ(chosen({}, true), Algorithm::single);
  EXPECT_EQ(chosen({.leader = 0}, false), Algorithm::single);
  EXPECT_EQ(chosen({.run = {.executor = Executor::mailboxes}}, false), Algorithm::single);
}

TEST(Ranking, IsAStableSortOfCountsAndOfWeights) {
  Engine engine({.threads = 3});
  std::mt19937 dice(1);
  for (const double unit : {1.0, 0.37, 1e300}) {
    std::vector<double> cut_off(100'000);
    for (double& amount : cut_off)
      amount = unit * static_cast<double>(dice() >> (dice() % 16 + 16));
    std::vector<Vertex> expected(cut_off.size());
    std::iota(expected.begin(), expected.end(), Vertex{0});
    std::stable_sort(expected.begin(), expected.end(),
                     [&](Vertex a, Vertex b) { return cut_off[a] > cut_off[b]; });
    EXPECT_TRUE(analysis::worst_first(engine, cut_off) == expected) << unit;
  }
}

TEST_F(Answers, NameTheAlgorithmThatRan) {
  for (const std::string question : {"bridges", "blocks", "cuts --impact", "components --k 3"}) {
    const std::string command = "isthmus " + question + " kite.txt";
    EXPECT_EQ(statistics(command)["algorithm"], "single");
    EXPECT_NE(statistics(command + " --algorithm auto")["algorithm"], "auto");
    EXPECT_EQ(output(command + " --algorithm regions"), output(command + " --algorithm single"));
  }
}

TEST_F(Answers, ComeWithATraceOfEveryRound) {
  for (const std::string algorithm : {"single", "local"}) {
    const Json stats =
        statistics("isthmus bridges kite.txt --trace t.csv --algorithm " + algorithm);
    std::istringstream trace(read("t.csv"));
    std::string line;
    std::getline(trace, line);
    EXPECT_EQ(line, "round,phase,active,messages");
    int rounds = 0;
    int messages = 0;
    while (std::getline(trace, line)) {
      ASSERT_EQ(std::stoi(line), rounds++);
      messages += std::stoi(line.substr(line.rfind(',') + 1));
    }
    EXPECT_EQ(stats["rounds"], rounds - 1);  // initiators act in round 0
    EXPECT_EQ(stats["messages"], messages);
  }
}

TEST_F(Answers, AreSummarisedBesideTheLowerBounds) {
  const std::string single = output("isthmus summary kite.txt --leader 10 | tr -s ' '");
  EXPECT_TRUE(holds(single, "\n bridges 3\n"));
  EXPECT_TRUE(holds(single, "\n lower bound 2 6\n"));
  EXPECT_TRUE(holds(output("isthmus summary kite.txt --algorithm local"), "links left"));
  EXPECT_FALSE(holds(single, "regions"));
  EXPECT_FALSE(holds(single, "Parallelism"));
  EXPECT_TRUE(holds(output("isthmus summary kite.txt --stats /dev/null"), "Parallelism"));
}

TEST(Summary, SuggestsRegionsOnlyWhereTheyCanHelp) {
  const auto suggests = [](std::uint64_t edges, std::uint32_t height, double parallel_seconds) {
    analysis::Outcome outcome{.edges = edges, .tree_height = height, .compute_seconds = 1};
    outcome.stats.threads = 2;
    outcome.stats.parallel_seconds = parallel_seconds;
    outcome.stats.parallelism = 1 / (1 - parallel_seconds);
    return cli::summary({}, outcome).find("--algorithm regions") != std::string::npos;
  };
  EXPECT_TRUE(suggests(1'000'000, 1000, 0.3));
  EXPECT_FALSE(suggests(1'000'000, 1000, 0.9));
  EXPECT_FALSE(suggests(1'000'000, 5, 0.3));
  EXPECT_FALSE(suggests(2000, 1000, 0.3));
}

TEST_F(Answers, OfASummaryNameTheWorstVerticesButDoNotCountTheirRun) {
  EXPECT_TRUE(holds(output("isthmus summary kite.txt --verify"), "\n  3 cuts off 2 vertices\n"));
  EXPECT_EQ(statistics("isthmus summary kite.txt")["messages"],
            statistics("isthmus bridges kite.txt")["messages"]);
}

}  // namespace
}  // namespace isthmus::test
