// What a file says of a link beyond its ends, in every format.
#include <isthmus/io/links.hpp>
#include <isthmus/io/table.hpp>
#include <isthmus/io/write.hpp>

#include "cases.hpp"

namespace isthmus::io {
namespace {

using Texts = std::vector<std::string>;

std::string arcs_of(std::string_view text) {
  const LoadedArcs loaded = parse_arcs(text, "a");
  std::string arcs;
  for (const Edge arc : loaded.arcs)
    arcs.append(" ").append(loaded.names[arc.u]).append(">").append(loaded.names[arc.v]);
  return arcs.substr(1);
}

// In each, the link from 1 to 2 has n = 1, and that from 2 to 3 has n = 2.
struct Described {
  const char* name;
  const char* column;
  std::string_view content;
};

const std::vector<Described> kDescribed{
    {"a.csv", "n", "from,to,n\n1,2,1\n2,3,2\n"},
    {"a", "n",
     R"([{"source": 1, "target": 2, "n": 1}, {"source": 2, "target": 3, "data": {"n": 2.0}}])"},
    {"a", "n",
     "<graphml><key id='k' for='edge' attr.name='n'><default>1</default></key><graph><node id='1'/>"
     "<node id='2'/><node id='3'/><edge source='1' target='2'/><edge source='2' target='3'><data "
     "key='k'>2</data></edge></graph></graphml>"},
    {"a", "n",
     "<gexf><graph><attributes class='edge'><attribute id='0' "
     "title='n'><default>1</default></attribute></attributes>"
     "<node id='1'/><node id='2'/><node id='3'/><edge source='1' target='2'/><edge source='2' "
     "target='3'>"
     "<attvalues><attvalue for='0' value='2'/></attvalues></edge></graph></gexf>"},
    {"a", "n",
     "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 n 1 ] edge [ n 2 "
     "source 2 target 3 ] ]"},
    {"a", "n", "graph { edge [n=1] { edge [n=2] } 1 -- 2; 2 -- 3 [n=2] }"},
    {"a", "weight", "*Vertices 3\n*Edges\n1 2 1 l \"a b\"\n2 3 2\n"},
    {"a", "value", "%%MatrixMarket matrix coordinate integer symmetric\n3 3 2\n1 2 1\n2 3 2\n"},
    {"a", "weight", "p sp 3 2\na 1 2 1\na 2 3 2\n"},
    {"a", "weight", "% sym positive\n1 2 1\n2 3 2\n"},
    {"a.sif", "interaction", "1 1 2\n2 2 3\n"},
    {"a", "RC", "S\t1\t*\nS\t2\t*\nS\t3\t*\nL\t1\t+\t2\t+\t*\tRC:i:1\nL\t2\t+\t3\t+\t*\tRC:i:2\n"},
};

TEST(Attributes, PickAndCountLinksInEveryFormat) {
  for (const auto& [name, column, content] : kDescribed) {
    SCOPED_TRACE(content);
    expect_reads({{name, content, "1 2-3"}}, {.where = {{column, "2"}}});
    expect_reads({{name, content, "1-2 3"}}, {.where_not = {{column, "2"}}});
    expect_reads({{name, content, "1-2 2-3 2-3"}}, {.repeats = Repeats::keep, .count = column});
    const LoadedGraph loaded = parse_graph(content, name, {.keep_rows = true, .count = column});
    ASSERT_EQ(loaded.rows.size(), 3U);
    EXPECT_EQ(loaded.rows.column(1), (Texts{"2", "3", "3"}));
    EXPECT_EQ(loaded.rows.column(loaded.rows.find_column(column).value())[0], "1");
    EXPECT_EQ(loaded.rows.origin(2), 1U);
    EXPECT_THROW(parse_graph(content, name, {.where = {{"none", "1"}}}), UnknownColumn);
    EXPECT_THROW(parse_graph(content, name, {.count = "none"}), UnknownColumn);
  }
}

TEST(Attributes, AreTheItemsOfNetworkXsDictionaries) {
  const std::string_view text =
      "a b {}\nb c {'at': (1, '}'), 'n': 2, 'kind': \"it's: old, too\"}\nc d {'kind': 'new', 'n': "
      "0}\n";
  expect_reads({{"a", text, "a b-c d"}}, {.where = {{"kind", "it's: old, too"}}});
  expect_reads({{"a", text, "a-b c-d"}}, {.where_not = {{"at", "(1, '}')"}}});
  expect_reads({{"a", text, "a-b b-c b-c d", "1 record without a count"}}, {.count = "n"});
  const LoadedGraph loaded =
      parse_graph(text, "a", {.where = {{"kind", "new"}}, .keep_rows = true});
  EXPECT_EQ(loaded.rows.cells(0), (Texts{"c", "d", "{'kind': 'new', 'n': 0}"}));
  EXPECT_THROW(parse_graph(text, "a", {.where = {{"none", "1"}}}), UnknownColumn);
}

TEST(Attributes, AreTheWeightsOfMetis) {
  const std::string_view text = "3 2 1\n2 1\n1 1 3 2\n2 2\n";
  expect_reads({{"a.graph", text, "1 2-3"}}, {.format = Format::metis, .where = {{"weight", "2"}}});
  expect_reads({{"a.graph", text, "1-2 2-3 2-3"}}, {.format = Format::metis, .count = "weight"});
  const LoadedGraph loaded = parse_graph(text, "a.graph", {.keep_rows = true});
  ASSERT_EQ(loaded.rows.size(), 2U);
  EXPECT_EQ(loaded.rows.cells(1), (Texts{"2", "3", "2"}));
  expect_refusals({{"a.graph", "2 1 1\n2 1\n\n", "does not list"}}, {.keep_rows = true});
}

TEST(Attributes, MayShowUpLate) {
  const std::string_view text = "graph { a -- b; b -- c [s=x]; c -- d }";
  expect_reads({{"a", text, "a b-c d"}}, {.where = {{"s", "x"}}});
  expect_reads({{"a", text, "a-b c-d"}}, {.where_not = {{"s", "x"}}});
  expect_reads({{"a", "graph { a -- b; b -- c [n=0] }", "a-b c", "1 record without a count"}},
               {.count = "n"});
  for (const char* count : {"-1", "1.5", "two", "10001"}) {
    expect_refusals({{"a", std::string("from,to,n\na,b,") + count, "line 2: the count"}},
                    {.count = "n"});
  }
}

TEST(Attributes, MeanTheSameOnEveryThread) {
  std::string text = "from,to,type,lit\n";
  for (int v = 0; v < 30'000; ++v) {
    text += std::to_string(v) + ',' + std::to_string(v + 1) +
            (v == 29'000 ? ",Directed,no\n" : ",Undirected,yes\n");
  }
  const LoadedGraph loaded = parse_graph(text, "a");
  EXPECT_TRUE(loaded.directed);
  EXPECT_NE(loaded.notes.at(0).find("'yes' in 29,999 records, 'no' in 1 record"),
            std::string::npos);
  EXPECT_EQ(parse_arcs(text, "a").arcs.size(), 59'999U);
  ReadOptions many;
  for (int v = 0; v < 3000; ++v) many.where.emplace_back("from", std::to_string(10 * v + 1));
  EXPECT_EQ(parse_graph(text, "a", many).graph.edge_count(), 3000U);
}

TEST(Attributes, CountForEachOfManyRowsAlike) {
  std::string table = "from,to,n\r\n";
  std::string pajek = "*Vertices 30001\n*Edges\n";
  for (int v = 1; v <= 30'000; ++v) {
    table +=
        std::to_string(v) + ',' + std::to_string(v + 1) + (v % 1000 < 10 ? ",2\r\n" : ",1\r\n");
    pajek += std::to_string(v) + ' ' + std::to_string(v + 1) + (v == 20'000 ? "\n*Arcs\n" : " 1\n");
  }
  EXPECT_EQ(parse_graph(table, "a", {.count = "n"}).graph.edge_count(), 30'300U);
  EXPECT_EQ(parse_arcs(pajek + "*Arcslist\n1 5 6\n", "a").arcs.size(), 50'002U);
  expect_refusals({{"a", table + "1,2,x\n", "line 30002: the count"}}, {.count = "n"});
  expect_refusals({{"a", pajek + "1 30002\n", "line 30004: vertex 30002"}});
}

TEST(Attributes, SwitchesDrawANoteThatTakesNoSide) {
  expect_reads({
      {"a", "from,to,open\na,b,False\nb,c,True\n", "a-b b-c", "'False' in 1 record, 'True' in 1"},
      {"a", "from,to,x\na,b,0\nb,c,1\n", "a-b b-c", "'0' in 1 record, '1' in 1"},
      {"a", "from,to,Status\na,b,Open\nb,c,Open\n", "a-b b-c"},
      {"a", "from,to,valve\na,b,shut\nb,c,free\n", "a-b b-c", "'shut' in 1 record"},
      {"a", "from,to,medium\na,b,fibre\nb,c,copper\n", "a-b b-c"},
      {"a", "graph { a -- b; b -- c [cut=yes] }", "a-b b-c", "nothing in 1 record"},
  });
  expect_reads({{"a", "from,to,lit\na,b,yes\nb,c,no\n", "a-b b-c", "'lit'"}}, {.strict = true});
}

TEST(Attributes, IdsKeepTwoDirectionsApart) {
  expect_reads({
      {"a", "cable,from,to\nC1,p,a\nC2,a,p\nC3,a,b\n", "p-a p-a a-b", "ids or kinds differ"},
      {"a", "asset,from,to\nK-7,p,a\nZ-3,a,p\nM-9,a,b\n", "p-a p-a a-b", "ids or kinds differ"},
      {"a", "link_id,from,to\nC1,p,a\nC1,a,p\nC3,a,b\n", "p-a a-b", "paired"},
      {"a", "link_id,from,to\nN7,a,b\nS7,b,a\n", "a-b", "paired"},
      {"a", "id,from,to\n1,p,a\n2,a,p\n3,a,b\n", "p-a a-b", "paired"},
      {"a", "id,from,to,type\nx,p,a,Directed\ny,a,p,Directed\nz,a,b,Directed\n", "p-a a-b",
       "paired"},
      {"a.sif", "a pp b\nb pd a\n", "a-b a-b", "ids or kinds differ"},
      {"a.sif", "a pp b\nb pp a\n", "a-b", "paired"},
  });
}

TEST(Attributes, GiveDirections) {
  EXPECT_EQ(arcs_of("source,target,cost,reverse_cost\n1,2,1,1\n2,3,1,-1\n3,4,-1,1\n4,5,-1,-1\n"),
            "2>3 4>3 1>2 2>1");
  EXPECT_EQ(arcs_of("from,to,oneway\n1,2,-1\n"), "2>1");
  EXPECT_EQ(arcs_of("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 1 ] ]"),
            "1>2");
  EXPECT_EQ(
      arcs_of(
          R"({"edges": [{"source": 1, "target": 2, "undirected": true}, {"source": 2, "target": 3}]})"),
      "2>3 1>2 2>1");
  EXPECT_EQ(
      arcs_of(R"({"edges": [{"source": 1, "target": 2}], "options": {"type": "undirected"}})"),
      "1>2 2>1");
  EXPECT_EQ(arcs_of("digraph { 1 -> 2 }"), "1>2");
}

TEST(Doubts, OddEndsDrawARemark) {
  const auto remarks = [](std::string_view text) {
    std::string all;
    for (const Note& note : parse_graph(text, "a").note_details)
      all += note.is_assumption ? "" : note.text;
    return all;
  };
  for (const auto& [text, part] : std::vector<std::pair<const char*, const char*>>{
           {"id,hv_bus,mv_bus,lv_bus\n7,1,2,3\n8,3,4,5\n", "'mv_bus' looks like a third end"},
           {"from,to,via\na,b,c\nc,d,a\n", "'via' looks like a third end"},
           {"from,to\na,b|c\nb,c\n", "'b|c'"},
           {"I,J,K\n1,2,0\n2,3,4\n4,5,0\n", "'K' looks like a third end"},
           {"from,to\npump,A;B\nwell,pump\n", "'A;B'"},
           {"from,to\npump,A / B\nA,B\n", "'A / B'"},
           {"from,to\n1.23457e+11,1.23458e+11\n", "rounded"},
           {"from,to\npump,web and db\nweb,db\n", "'web and db'"},
           {"from,to\npump,\"('web', 'db')\"\nweb,db\n", "'db')"},
           {"6137620000000010 5\n61376200000000200 5\n", "rounded"},
           {"from,to,lit\na,b,yes\nb,c,no\nc,d,unknown\n", "'unknown' in 1 record"},
           {"from,to\nstring,string\na,b\n", "line 2"},
           {"from,to\n6.13762E+17,a\n", "rounded"},
           {"613762000000000000 5\n5 6\n", "rounded"},
           {"bus1=a bus2=b\nbus1=b bus2=c\n", "'bus1=a'"},
           {"from,to\nOld Town,b\nb,Old\u202FTown\n", "two vertices"},
           {"from,to\n650.1.2.3,632\n650,633\n", "'650.1.2.3' and '650'"},
           {"from,to,length\nname,code,km\na,b,1\nb,c,2\n", "line 2"}}) {
    EXPECT_NE(remarks(text).find(part), std::string::npos) << text << remarks(text);
  }
}

TEST(Cells, NeverMakeATableLookLikeSomethingElse) {
  for (const std::string& cell :
       Texts{"[\n[1, 2],\n[3, 4]\n]", "x\n*Vertices 3\n1 2\n", "x = [1, 2]", "1\t2\n3\t4\n5\t6",
             std::string(90'000, 'x') + "\ny"}) {
    for (const char* header : {"", "source,target,note\n"}) {
      std::string text = header;
      for (const char* link : {"a,b", "b,c", "c,a", "c,d"}) text += link + (",\"" + cell) + "\"\n";
      EXPECT_EQ(sketch(parse_graph(text, "a.csv")), "a-b a-c b-c c-d") << text.substr(0, 80);
    }
  }
}

TEST(Manuals, AreFollowed) {
  expect_reads({
      {"j",
       R"({"graphs": [{"nodes": {"a": {}, "b": {}, "z": {}}, "edges": [{"source": "a", "target": "b"}]}]})",
       "a-b z"},
      {"j",
       R"({"options": {"type": "undirected", "multi": true}, "edges": [{"source": 1, "target": 2}, {"source": 2, "target": 1}]})",
       "1-2 1-2"},
      {"j",
       R"([{"data": {"id": "e", "source": "a", "target": "b"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}, {"data": {"id": "z"}}])",
       "a-b z"},
      {"j", R"({"name": "Topology", "features": [], "links": [{"source": 1, "target": 2}]})",
       "1-2"},
      {"j", R"([{"features": [1], "source": 1, "target": 2}])", "1-2"},
      {"j", R"([{"from": "a", "to": "b", "properties": {"source": "survey"}}])", "a-b"},
      {"f", "H\tVN:Z:2.0\nS\ta\t4\t*\nS\tb\t4\t*\nG\tg\ta+\tb+\t5\t*\n", "a-b"},
      {"g", "graph [ node [ ID 7 id 0 ] Node [ ID 1 ] edge [ Source \"x\" source 0 TARGET 1 ] ]",
       "0-1"},
      {"f",
       "H\tVN:Z:2.0\nS\ta\t9\t*\nS\tb\t9\t*\nE\t*\ta+\tb+\t5\t9$\t0\t4\t*\nE\t*\ta+\tb+\t0\t9$"
       "\t0\t9$\t*\n",
       "a-b", "1 containment"},
  });
  expect_reads({{"j", R"([{"up": "a", "down": "b"}])", "a-b"}}, {.columns = {{"up", "down"}}});
}

TEST(Json, TokensMayLieAcrossBlocks) {
  const std::string_view link = R"({"source": "\ud83d\ude00é", "target": 12.5e1, "lit": null})";
  for (std::size_t cut = 0; cut < link.size(); ++cut) {
    const std::string text = '[' + std::string((64 << 10) - 1 - cut, '\n').append(link) + ']';
    expect_reads({{"j", text, "😀é-125"}}, {.format = Format::json});
  }
  expect_refusals({{"j", R"([{"source": 1, "target": 2},])", "bad JSON"},
                   {"j", R"([{"source": 1 "target": 2}])", "a comma or a } is missing"},
                   {"j", R"([{"source" 1}])", "a colon"},
                   {"j", "[\n{\"source\": \"a", "line 2: the JSON is truncated"},
                   {"j", "{\"a\": " + std::string(2000, '['), "nest deeper"},
                   {"j", "{\"a\": \"" + std::string(18 << 20, 'x'), "limit of 16 MiB"}});
}

TEST(Advice, OfTheParsersGivesTheRightAnswerWhenFollowed) {
  struct Case {
    const char* name;
    std::string_view content;
    const char* said;
    ReadOptions followed;
    const char* sketch;
    ReadOptions first = {};
  };
  const ReadOptions as_list{.format = Format::edge_list};
  const ReadOptions first_two{.columns = {{"1", "2"}}};
  for (const Case& each : std::vector<Case>{
           {"a.graph", "x y\n", "use --format", as_list, "x-y"},
           {"a.gr", "1 2\n", "use --format", as_list, "1-2"},
           {"a", "1 2\n", "use --format", as_list, "1-2", {.format = Format::ligra}},
           {"a", "1 2\n", "use --format", as_list, "1-2", {.format = Format::konect}},
           {"a.graph", "2 1\n1 2\n1 2\n2 3\n", "--format edgelist", as_list, "1-2 1-2 2-3"},
           {"a.sif", "x y\n", "--format edgelist", as_list, "x-y"},
           {"a", "*Vertices 1\n1 x\n", "--label label", {.label = "label"}, "x", {.label = "name"}},
           {"a", "a,b,\"LINESTRING (0 0, 1 1)\"\nc,d,\"LINESTRING (1 1, 2 2)\"\n",
            "use --columns 1,2", first_two, "a-b c-d"},
           {"a", "3 2\n0 1\n1 2\n", "--no-header", {.header = false}, "0-1 1-2 2-3"},
           {"a", "from,to\na,b\nTotal,1\n", "--columns confirms", first_two, "a-b Total-1"},
           {"a", "from,to\na,b\nb,NaN\n", "--columns confirms", first_two, "a-b b-NaN"},
           {"a", "\xC3\xA9 a\n\xE9 a\n", "use --encoding", {.encoding = "latin1"}, "Ã©-a a-é"},
           {"a",
            "x1,y1,x2,y2\n0,0,1,1\n1,1,0,0\n",
            "--repeats merge",
            {.repeats = Repeats::merge},
            "0 0-1 1"}}) {
    SCOPED_TRACE(each.content);
    std::string messages;
    try {
      for (const std::string& note : parse_graph(each.content, each.name, each.first).notes)
        messages += note;
    } catch (const InputError& error) {
      messages = error.what();
    }
    EXPECT_NE(messages.find(each.said), std::string::npos) << messages;
    EXPECT_EQ(sketch(parse_graph(each.content, each.name, each.followed)), each.sketch);
  }
}

TEST(Dot, ReadsAndRefuses) {
  expect_reads({
      {"d",
       "/* by\n hand */ Graph \"G\"\n{ rankdir=LR; a:n -- b:p:s -- {c; d} // e\n# f\n z "
       "[shape=box] }",
       "a-b b-c b-d z"},
      {"d", "strict graph { a -- b; b -- a }", "a-b"},
      {"d", "graph { a -- b; b -- a }", "a-b a-b"},
      {"d", "graph { subgraph s { a } subgraph s { b } -- c }", "a-c b-c"},
      {"d", "graph { \"x\\\"\" + \"y\\\nz\" -- <<b>w</b>> -- -1.5 }",
       "x\"yz-<b>w</b> <b>w</b>--1.5"},
  });
  expect_refusals({
      {"d", "graph { a -> b }", "expected '--'"},
      {"d", "graph {\n a -- b", "line 2: the DOT file is truncated"},
      {"d", "graph { rack-1 -- b }", "needs quotes"},
      {"d", "graph { } graph { }", "only one"},
      {"d", "graph " + std::string(2000, '{'), "nest deeper"},
  });
  const Texts names{"AT&T", "a\\b", "say \"hi\"", "&amp;", "node", "two\\\\"};
  const Graph path =
      Graph::from_edges(6, std::vector<Edge>{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}});
  std::string text;
  write_graph(path, Names::from_strings(names), Format::dot,
              [&](std::string_view bytes) { text += bytes; });
  for (const char* label : {"", "label"}) {
    const LoadedGraph back = parse_graph(text, "d", {.label = label});
    for (Vertex v = 0; v < names.size(); ++v) EXPECT_EQ(back.names[v], names[v]);
  }
}

TEST(Records, KnowTheirLinks) {
  const std::vector<Edge> records{{0, 1}, {1, 0}, {2, 2}, {1, 2}, {0, 1}};
  const auto links_of = [&](Repeats rule) {
    return link_records(graph_of_records(3, records, rule), records).link_of;
  };
  using Links = std::vector<std::uint64_t>;
  EXPECT_EQ(links_of(Repeats::keep), (Links{0, 2, RecordLinks::kNoLink, 3, 1}));
  EXPECT_EQ(links_of(Repeats::pair), (Links{0, 0, RecordLinks::kNoLink, 2, 1}));
  EXPECT_EQ(links_of(Repeats::merge), (Links{0, 0, RecordLinks::kNoLink, 1, 0}));
}

TEST(SideTables, HaveHeadersEndsAndLines) {
  const Table table = parse_table(
      "# plan\ncase;vertex;to;from\nstorm;;b;a\n\n\"big\nflood\";c\nx;d\n", "t", TableKind::headed);
  EXPECT_EQ(table.rows.column(0), (Texts{"storm", "big\nflood", "x"}));
  EXPECT_EQ(table.lines, (std::vector<std::uint64_t>{3, 5, 7}));
  EXPECT_EQ(table.ends, std::pair(std::size_t{3}, std::size_t{2}));
  EXPECT_FALSE(parse_table("case,cable\nstorm,C1\n", "t", TableKind::headed).ends);
  const Table links = parse_table("a b 2\nb c 3\n", "t", TableKind::links);
  EXPECT_TRUE(links.rows.header().empty());
  EXPECT_EQ(links.rows.cells(1), (Texts{"b", "c", "3"}));
}

}  // namespace
}  // namespace isthmus::io
