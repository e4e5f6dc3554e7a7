#include <initializer_list>
#include <utility>

#include "shell.hpp"

namespace isthmus::test {
namespace {

using CommandLine = Shell;

TEST_F(CommandLine, RefusesWrongUsageAndNamesTheCause) {
  const std::initializer_list<std::pair<std::string, std::string>> cases{
      {"", "no command"},
      {"bridge kite.txt", "'bridge' is not a command"},
      {"bridges", "FILE"},
      {"bridges kite.txt ./kite.txt", "given twice"},
      {"convert kite.txt a b", "does not take 'b'"},
      {"bridges kite.txt --where live", "COLUMN=VALUE"},
      {"components kite.txt --k 4", "1, 2, 3"},
      {"components kite.txt --k 3 --algorithm local", "--algorithm single"},
      {"scc kite.txt --algorithm local", "waves, token"},
      {"bridges kite.txt --elect --algorithm regions", "--algorithm single"},
      {"components kite.txt --impact", "does not take '--impact'"},
      {"bridges kite.txt --threads 0", "--threads"},
      {"bridges kite.txt --threads 4294967297", "--threads"},
      {"bridges kite.txt --seed=-1", "--seed"},
      {"bridges kite.txt --top 3x", "--top"},
      {"bridges kite.txt --repeat keep", "--repeat takes"},
      {"bridges kite.txt --repeats 3", "auto, pair, keep, merge"},
      {"bridges kite.txt --columns a", "--columns"},
      {"bridges kite.txt --format xlsx", "--format"},
      {"bridges kite.txt --output-format dot", "tsv, csv, json"},
      {"bridges kite.txt --header --no-header", "--no-header"},
      {"bridges kite.txt --leader 1 --elect", "--elect"},
      {"bridges kite.txt --elect --algorithm local", "--algorithm single"},
      {"bridges kite.txt --max-guess 2", "--algorithm local"},
      {"bridges kite.txt --algorithm local --max-guess 2 --check", "--check"},
      {"bridges kite.txt --leader 6", "has no vertex '6'"},
      {"bridges kite.txt --source \"$(printf 'a\\033b')\"", "has no vertex 'a\\x1bb'"},
      {"bridges kite.txt --output ./kite.txt", "kite.txt"},
      {"bridges kite.txt --output a --stats ./a", "two outputs"},
      {"outages kite.txt", "--scenarios TABLE or --group COLUMN"},
      {"report kite.txt --group a --scenarios b", "do not go together"},
      {"outages kite.txt --group a --output-format geojson", "--members"},
      {"blocks kite.txt --algorithm local", "auto, regions, single"},
      {"generate road --cycle 8", "ladder"},
      {"generate lattice", "necklace"},
      {"generate random --vertices 3 --edges 9", "3"},
      {"convert kite.txt kite.gml", "--output-format"},
  };
  for (const auto& [arguments, cause] : cases) {
    const Finished done = run("isthmus " + arguments);
    EXPECT_EQ(done.status, 2) << arguments;
    EXPECT_EQ(done.out, "") << arguments;
    EXPECT_TRUE(holds(done.err, cause));
  }
  EXPECT_EQ(files(), std::set<std::string>{"kite.txt"});
  EXPECT_EQ(read("kite.txt"), kKite);
}

TEST_F(CommandLine, PassesReadingOptionsOn) {
  write("grid.dat", "survey\nline;a;b\nx;p;q\nx;q;p\nx;q;r\n");
  const std::string command = "isthmus bridges grid.dat --skip-lines 1 --header --columns a,b";
  EXPECT_EQ(output(command + " --repeats keep"), "q\tr\n");
  const Finished guessed = run(command);
  EXPECT_EQ(guessed.out, "p\tq\nq\tr\n");
  EXPECT_TRUE(holds(guessed.err, "--repeats"));
  EXPECT_EQ(run(command + " --quiet").err, "");
}

TEST_F(CommandLine, GeneratesBySeedAndConverts) {
  const std::string road = "isthmus generate road --vertices 400 --seed ";
  EXPECT_EQ(output(road + "10"), output(road + "010"));
  EXPECT_NE(output(road + "10"), output(road + "8"));
  for (const std::string name : {"k.csv", "k.graphml", "k.txt.gz"}) {
    output("isthmus convert kite.txt " + name);
    EXPECT_EQ(output("isthmus bridges " + name), "1\t5\n3\t4\n4\t10\n") << name;
  }
  EXPECT_TRUE(holds(run("isthmus convert kite.txt --output-format metis").err, "note:"));
}

}  // namespace
}  // namespace isthmus::test
