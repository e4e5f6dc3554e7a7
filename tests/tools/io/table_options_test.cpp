#include <filesystem>
#include <fstream>
#include <utility>

#include <unistd.h>

#include "cases.hpp"

namespace isthmus::io {
namespace {

using Cells = std::vector<std::string>;

class TableFiles : public testing::Test {
 protected:
  TableFiles() { std::filesystem::create_directory(folder_); }
  ~TableFiles() override { std::filesystem::remove_all(folder_); }

  std::string save(const char* name, std::string_view content) {
    std::string path = folder_ / name;
    std::ofstream(path, std::ios::binary) << content;
    return path;
  }

 private:
  std::filesystem::path folder_ =
      std::filesystem::temp_directory_path() / ("isthmus-tables-" + std::to_string(getpid()));
};

template <class Loaded>
std::string spell_edges(const Loaded& loaded, const std::vector<Edge>& edges) {
  std::string text;
  for (const Edge edge : edges)
    text.append(" ").append(loaded.names[edge.u]).append(">").append(loaded.names[edge.v]);
  return text.empty() ? text : text.substr(1);
}

template <class Action>
std::string complaint_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

bool mentions(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST(Strict, RefusesEachAssumptionUntilItsOptionIsGiven) {
  struct Case {
    std::string_view content;
    const char* flag;
    const char* keyword;
    ReadOptions settled;
  };
  const std::vector<Case> cases{
      {"0 1\n1 0\n", "--repeats pair", "repeats=\"pair\"", {.repeats = Repeats::pair}},
      {"0 1\n0 1\n", "--repeats keep", "repeats=\"keep\"", {.repeats = Repeats::keep}},
      {"valve,pump\n1,2\n", "--header", "header=True", {.header = true}},
      {"who,whom\nx,y\ny,z\n", "--no-header", "header=False", {.header = false}},
      {"0,1\n1,2\n", "--no-header", "header=False", {.header = false}},
      {"Pipes\n\nfrom,to\nx,y\n", "--skip-lines 2", "skip_lines=2", {.skip_lines = 2}},
      {"7,a,b\n8,b,c\n9,c,a\n", "--columns 2,3", "columns=(2, 3)", {.columns = {{"2", "3"}}}},
      {"from,to\nx,NA\n", "--columns", "columns=", {.columns = {{"1", "2"}}}},
      {"\xE9 x\n", "--encoding", "encoding=", {.encoding = "latin1"}},
      {"from,to,active\nx,y,no\n", "--where", "where=", {.where = {{"active", "no"}}}},
  };
  for (const Case& each : cases) {
    SCOPED_TRACE(each.content);
    const std::string flags =
        complaint_of([&] { parse_graph(each.content, "a", {.strict = true}); });
    EXPECT_TRUE(mentions(flags, each.flag)) << flags;
    const std::string keywords = complaint_of(
        [&] { parse_graph(each.content, "a", {.strict = true, .name_keywords = true}); });
    EXPECT_TRUE(mentions(keywords, each.keyword) && !mentions(keywords, "--")) << keywords;
    ReadOptions settled = each.settled;
    settled.strict = true;
    EXPECT_EQ(complaint_of([&] { parse_graph(each.content, "a", settled); }), "no error");
  }
}

TEST(Strict, KeywordsLeaveTheUsersTextAlone) {
  expect_refusals({{"a.txt", "x y\n--header\n", "the row with '--header'"}},
                  {.name_keywords = true});
}

TEST(Where, KeepsTheVerticesOfOtherRows) {
  const std::string_view text =
      "from,to,kind,kv\na,b,cable,110.0\nb,c,line,110\nc,d,cable,20\ne,,bus,\n";
  expect_reads({{"a.csv", text, "a-b c-d e"}}, {.where = {{"kind", "cable"}}});
  expect_reads({{"a.csv", text, "a-b b-c d e"}}, {.where = {{"KV", "110"}}});
  expect_reads({{"a.csv", text, "a-b c d e"}}, {.where = {{"kind", "cable"}, {"4", "110"}}});
  expect_reads({{"a.csv", text, "a-b b-c c-d e"}},
               {.where = {{"kind", "cable"}, {"kind", "line"}}});
  expect_reads({{"a.csv", text, "a b c d e", "no row has 'Cable'"}},
               {.where = {{"kind", "Cable"}}});
  EXPECT_THROW(parse_graph(text, "a", {.where = {{"type", "x"}}}), UnknownColumn);
  EXPECT_THROW(parse_graph("1 2\n", "a", {.where = {{"type", "x"}}}), UnknownColumn);
  EXPECT_THROW(parse_graph("p edge 2 1\ne 1 2\n", "a", {.where = {{"1", "x"}}}), UnknownColumn);
}

TEST(Ends, FollowTheFile) {
  const auto ends = [](std::string_view text, const char* name) {
    const LoadedGraph loaded = parse_graph(text, name, {.keep_ends = true});
    return spell_edges(loaded, loaded.ends);
  };
  EXPECT_EQ(ends("9 4\n4 4\n4 9\n1 9\n", "a"), "9>4 4>4 4>9 1>9");
  EXPECT_EQ(ends("to,from\nx,y\n", "a"), "y>x");
  EXPECT_EQ(ends("*Vertices 3\n*Edges\n3 1\n*Arcs\n2 1\n*Edges\n2 3\n", "a"), "3>1 2>1 2>3");
  EXPECT_EQ(ends("3 2\n2\n1 3\n2\n", "a.graph"), "1>2 2>3");
  EXPECT_TRUE(parse_graph("1 2\n", "a").ends.empty());
}

TEST(Rows, KeepEveryCellUnderOneHeader) {
  const LoadedGraph loaded = parse_graph(
      "id;from;to;note\nC1;a;b;\"x;\n\"\"y\"\"\"\n\nC2;b;c\nkm;to;from;id\n7;a;caf\xE9;T1\n",
      "a.csv", {.keep_rows = true});
  EXPECT_EQ(spell_edges(loaded, loaded.ends), "a>b b>c café>a");
  EXPECT_EQ(loaded.rows.separator(), ';');
  EXPECT_EQ(loaded.rows.header(), (Cells{"id", "from", "to", "note", "km"}));
  ASSERT_EQ(loaded.rows.size(), 3U);
  EXPECT_EQ(loaded.rows.cells(0), (Cells{"C1", "a", "b", "x;\n\"y\"", ""}));
  EXPECT_EQ(loaded.rows.cells(1), (Cells{"C2", "b", "c", "", ""}));
  EXPECT_EQ(loaded.rows.cells(2), (Cells{"T1", "café", "a", "", "7"}));
  EXPECT_EQ(parse_graph("2 1\n2\n1\n", "a.graph", {.keep_rows = true}).rows.cells(0),
            (Cells{"1", "2"}));
}

TEST(States, DirectionsAreFollowed) {
  const auto arcs = [](std::string_view text) {
    const LoadedArcs loaded = parse_arcs(text, "a.csv");
    return spell_edges(loaded, loaded.arcs);
  };
  EXPECT_EQ(arcs("Source,Target,Type\na,b,Undirected\nb,c,Directed\n"), "b>c a>b b>a");
  EXPECT_EQ(arcs("from,to,directed\n1,2,1\n2,3,0\n"), "1>2 2>3 3>2");
  EXPECT_EQ(arcs("from,to,isTwoWay\n1,2,false\n2,3,true\n"), "1>2 2>3 3>2");
  EXPECT_EQ(arcs("from,to,type\n1,2,road\n2,3,both\n"), "1>2 2>3");
  EXPECT_TRUE(mentions(parse_arcs("from,to,oneway\n1,2,often\n", "a").notes.at(0),
                       "'oneway' says 'often'"));
  EXPECT_TRUE(parse_graph("Source,Target,Type\na,b,Directed\n", "a").directed);
}

TEST(States, OthersGetANote) {
  expect_reads({
      {"a.csv", "from,to,in_service\n1,2,True\n", "1-2"},
      {"a.csv", "from,to,in_service\n1,2,True\n2,3,False\n", "1-2 2-3",
       "'in_service' has 'True' in 1 record, 'False' in 1"},
      {"a.csv", "from,to,under_construction\n1,2,f\n2,3,t\n", "1-2 2-3", "'t' in 1"},
      {"a.csv", "from,to,remark\n1,2,Retired\n", "1-2", "'remark' has 'Retired'"},
      {"a.csv", "from,to,num_parallel\n1,2,1.0\n2,3,2.0\n", "1-2 2-3", "says '2.0'"},
      {"a.csv", "from,to,state,passenger_count\n1,2,Ohio,70\n", "1-2"},
      {"a.csv", "Source,Target,Type\n1,2,Undirected\n", "1-2"},
  });
}

TEST_F(TableFiles, AreJoinedByName) {
  const std::vector<std::string> paths{save("a.csv", "id,source,target\nC1,30,4\nC2,4,100\n"),
                                       save("b.tsv", "km\tto\tfrom\n2.5\t30\t100\n"),
                                       save("c.txt", "7 4\n")};
  const LoadedGraph loaded = read_joined_graph(paths, {.keep_rows = true});
  EXPECT_EQ(sketch(loaded), "4-7 4-30 4-100 30-100");
  EXPECT_EQ(spell_edges(loaded, loaded.ends), "30>4 4>100 100>30 7>4");
  EXPECT_EQ(loaded.rows.header(), (Cells{"id", "source", "target", "km"}));
  EXPECT_EQ(loaded.rows.cells(2), (Cells{"", "100", "30", "2.5"}));
  EXPECT_EQ(loaded.rows.cells(3), (Cells{"", "7", "4", ""}));
}

TEST_F(TableFiles, KeepTheRulesOfTheirFormats) {
  const std::vector<std::string> paths{
      save("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 3\n1 2\n1 2\n2 1\n"),
      save("b.graph", "3 1\n\n3\n2\n"), save("c.csv", "valve,pump\n3,4\n4,5\n5,yard\n")};
  const LoadedGraph loaded = read_joined_graph(paths);
  EXPECT_EQ(sketch(loaded), "1-2 2-3 3-4 4-5 5-yard");
  EXPECT_TRUE(mentions(loaded.notes.at(0), "c.csv: took line 1"));
  const LoadedArcs arcs = read_joined_arcs(paths);
  EXPECT_EQ(spell_edges(arcs, arcs.arcs), "1>2 1>2 2>1 2>3 3>2 3>4 4>5 5>yard");
  EXPECT_TRUE(mentions(complaint_of([&] {
                         read_joined_graph(Cells{paths[0], save("d.txt", "1 2\n3\n")});
                       }),
                       "d.txt: line 2"));
}

TEST_F(TableFiles, NeedNotAllHaveAColumn) {
  const Cells paths{save("a.csv", "from,to,built\n1,2,t\n2,3,f\n"),
                    save("b.graph", "4 1\n\n\n4\n3\n")};
  const LoadedGraph loaded =
      read_joined_graph(paths, {.where = {{"built", "t"}}, .keep_rows = true});
  EXPECT_EQ(sketch(loaded), "1-2 3-4");
  EXPECT_EQ(loaded.rows.cells(1), (Cells{"3", "4", ""}));
  ASSERT_EQ(loaded.notes.size(), 1U);
  EXPECT_TRUE(mentions(loaded.notes[0], "b.graph: it has no column 'built'"));
  EXPECT_THROW(read_joined_graph(paths, {.where = {{"typo", "t"}}}), UnknownColumn);
}

TEST_F(TableFiles, MustNotChangeWhileTheyAreRead) {
  std::string text;
  for (int line = 0; line < 50'000; ++line) text += "1 2\n";
  const std::string path = save("a.txt", text);
  const auto append = [&](const ReadProgress&) { std::ofstream(path, std::ios::app) << "2 3\n"; };
  EXPECT_TRUE(
      mentions(complaint_of([&] { read_graph(path, {.on_progress = append}); }), "changed"));
}

TEST_F(TableFiles, GiveNodes) {
  const auto load = [&](std::string_view nodes, std::string_view links) {
    return parse_graph(links, "a", {.keep_coordinates = true, .nodes = save("n.csv", nodes)});
  };
  const LoadedGraph placed = load(",lat,site,lon\n0,52.5,b,13.4\n1,,spare,\n2,1,a,2\n", "a b\n");
  EXPECT_EQ(sketch(placed), "a-b spare");
  EXPECT_TRUE(placed.coordinates.geographic);
  EXPECT_EQ(placed.coordinates.points.at(1).x, 13.4);
  EXPECT_EQ(sketch(load("5\n1\n", "7 5\n")), "1 5-7");
  EXPECT_EQ(sketch(load("id,lat,lon\n9,1,2\n5,1,3\n", "1 5\n")), "1-5 9");
  EXPECT_EQ(sketch(load("Old Town\na\n", "a b\n")), "a-b Old Town");
  EXPECT_EQ(sketch(load("name\nz\n", "a b\n")), "a-b z");
  EXPECT_TRUE(
      mentions(complaint_of([&] { load("site,x,y\na,1,inf\n", "a b\n"); }), "n.csv: line 2"));
}

TEST_F(TableFiles, JoinTheirMaps) {
  const Cells paths{save("a.csv", "wkt\n\"LINESTRING (0 0, 1 0, 2 0)\"\n"),
                    save("b.csv", "lon1,lat1,lon2,lat2\n1,0,1,1\n")};
  const LoadedGraph loaded = read_joined_graph(paths, {.keep_coordinates = true});
  EXPECT_EQ(sketch(loaded), "0 0-1 0 1 0-2 0 1 0-1 1");
  EXPECT_EQ(loaded.shapes[2].back().y, 1);
}

TEST_F(TableFiles, GiveWeights) {
  const Names towns = parse_graph("from,to\n\"Port, North\",farm\nfarm,#7\n", "a").names;
  const Names numbers = parse_graph("1 2\n2 3\n", "a").names;
  const auto weights = [&](std::string_view text, const Names& names) {
    return read_weights(save("w.csv", text), names).weights;
  };
  using Weights = std::vector<double>;
  EXPECT_EQ(weights("site,customers\n\"Port, North\",900\n#7,1.5\n", towns),
            (Weights{900, 0, 1.5}));
  EXPECT_EQ(weights("# survey\nfarm 2\nfarm 3\n", towns), (Weights{0, 5, 0}));
  EXPECT_EQ(weights("Last;Ort\n2,5;Port, North\n", towns), (Weights{2.5, 0, 0}));
  EXPECT_EQ(weights(",bus,load\n0,3,7\n1,2.0,1\n", numbers), (Weights{0, 1, 7}));
  EXPECT_EQ(weights(",0\n3,7\n", numbers), (Weights{0, 0, 7}));
  EXPECT_EQ(weights("3\t1\n1\t2\n", numbers), (Weights{2, 0, 1}));
  EXPECT_EQ(weights("site,customers\n", towns), (Weights{0, 0, 0}));
  const std::string wide = save("wide.csv", "site,lat,load\nfarm,48.2,7\n");
  EXPECT_TRUE(mentions(read_weights(wide, towns).notes.at(0), "--weight-column lat"));
  EXPECT_EQ(read_weights(wide, towns, {.weight_column = "load"}).weights, (Weights{0, 7, 0}));
  for (const auto& [text, cause] : std::vector<std::pair<const char*, const char*>>{
           {"farm,1\nbarn,2\n", "line 2: the graph has no vertex 'barn'"},
           {"barn,2\n", "line 1: the graph has no vertex 'barn'"},
           {"farm,-1\n", "line 1: the weight of 'farm' is negative"},
           {"farm,many\n", "should be a number"},
           {"site,n\nfarm,\n", "line 2: the weight of 'farm' is missing"},
           {"site,n\nfarm,\"1,200\"\n", "thousands"},
           {"site,n\nfarm,1,200\n", "without commas"}}) {
    const std::string complaint = complaint_of([&, content = text] { weights(content, towns); });
    EXPECT_TRUE(mentions(complaint, cause)) << complaint;
  }
}

TEST(EndColumns, AreFoundAsInATable) {
  const EndColumns named = find_end_columns("km,to,from\n1.5,a,b\n", "frame");
  EXPECT_EQ(std::pair(named.source, named.target), std::pair(std::size_t{2}, std::size_t{1}));
  EXPECT_TRUE(named.notes.empty());
  const EndColumns found = find_end_columns("0,1,2\n7,a,b\n8,b,c\n9,c,a\n", "frame");
  EXPECT_EQ(std::pair(found.source, found.target), std::pair(std::size_t{1}, std::size_t{2}));
  EXPECT_EQ(found.notes.size(), 1U);
}

}  // namespace
}  // namespace isthmus::io
