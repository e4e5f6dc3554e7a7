// The formats that could be mistaken for a table: each is read as what it is, or refused by name.
#include <random>

#include "cases.hpp"

namespace isthmus::io {
namespace {

TEST(AdjacencyList, IsReadByNameOrByShape) {
  const char* const kite = "1-2 1-3 2-3 3-4";
  expect_reads({
      {"a.adjlist", "a b c\nb c\nz\n", "a-b a-c b-c z"},
      {"a.adj", "1: 2, 3\n2: 3\n3: 4\n4:\n", kite},
      {"a.adjlist", "1\t2,3\n2\t3\n3\t4\n", kite},
      {"a.adjlist", "Le Mans;Tours;Caen\nTours;Caen\n", "Le Mans-Tours Le Mans-Caen Tours-Caen"},
      {"a.adjlist", "a,X b,Y c,X\nb,Y c,X\n", "a,X-b,Y a,X-c,X b,Y-c,X"},
      {"a.txt", "#run.py\n# GMT Mon May  1 2023\n# \n0 1 1\n1\n", "0-1 0-1", "--repeats"},
      {"a.txt", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", kite, "--format adjlist"},
      {"a.csv", "node,neighbours\n1,\"2,3\"\n2,3\n3,4\n", kite, "--format adjlist"},
      {"a.csv", "1,2,3\n2,3,\n3,4,\n4,,\n", kite, "--format adjlist"},
      {"a.txt", "a b d\nb a c\nc b d\nd a c\n", "a-b a-d b-c d-c", "--format adjlist"},
  });
  expect_refusals({
      {"a.txt", "1 2 3\n2 3\n3 4\n", "adjacency list"},
      {"a.txt", "user friends\na b c\nb a c\nc a b\n", "--skip-lines"},
      {"a.txt", "1 20 30 40\n2 50\n3 60 70\n", "adjacency list"},
      {"a.txt", "a 2\nb {}\nc {}\nb 0\nc 0\n", "multiline adjacency list"},
      {"a.adjlist", "(0, 0) (0, 1)\n(0, 1)\n", "tuples"},
  });
  expect_refusals({{"a.txt", "1 2 3\n2 1 3\n3 1 2 4\n4 3\n", "--format adjlist"}},
                  {.strict = true});
}

TEST(Sif, ReadsAndRefuses) {
  expect_reads({
      {"a.sif", "a pp b c\na pp b\nz\n", "a-b a-c z"},
      {"a.sif", "a pp b\na pd b\n", "a-b a-b", "--repeats"},
      {"a.sif", "p 53\tbinds to\tmdm 2\n", "p 53-mdm 2"},
      {"a.txt", "a pp b c\nb pp c\nc pp d\n", "a-b a-c b-c c-d", "--format sif"},
  });
  expect_refusals({{"a.sif", "a pp b\nb c\n", "line 2: a SIF row"}});
}

TEST(Gfa, ReadsAndRefuses) {
  expect_reads({
      {"a", "H\tVN:Z:1.0\r\nS\t1\tACGT\r\nS\t2\t*\nS\t3\t*\nL\t1\t+\t2\t-\t0M\nP\tp\t1+,2-\t*",
       "1-2 3"},
      {"a", "S\ta\t*\nS\tb\t*\nL\ta\t+\tb\t+\t*\nL\tb\t-\ta\t-\t*\n", "a-b"},
      {"a", "S\ta\t*\nS\tb\t*\nL\ta\t+\tb\t+\t*\nL\tb\t+\ta\t+\t*\n", "a-b a-b"},
      {"a", "S\ta\t*\nS\tb\t*\nC\ta\t+\tb\t+\t1\t*\n", "a b", "1 containment"},
      {"a", "S\ta\t" + std::string(17 << 20, 'A') + "\nS\tb\tA\nL\ta\t+\tb\t+\t*\n", "a-b"},
      {"a", "L\ta\t+\tb\t+\t*\n", "a-b", "no S line"},
  });
  expect_refusals({
      {"a", "S\ta\t*\nL\ta\t+\tb", "line 2: a link's orientation"},
      {"a", "S\ta\t*\nS\ta\t*\n", "declared twice"},
      {"a", "H\tVN:Z:2.0\nE\t*\ta+\tb+\t0\n", "line 2: an E line lacks"},
  });
}

TEST(Gexf, ReadsAndRefuses) {
  const auto gexf = [](const std::string& type, const std::string& edges) {
    return "<?xml version='1.0'?><!-- <graphml> --><gexf xmlns='http://gexf.net/1.3'><graph "
           "defaultedgetype='" +
           type +
           "'><attributes class='node'><attribute id='0' title='town'/>"
           "</attributes><nodes><node id='p' label='p'><attvalues><attvalue for='0' value='Pisa'/>"
           "</attvalues><nodes><node id='q'/></nodes></node></nodes><edges>" +
           edges + "</edges></graph></gexf>";
  };
  const std::string both = "<edge source='p' target='q'/><edge source='q' target='p'/>";
  expect_reads({
      {"g", gexf("undirected", both), "p-q p-q"},
      {"g", gexf("directed", both), "p-q", "--repeats"},
      {"g", gexf("undirected", "<edge source='p' target='q' start='1'/>"), "p-q", "certain times"},
      {"g", gexf("undirected", "<x:edge xmlns:x='urn:x' source='p' target='q'/>"), "p q"},
  });
  expect_reads({{"g", gexf("mutual", ""), "Pisa q", "the id stands in"}}, {.label = "town"});
  EXPECT_EQ(
      parse_arcs(gexf("directed", "<edge source='p' target='q' type='mutual'/>"), "g").arcs.size(),
      2U);
  expect_refusals({
      {"g", gexf("directed", "<edge source='p'/>"), "lacks its target"},
      {"g", "<gexf><graph>", "before </gexf>"},
  });
}

TEST(Json, ReadsNodeLinkData) {
  expect_reads({
      {"j",
       R"({"edges": [{"target": 1, "source": 2.0, "w": NaN}, {"source": 1, "target": 2, "w": -Infinity}],
                "graph": {"directed": true, "nodes": 3}, "nodes": [{"id": 2}, {"id": 1}, {"id": 3}], "directed": false})",
       "1-2 1-2 3"},
      {"j",
       R"({"directed": true, "links": [{"from": "a", "to": "NaN"}, {"from": "NaN", "to": "a"}]})",
       "a-NaN", "--repeats"},
      {"j", R"({"nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, "target": 0}]})",
       "x-y"},
      {"j", R"({"nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 0, "target": 1}]})", "1-2",
       "positions"},
      {"j", R"({"nodes": [{"id": [0, 1]}, "z"], "links": [{"source": [0, 1], "target": "z"}]})",
       "[0, 1]-z"},
      {"j", R"({"nodes": [{"id": "a", "label": "Ann"}], "links": []})", "a", "--label label"},
      {"j", R"({"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
                "edges": [{"data": {"id": "e", "source": "a", "target": "b"}}]}})",
       "a-b"},
      {"j", R"([{"source": "a", "target": "b", "more": {"source": "c"}}])", "a-b"},
  });
  expect_refusals({
      {"j", R"({"nodes": [{"id": 1}], "adjacency": [[]]})", "not node-link data"},
      {"j", R"({"edges": [[1, 2]]})", "not node-link data"},
      {"j", "{\"source\": 1, \"target\": 2}\n{\"source\": 2, \"target\": 3}", "not node-link data"},
      {"j", "[{\"source\": 1, \"target\": 2},\n{\"source\": NaN, \"target\": 2}]",
       "line 2: a link lacks"},
      {"j", "{\"links\": [\n{\"source\": 1,", "line 2: the JSON is truncated"},
      {"j", "{\"links\": [],\n\n x \"and so on\"}", "line 3: bad JSON"},
      {"j", "{\"k\": " + std::string(2000, '['), "nest deeper"},
      {"j", "{\"k\": \"" + std::string(17 << 20, 'x'), "limit of 16 MiB"},
  });
}

