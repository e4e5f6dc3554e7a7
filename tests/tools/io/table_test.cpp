#include <algorithm>
#include <map>
#include <random>
#include <utility>

#include <isthmus/run_options.hpp>

#include "cases.hpp"

namespace isthmus::io {
namespace {

using namespace std::string_view_literals;

TEST(Table, ReadsEveryLineEndAndSeparator) {
  expect_reads({
      {"a.txt", "", ""},
      {"a.txt", "% no rows\n\n", ""},
      {"a.txt", "5 6", "5-6"},
      {"a.txt", "5 6\r\n6 7\r\n\x1a", "5-6 6-7"},
      {"a.txt", "5 6\r6 7\r", "5-6 6-7"},
      {"a.txt", "  5\t 6 \n\n \n# gap\n6   7\n", "5-6 6-7"},
      {"a.txt", "5\t6\n6 7\n7\t8\n", "5-6 6-7 7-8"},
      {"a.txt", "5 6\t0.25\n6 7\t1\n", "5-6 6-7"},
      {"a.txt", "5 6 0,25\n6 7 1,5\n", "5-6 6-7"},
      {"a.txt", "x y 0,25\ny z 1,5\n", "x-y y-z"},
      {"a.txt", "x y {'a': 1, 'b': \"2\"}\ny z {'a': 3, 'b': 4}\n", "x-y y-z"},
      {"a.txt", "5, 6\n6 , 7,\n,,\n", "5-6 6-7"},
      {"a.txt", "5|6\n6|7\n", "5-6 6-7"},
      {"a.csv", "5;6;0,5\n6;7;1,5\n", "5-6 6-7"},
      {"a.csv", "sep=,\na;b,c\nc,d;e\n", "a;b-c c-d;e"},
      {"a.csv", "Doe, J;Roe, R\nRoe, R;Poe, E\n", "Doe, J-Roe, R Roe, R-Poe, E"},
      {"a.csv", "a;b,c\nc,d;e\n", "a;b-c c-d;e"},
      {"a.csv", "1;2,3\n", "1-2,3", "sep=,"},
      {"a.txt", "Los Altos\tPalo Alto\nPalo Alto\tBay, East\n",
       "Los Altos-Palo Alto Palo Alto-Bay, East"},
  });
}

TEST(Table, KeepsNamesAsTyped) {
  expect_reads({
      {"a.txt", "30 4\n4 100\n", "4-30 4-100"},
      {"a.txt", "3 3\n8 9\n", "3 8-9"},
      {"a.txt", "4294967295 0\n0 4294967296\n", "0-4294967295 0-4294967296"},
      {"a.txt", "18446744073709551616 9\n9 10\n", "9-10 9-18446744073709551616"},
      {"a.txt", "9 -1\n-1 2\n", "9--1 -1-2"},
      {"a.txt", "01 1\n1 +1\n", "01-1 1-+1"},
      {"a.txt", "1 2.0\n2 1\n", "1-2.0 1-2", "'2' and '2.0'"},
      {"a.txt", "\"a,\"\"b\" c\nc \"d,e\"\n", "a,\"b-c c-d,e"},
      {"a.csv", "Bern,Chur\nChur,BERN.\n", "Bern-Chur Chur-BERN.", "'Bern' and 'BERN.'"},
      {"a.csv", "x,NA\nNA,y\n", "x-NA NA-y", "missing value"},
      {"a.tsv", "1\t2\n2\t3\n3\t4,000\n", "1-2 2-3 3-4,000", "'4,000' is not"},
      {"a.csv", "id,from,to\n1,2,3\nTotal,2,4\n", "2-3 2-4", "row of totals"},
      {"a.txt", "c# f#\nf# 50%\n", "c#-f# f#-50%"},
      {"a.txt", "\"Le Mans\" Tours\nTours \"#1\"\n", "Le Mans-Tours Tours-#1"},
      {"a.csv", "\"a,\"\"b\"\"\",\" c \"\n\" c \",5\" pipe\n", "a,\"b\"- c   c -5\" pipe"},
      {"a.tsv", "\"Red\" Adair\tx\nx\ty\n", "\"Red\" Adair-x x-y"},
      {"a.csv", "from,to,remark\n1,2,\"see\n8,9\"\n2,3,\n", "1-2 2-3"},
      {"a.csv", "from,to\n\"a\r\nb\",c\n", "a\nb-c", "runs on"},
      {"a.csv", "from,to\nx,y\n#z,x\n", "x-y x-#z"},
      {"a.csv", "x,y\n#z,x\ny,w\n", "x-y y-w", "'#z' is a name"},
      {"a.txt", "x y\ny z old\n", "x-y y-z", "line 2 has 3 cells"},
  });
}

TEST(Table, FindsTheHeader) {
  expect_reads({
      {"a.csv", "Source,Target\n", ""},
      {"a.csv", "cable_id,site_a,site_b\n", "", "--no-header"},
      {"a.csv", "id,p,q,w\n1,1.1,1.2,5\n2,1.2,2.1,2\n3,2.1,1.1,2\n4,2.1,2.2,1\n5,2.2,3.1,3\n",
       "1.1-1.2 1.1-2.1 1.2-2.1 2.1-2.2 2.2-3.1", "--columns 2,3"},
      {"a.csv", "Weight,TO,From\n9,x,y\n", "y-x"},
      {"a.csv", "source,from_id,to_id\nsurvey,1,2\n", "1-2"},
      {"a.csv", "start,end,src,dst\n2001,2002,x,y\n", "x-y"},
      {"a.csv", "\"from\",\"to\"\n\"1\",x,y\n\"2\",y,z\n", "x-y y-z"},
      {"a.csv",
       "from,to\n1,2\n\xEF\xBB\xBF"
       "from,to\n2,3\n",
       "1-2 2-3", "repeats"},
      {"a.txt", "# id target source\n7 1 2\n", "1-2"},
      {"a.csv", "Pipes, as built\n\nfrom,to\nx,y\n", "x-y", "title"},
      {"a.csv", "Pipes;;\n;;\nvalve;pump;m\n1;2;7\n", "1-2", "title"},
      {"a.txt", "Links from here to there\nsource target\n1 2\n", "1-2", "title"},
      {"a.csv", "valve,pump\n1,2\n", "1-2", "--no-header"},
      {"a.csv", ",valve,pump\n0,5,6\n1,6,7\n", "5-6 6-7", "--columns"},
      {"a.csv", "who,whom,calls\nx,y,3\ny,z,1\n", "x-y y-z", "--no-header"},
      {"a.csv", "node1,node2\nx,y\ny,z\n", "x-y y-z", "--no-header"},
      {"a.txt", "node1 node2\nnode2 node3\n", "node1-node2 node2-node3"},
      {"a.txt", "u v\nv w\n", "u-v v-w"},
      {"a.txt", "hub 5\n5 6\n", "hub-5 5-6"},
      {"a.txt", "x y\nz y\n1 2\n2 3\n3 4\n", "x-y y-z 1-2 2-3 3-4"},
      {"a.csv", "who,whom\nx,y\ny,z\n", "who-whom x-y y-z", "--header"},
      {"a.txt", "3 2\n0 1\n1 2\n", "0-1 1-2 2-3", "--skip-lines 1"},
  });
}

TEST(Table, FindsTheEndsPastOtherColumns) {
  const char* const kite = "a-b a-c b-c c-d";
  const char* const numbers = "1-2 1-3 2-3 3-4";
  expect_reads({
      {"a.csv", "cable_id,site_a,site_b,km\nC1,a,b,1.5\nC2,b,c,2\nC3,c,a,1\nC4,c,d,7\n", kite},
      {"a.csv", "Circuit,A End,Z End\nX1,1,2\nX2,2,3\nX3,3,1\nX4,3,4\n", numbers},
      {"a.tab", "#Pair ID\tGene A\tGene B\n101\t1\t2\n102\t2\t3\n103\t3\t1\n104\t3\t4\n", numbers},
      {"a.csv", "tag,near,far\nT0,a,b\nT1,b,c\nT2,c,a\nT3,c,d\n", kite, "--columns 2,3"},
      {"a.csv", "host_a,port_a,host_b,port_b\na,e0,b,e0\nb,e1,c,e0\nc,e1,a,e1\nc,e2,d,e0\n", kite},
      {"a.csv", "id,name,manager_id\n2,Bo,1\n3,Cy,1\n4,Di,2\n", "1-2 1-3 2-4"},
      {"a.txt", "a -> b\nb -> c\nc -> a\nc -> d\n", kite, "--columns 1,3"},
      {"a.txt", "a (0, 1) {}\n(0, 1) b {}\n", "a-(0, 1) (0, 1)-b"},
      {"a.txt", "A,X B,Y 2.5\nB,Y C,X 2.5\nC,X A,X 2.5\n", "A,X-B,Y A,X-C,X B,Y-C,X"},
      {"a.csv", "source,target\n1,2.0\n2,3.0\n3,1.0\n3,4.0\n", numbers, "decimal point"},
      {"a.txt", "1.000e+00 2.000e+00\n2.000e+00 1.200e+01\n", "1-2 2-12"},
      {"a.csv", "1.0,2.0\n2.0,3.0\n", "1.0-2.0 2.0-3.0"},
  });
}

TEST(Table, KeepsTheFirstTwoColumnsWhenNothingSpeaksForOthers) {
  expect_reads({
      {"a.csv", "customer,item,stars\nann,pen,5\nann,ink,4\nbo,pen,4\n", "ann-pen ann-ink pen-bo",
       "--columns"},
      {"a.csv", "employee,team,city\nann,hr,Rome\nbo,hr,Oslo\ncy,it,Rome\ndi,it,Bern\ned,it,Rome\n",
       "ann-hr hr-bo cy-it it-di it-ed", "--columns 1,2"},
      {"a.txt", "1 2 0.5\n2 3 0.5\n3 4 1.5\n4 5 2.5\n", "1-2 2-3 3-4 4-5"},
      {"a.txt", "1 2 3\n2 3 1\n3 1 2\n3 4 2\n", "1-2 1-3 2-3 3-4", "--columns 1,2"},
      {"a.txt", "source target\n0 1 5\n1 2 3\n2 3 4\n3 4 1\n", "0-1 1-2 2-3 3-4"},
  });
}

TEST(Table, ReadsTheLayoutsOfPandas) {
  const char* const kite = "a-b a-c b-c c-d";
  const char* const numbers = "1-2 1-3 2-3 3-4";
  expect_reads({
      {"a.csv", "0,a,b\n1,b,c\n2,c,a\n3,c,d\n", kite, "--columns 2,3"},
      {"a.csv", "0,1,2\n1,2,3\n2,3,1\n3,3,4\n", numbers, "--columns 2,3"},
      {"a.csv", "0,1\na,b\nb,c\nc,a\nc,d\n", kite, "--no-header"},
      {"a.csv", "0,1,2\n1,2,0.5\n2,3,0.5\n3,1,0.5\n3,4,0.5\n", numbers, "--no-header"},
      {"a.csv", ",0,1\n0,1,2\n1,2,3\n2,3,1\n3,3,4\n", numbers, "--columns 2,3"},
      {"a.csv", ",Unnamed: 0,user,friend\n0,0,a,b\n1,1,b,c\n2,2,c,a\n3,3,c,d\n", kite,
       "--columns 3,4"},
      {"a.csv", "user,friend,0\na,b,1\nb,c,1\nc,a,1\nc,d,1\n", kite, "--no-header"},
      {"a.csv", "who,whom,calls\na,b,NaN\nb,c,1\nc,a,2\nc,d,1\n", kite, "--no-header"},
      {"a.txt",
       "  source target\n0      a      b\n1      b      c\n2      c      a\n3      c      d\n",
       kite},
      {"a.txt", "   0  1\n0  1  2\n1  2  3\n2  3  1\n3  3  4\n", numbers, "--columns 2,3"},
  });
}

TEST(Table, TellsRowsFromCommentsAndLaterHeaders) {
  expect_reads({
      {"a.csv", "tag1,tag2\n#a,#b\n#b,#c\n", "#a-#b #b-#c", "--no-header"},
      {"a.csv", "from,to\na,b\n# checked, May\n#\nb,c\n", "a-b b-c", "skipped as a comment"},
      {"a.txt", "#a b\nb c\n", "b-c", "'#a' is a name"},
      {"a.csv", "name,bus0,bus1,km\nL1,a,b,1\nbus1,model,bus0\nc,t,b\n", "a-b b-c", "joined table"},
      {"a.csv", "from,to\n1,2\nid,node_a,node_b\n9,2,3\n", "1-2 2-3", "joined table"},
      {"a.txt", "u v\nsource a\na target\nsource target\n", "source-a source-target a-target",
       "--header"},
  });
}

TEST(Table, ObeysItsOptions) {
  using Columns = std::pair<std::string, std::string>;
  expect_reads({{"a.csv", "who,whom\nx,y\n", "x-y"}}, {.header = true});
  expect_reads({{"a.csv", "from,to\nto,x\n", "from-to to-x"}}, {.header = false});
  expect_reads({{"a.txt", "3\n2\n0 1\n", "0-1"}}, {.skip_lines = 2});
  expect_reads({{"a.csv", "Survey\nid,A,B\n1,x,y\n", "y-x", "title"}},
               {.columns = Columns{"b", "A"}});
  expect_reads({{"a.txt", "7 1 2\n8 2 3\n", "1-2 2-3"}}, {.columns = Columns{"2", "3"}});
  expect_reads({{"a.txt", "a,b c\nc d\n", "a,b-c c-d"}}, {.format = Format::edge_list});
  expect_reads({{"a.txt", "a,b c,d\n", "a-b c"}},
               {.format = Format::csv, .columns = Columns{"1", "2"}});
  expect_reads({{"a.txt", "1, 2\n2, 3\n", "1-2 2-3"}}, {.format = Format::edge_list});
  expect_reads({{"a.csv", "_id,_start,_end\n1,,\n2,,\n,1,2\n", "1-2", "2 rows with neither end"}},
               {.columns = Columns{"_start", "_end"}});
  expect_reads({{"a.txt", "\xC0 x\n", "\xD0\x90-x"}}, {.encoding = "cp1251"});
  expect_refusals({{"a.csv", "p,q\n1,2\n", "no column is called 'r'; the header has 'p', 'q'"}},
                  {.columns = Columns{"p", "r"}});
  expect_refusals({{"a.txt", "1 2\n", "not known"}}, {.encoding = "no-such"});
}

TEST(Table, DecodesWhatEditorsSave) {
  expect_reads({
      {"a.txt",
       "\xEF\xBB\xBF"
       "é x\n",
       "é-x"},
      {"a.txt", "\xFF\xFE\xE9\0 \0x\0\n\0"sv, "é-x"},
      {"a.txt", "\xFE\xFF\0\xE9\0 \xD8\x3D\xDE\x00"sv, "é-😀"},
      {"a.txt",
       "1\0 \0"
       "2\0\r\0\n\0"sv,
       "1-2"},
      {"a.txt", "\xFF\xFE\0\0x\0\0\0 \0\0\0y\0\0\0"sv, "x-y"},
      {"a.txt", "\xE9 \x80\n", "é-€", "Windows-1252"},
      {"a.txt", "# caf\xE9\né x\n", "é-x"},
  });
}

TEST(Table, RefusesWhatItWouldMisread) {
  const std::string endless(17 << 20, 'x');
  const std::string many_lines = "from,to\nx,\"" + std::string(1000, '\n') + "\"\n";
  std::string long_row = "from,to\nx,\"";
  for (int line = 0; line < 900; ++line) long_row.append(20'000, '"').append("\n");
  const std::string long_name = "y " + endless.substr(0, 70'000);
  expect_refusals({
      {"a.txt", "1 2\n\n3\n", "line 3: an endpoint is missing"},
      {"a.txt", "3\n1 2\n", "--skip-lines"},
      {"a.txt", "Rome New York\nRome Oslo\n", "names with spaces"},
      {"a.txt", "Ann Lee Bo Ray\nBo Ray Cy Dow\nCy Dow Ann Lee\n", "names with spaces"},
      {"a.txt", "New York Boston {}\n", "names with spaces"},
      {"a.txt", "   u  v\n0  7  1\n1  1  2\n..  ...  ...\n9  4  5\n", "rows left out"},

      {"a.csv", "tag,p,q\nT1,ann,pen\nT2,ann,ink\nT3,bo,pen\nT4,bo,pad\n", "--columns 2,3 takes"},
      {"a.csv", many_lines,
       "line 2: a quote is opened and not closed within the limit of 1,000 lines"},
      {"a.csv", long_row, "line 2: a quote is opened and not closed within the limit of 16 MiB"},
      {"a.txt", "Oslo Bergen\nSan Juan Oslo\n", "line 2: the row 'San Juan Oslo' has more"},
      {"a.txt", "1\t2\t5\n2\t\t5\n3\t1\t5\n", "line 2: an endpoint is missing"},
      {"a.txt", "a b,c d\ne f\ng h,c d\n", "line 2: an endpoint is missing"},
      {"a.csv", "from,to\nDoe, J,Roe\nx,y\n", "line 2: the row has 3 cells"},
      {"a.csv", "from,to\nx,y\n\"a,b\nc,d\n", "line 3: a quote is opened"},
      {"a.csv", "from,to\n\"a,b\nc,\"d\"\n", "line 2: text follows a closing quote"},
      {"a.csv", "to,p,q,r\np,0,1,1\nq,1,0,0\nr,1,0,0\n", "adjacency matrix"},
      {"a.txt", "0 1 1\n1 0 0\n1 0 0\n", "adjacency matrix"},
      {"a.txt", "é x\n\xE9 y\n", "line 2: the encoding is mixed"},
      {"a.txt", "\xFF\xFEx\0 \0y"sv, "truncated"},
      {"a.txt", "1 2\n2 3\n3 4\n4 5\n5 6 \0\n"sv, "line 5: a zero byte"},
      {"a.xlsx", "PK\3\4 and so on", "spreadsheet"},

      {"a.txt.gz", "", "truncated"},
      {"a.txt", endless, "line 1: the line is longer"},
      {"a.txt", long_name, "longer than the limit"},
  });
}

TEST(Table, AppliesTheRuleForRepeats) {
  const std::string_view text = "1 2\n1 2\n2 1\n3 3\n3 3\n";
  expect_reads({{"a.txt", text, "1-2 1-2 3", "two directions of 1 link"}});
  expect_reads({{"a.txt", text, "1-2 1-2 3"}}, {.repeats = Repeats::pair});
  expect_reads({{"a.txt", text, "1-2 1-2 1-2 3"}}, {.repeats = Repeats::keep});
  expect_reads({{"a.txt", text, "1-2 3"}}, {.repeats = Repeats::merge});
  EXPECT_EQ(parse_graph(text, "a").self_loops, 2U);
  EXPECT_EQ(parse_graph(text, "a", {.repeats = Repeats::merge}).self_loops, 1U);
  EXPECT_EQ(parse_graph(text, "a").records, 5U);
  EXPECT_EQ(parse_arcs(text, "a").arcs, (std::vector<Edge>{{0, 1}, {0, 1}, {1, 0}}));
}

struct LongList {
  std::string text;
  std::vector<std::pair<std::string, std::string>> arcs;
  std::size_t lines = 0;
};

// Several blocks of lines in every shape that the parallel parser takes.
LongList long_list(std::uint64_t largest_id, std::string_view line_end, bool commas) {
  std::mt19937_64 dice(largest_id);
  LongList list;
  for (; list.arcs.size() < 25'000; ++list.lines) {
    const std::string u = std::to_string(dice() % largest_id >> dice() % 64 / 3);
    const std::string v = std::to_string(dice() % largest_id);
    if (u == v || dice() % 50 == 0) {
      list.text += commas || dice() % 2 == 0 ? " " : "# 1 2";
    } else {
      list.arcs.emplace_back(u, v);
      list.text.append(dice() % 9 == 0 ? " " : "").append(u).append(commas ? "," : " \t");
      list.text.append(dice() % 9 == 0 ? " " : "").append(v).append(commas ? ",7" : " 1e3");
    }
    list.text += line_end;
  }
  return list;
}

void expect_arcs(const LongList& list, bool by_value) {
  const LoadedArcs loaded = parse_arcs(list.text, "long.txt");
  std::vector<std::pair<std::string, std::string>> arcs;
  for (const Edge arc : loaded.arcs) arcs.emplace_back(loaded.names[arc.u], loaded.names[arc.v]);
  EXPECT_TRUE(arcs == list.arcs);
  std::map<std::string, std::size_t> first_seen;
  for (const auto& [u, v] : list.arcs) {
    first_seen.emplace(u, first_seen.size());
    first_seen.emplace(v, first_seen.size());
  }
  ASSERT_EQ(loaded.names.size(), first_seen.size());
  ASSERT_EQ(loaded.names.numeric(), by_value);
  for (Vertex v = 1; v < loaded.names.size(); ++v) {
    ASSERT_TRUE(by_value ? loaded.names.number(v - 1) < loaded.names.number(v)
                         : first_seen[loaded.names[v]] == v);
  }
}

TEST(Table, LongListsKeepEveryArcWhateverTheIds) {
  expect_arcs(long_list(500, "\n", false), true);
  expect_arcs(long_list(90'000, "\r\n", true), true);
  expect_arcs(long_list(4'000'000'000, "\r", false), true);
  expect_arcs(long_list(UINT64_MAX, "\n", true), true);
}

TEST(Table, ALateNameTurnsNumbersIntoNames) {
  for (const std::uint64_t largest_id : {std::uint64_t{90'000}, UINT64_MAX}) {
    LongList list = long_list(largest_id, "\n", false);
    const LongList more = list;
    list.text.append("yard\t007\n").append(more.text);
    list.arcs.emplace_back("yard", "007");
    list.arcs.insert(list.arcs.end(), more.arcs.begin(), more.arcs.end());
    expect_arcs(list, false);
  }
}

TEST(Table, CountsLinesAcrossBlocks) {
  // Each shift puts the end of the first block elsewhere in a CRLF line.
  for (std::size_t shift = 0; shift < 6; ++shift) {
    std::string text(shift, ' ');
    for (int line = 0; line < 20'000; ++line) text += "1 2\r\n";
    text += "3\r\n";
    expect_refusals({{"a.txt", text, "line 20001:"}});
  }
}

TEST(Table, ReportsProgressAndStops) {
  std::stop_source stop;
  ReadProgress seen;
  const auto on_progress = [&](const ReadProgress& progress) {
    seen = progress;
    stop.request_stop();
  };
  EXPECT_THROW(parse_graph("1 2\n", "a", {.stop = stop.get_token(), .on_progress = on_progress}),
               Cancelled);
  EXPECT_EQ(seen.total_bytes, 4U);
}

TEST(Names, FindsVertices) {
  const Names gaps = parse_graph("10 30\n30 20\n", "a").names;
  EXPECT_EQ(gaps.find("20"), 1U);
  for (const char* absent : {"", "15", "020", "x"}) EXPECT_FALSE(gaps.find(absent));
  EXPECT_EQ(parse_graph("y x\n", "a").names.find("x"), 1U);
  const Names sides = parse_graph("% bip unweighted\n% 1 2 3\n1 1\n", "a").names;
  EXPECT_EQ(sides.find("R2"), 3U);
  EXPECT_FALSE(sides.find("L3"));
}

}  // namespace
}  // namespace isthmus::io