TEST(Shapes, OtherFormatsAreRefusedByName) {
  std::string labels;
  for (int v = 0; v < 10'000; ++v) labels += std::to_string(v) + " town\n";
  expect_refusals({
      {"a", labels + "#\n1 2\n", "TGF"},
      {"a", "# a\nb\nc\n# b\nc\n", "LGL"},
      {"a", "# 0\n1 5\n2 7\n# 1\n2 6\n", "LGL"},
      {"a.lgl", "# 0\n1 5\n2 7\n", "LGL"},
      {"a", "1 Le Mans\n2 Tours\n#\n1 2 road\n", "TGF"},

      {"a", ";net\n[TITLE]\nx\n[PIPES]\n;id a b\nP1 1 2 100\n", "EPANET"},
      {"a.m", "function mpc = case9\n%% data\nmpc.bus = [\n1 3 0;\n];\n", "MATPOWER"},
      {"a", "t # 0\nv 0 1\nv 1 1\ne 0 1 2\n", "one-letter tag"},
      {"a", "| u | v |\n|--:|--:|\n| 1 | 2 |\n", "Markdown"},
      {"a", "[(1, 2), (2, 3)]\n", "brackets"},
      {"a", "[[1 2]\n [2 3]]\n", "brackets"},
      {"a", "array([[1, 2],\n       [2, 3]])\n", "brackets"},
      {"a", "('a', 'b')\n('b', 'c')\n", "brackets"},
      {"a", "u,v\na,\"['b', 'c']\"\nb,['c']\n", "brackets"},
      {"a", "0,0,1,1\n1,3,2,3\n0.2,0.6,0.2,0.3\n", "transposed"},
      {"a", "{1: [2, 3], 2: [3]}\n", "brackets"},
      {"a", "  (0, 1)\t1.0\n  (1, 2)\t1.0\n", "brackets"},
      {"a", "0 1 2\n1 2 0\n", "transposed"},
      {"a", "a,b,c,c\nb,c,a,d\n", "transposed"},
      {"a", ",0,1,2,3\nsource,a,b,c,e\ntarget,b,c,a,f\n", "transposed"},
      {"a", "1.0e+00 2.0e+00 3.0e+00 3.0e+00\n2.0e+00 3.0e+00 1.0e+00 4.0e+00\n", "transposed"},
      {"a", "\x93NUMPY", "NumPy"},
      {"a.xlsx", "PK\3\4", "workbook"},
      {"a", "\x80\4\x95", "pickle"},
  });
}

TEST(Shapes, ListsThatResembleThemAreStillRead) {
  const auto links = [](std::string_view text) { return sketch(parse_graph(text, "a.txt")); };
  const char* const triangle = "1-2 1-3 2-3";
  EXPECT_EQ(links("1 2 5\n2 3 7\n3 1 9\n"), triangle);
  EXPECT_EQ(links("1 2 0.5\n2 3 1\n3 1 0\n"), triangle);
  EXPECT_EQ(links("1 2\n2 3 8\n3 1\n"), triangle);
  EXPECT_EQ(links("# first\n1 2\n2 3\n# second\n3 1\n"), triangle);
  EXPECT_EQ(links("1 2\n2 3\n3 1\n#\n1 3\n"), triangle);
  EXPECT_EQ(links(" bus0 bus1 km\n0 1 2 3\n1 2 3 0\n2 3 1 4\n"), triangle);
  EXPECT_EQ(links("1 2 1 1\n2 3 1 1\n"), "1-2 2-3");
  EXPECT_EQ(links("1 2 1\n2 3 1\n"), "1-2 2-3");
  EXPECT_EQ(links("(0, 0)\t(0, 1)\n(0, 1)\t(1, 1)\n"), "(0, 0)-(0, 1) (0, 1)-(1, 1)");
  EXPECT_EQ(parse_graph("3 3\n1 2\n2 3\n3 1\n", "a.txt").format, Format::edge_list);
  for (const char* name : {"a.json", "a.sif", "a.gfa", "a.gexf"}) {
    expect_reads({{name, "1 2\n2 3\n", "1-2 2-3"}, {name, "# source target\nx y\n", "x-y"}});
  }
  expect_reads({{"a", "1 2 3 3\n2 3 1 4\n", "1-2 2-3", "--columns 1,2"}},
               {.format = Format::edge_list});
}

// A ring with chords, in a random one of the ways that arrays and spreadsheets print a matrix.
std::string printed_matrix(std::mt19937& dice) {
  const std::size_t size = dice() % 10 == 0 ? 300 : 4 + dice() % 9;
  const std::vector<std::vector<std::string>> styles{
      {"0", "1"},
      {"0.000000e+00", "1.000000e+00", "2.500000e+00"},
      {"False", "True"},
      {"0.0", "3.0", "7.0"},
      {"inf", "2", "5", "9"}};
  const auto& values = styles[dice() % styles.size()];
  const bool symmetric = dice() % 2 == 0;
  std::vector<std::vector<std::size_t>> matrix(size, std::vector<std::size_t>(size));
  for (std::size_t link = 0; link < size + size / 3; ++link) {
    const std::size_t u = link % size;
    const std::size_t v = link < size ? (u + 1) % size : dice() % size;
    matrix[u][v] = 1 + dice() % (values.size() - 1);
    if (symmetric) matrix[v][u] = matrix[u][v];
  }
  const char separator = " ,;\t"[dice() % 4];
  const std::string prefix = dice() % 2 == 0 ? "" : "n";
  const bool headed = dice() % 2 == 0;
  const bool named = dice() % 2 == 0;
  std::string text = headed && named ? std::string(1, separator) : "";
  for (std::size_t v = 0; headed && v < size; ++v) {
    text.append(prefix).append(std::to_string(v)) += v + 1 < size ? separator : '\n';
  }
  for (std::size_t u = 0; u < size; ++u) {
    if (named) text.append(prefix).append(std::to_string(u)) += separator;
    for (std::size_t v = 0; v < size; ++v)
      text.append(values[matrix[u][v]]) += v + 1 < size ? separator : '\n';
  }
  return text;
}

TEST(Shapes, DenseMatricesAreRefusedHoweverPrinted) {
  std::mt19937 dice(1);
  for (int round = 0; round < 150; ++round)
    expect_refusals({{"a", printed_matrix(dice), "matrix"}});
  std::string row;
  for (int v = 0; v < 20'000; ++v) row += std::to_string(v) + ' ';
  expect_refusals({
      {"a", "1 0,5 0,2\n0,5 1 0,7\n0,2 0,7 1\n", "matrix"},
      {"a", "2 -1 -1\n-1 2 -1\n-1 -1 2\n", "matrix"},
      {"a", "1 0 1 0 0\n1 1 0 0 1\n0 1 1 1 0\n", "matrix"},
      {"a", ";a;b;c\na;;4;\nb;;;2\nc;1;;\n", "matrix"},
      {"a", row + '\n' + row + '\n', "transposed"},
  });
}

}  // namespace
}  // namespace isthmus::io
