#include <unistd.h>

#include <isthmus/bridge_forest.hpp>

#include "report/heavy_part.hpp"
#include "report/short_names.hpp"
#include "shell.hpp"

namespace isthmus::test {
namespace {

using ReportPage = Shell;

/// What a reader sees of some HTML.
std::string without_tags(const std::string& html) {
  std::string text;
  bool is_in_tag = false;
  for (const char c : html) {
    if (c == '<' || c == '>')
      is_in_tag = c == '<';
    else if (!is_in_tag)
      text += c;
  }
  return text;
}

testing::AssertionResult reads_in_order(const std::string& page,
                                        std::initializer_list<std::string> phrases) {
  std::string rest = without_tags(page.substr(page.find("<main>")));
  for (const std::string& phrase : phrases) {
    if (testing::AssertionResult found = holds(rest, phrase); !found) return found;
    rest.erase(0, rest.find(phrase) + phrase.size());
  }
  return testing::AssertionSuccess();
}

class PlannersPage : public Shell {
 protected:
  PlannersPage() {
    write("net.csv",
          "cable,source,target,duct\nK1,plant,a,D1\nK2,a,b,D2\nK3,b,plant,D3\nK4,b,farm,D2\nK5,x,y,"
          "D4\n");
    write("homes.csv", "site,homes\na,300\nb,70\nfarm,7\nx,4000\ny,321\n");
  }
};

TEST_F(PlannersPage, LeadsWithWhatIsDarkAndThenTheWorstOfEachKind) {
  EXPECT_TRUE(reads_in_order(
      output("isthmus report net.csv --source plant --weights homes.csv --group duct"),
      {"Without a source already: 4,321 homes, or 92.0% of all. At x and y.",
       "plant is the only source for 377 homes.",
       "Worst pair of linksK1 plant – aand K3 plant – bcuts off 377 homes",
       "Worst linkK4 b → farmcuts off 7 homes", "Worst site, source asidebcuts off 7 homes",
       "Worst ductD2 2 linkscuts off 7 homes", "Worst pairs", "cablehomes cut off", "Worst links",
       "Out of 4, those that split"}));
}

TEST_F(PlannersPage, CallsABlackoutABlackout) {
  write("dark.txt", "1 1\n2 3\n3 4\n4 2\n");
  const std::string page = output("isthmus report dark.txt --source 1");
  EXPECT_TRUE(
      reads_in_order(page, {"Without a source already: 3 vertices", "No source feeds anything"}));
  EXPECT_FALSE(holds(page, "Worst"));
  EXPECT_TRUE(reads_in_order(output("isthmus report net.csv"),
                             {"2 separate parts already. Outside the main one: 2 vertices"}));
}

TEST_F(PlannersPage, TellsTwoCablesOfOneRouteApart) {
  write("twins.csv", "cable,source,target\n<i>A,hub,port\nB&B,hub,port\n");
  const std::string page = output("isthmus report twins.csv --repeats keep");
  EXPECT_TRUE(reads_in_order(
      page, {"&lt;i&gt;A hub – portand B&amp;B hub – port", "No one link's failure"}));
  EXPECT_FALSE(holds(page, "<i>A"));
}

TEST_F(PlannersPage, SaysWhichPairsItHasNotSought) {
  EXPECT_TRUE(
      holds(output("isthmus report net.csv --source plant --source farm"), "different sources"));
  EXPECT_FALSE(holds(output("isthmus report net.csv --source plant"), "different sources"));
}

TEST_F(PlannersPage, PricesTheRepairs) {
  write("offers.csv", "source,target,cost\nfarm,plant,9000\nfarm,a,1200\n");
  const std::string page = output("isthmus report net.csv --candidates offers.csv");
  EXPECT_TRUE(
      reads_in_order(page, {"Building 1 candidate for 1,200 leaves 1 bridge and 2 separate parts.",
                            "Links to build", "farm – a1,200"}));
  EXPECT_FALSE(holds(page, "9,000"));
}

/// Lines in a row, each of which zigzags `bends` times.
std::string zigzags(int lines, int bends) {
  std::string table = "name,wkt\n";
  for (int line = 0; line < lines; ++line) {
    table += 'L' + std::to_string(line) + ",\"LINESTRING (";
    for (int at = 0; at <= bends + 1; ++at) {
      const int height = at == bends + 1 ? 0 : at % 2 * (1 + at * 7919 % 997) * lines * bends;
      table += (at == 0 ? "" : ", ") + std::to_string(1000 * (line * (bends + 1) + at)) + ' ' +
               std::to_string(1000 + height);
    }
    table += ")\"\n";
  }
  return table;
}

TEST_F(ReportPage, DrawsTheShapesOfLinesWithinItsSize) {
  write("bend.csv", "name,wkt\nL1,\"LINESTRING (1000 1000, 1500 1000, 2000 1000, 2000 2000)\"\n");
  EXPECT_TRUE(holds(output("isthmus report bend.csv"),
                    "<polyline class=\"bridge\" points=\"140.0,748.0 860.0,748.0 860.0,28.0\">"));
  for (const auto& [lines, bends] : {std::pair{3, 40'000}, std::pair{600, 200}}) {
    write("map.csv", zigzags(lines, bends));
    const std::string page = output("isthmus report map.csv");
    EXPECT_TRUE(holds(page, lines < 400 ? "<polyline" : "class=\"backdrop\""));
    EXPECT_LT(page.size(), 2'000'000U);
  }
}

TEST_F(ReportPage, KeepsMarkupInNamesAsTextInABrowser) {
  std::string browser = run("command -v chromium || command -v chromium-browser").out;
  ASSERT_FALSE(browser.empty()) << "chromium is not on PATH";
  browser.pop_back();

  write("<u>net.tsv", "source\ttarget\na\tb\nb\tc\nc\ta\nc\t</title></svg><em id=x>R&D</em>\n");
  output("isthmus report '<u>net.tsv' --output page.html");
  const std::string page = output(
      "timeout 120 '" + browser + "'" + (geteuid() == 0 ? " --no-sandbox" : "") +
      " --headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
      " --disable-component-update --disable-sync --user-data-dir=profile --dump-dom"
      " \"file://$PWD/page.html\"");

  EXPECT_TRUE(holds(page, "<h1>Weak points of &lt;u&gt;net.tsv</h1>"));
  EXPECT_TRUE(
      holds(page, ">&lt;/title&gt;&lt;/svg&gt;&lt;em id=x&gt;R&amp;D&lt;/em&gt;</bdi></td>"));
  EXPECT_TRUE(holds(page, "<line class=\"bridge\""));
  EXPECT_TRUE(holds(page, "Messages in each round"));
  EXPECT_FALSE(holds(page, "<em"));
  EXPECT_FALSE(holds(page, "<u>net.tsv</"));
}

TEST_F(ReportPage, StaysSmallForManyRoundsAndLongNames) {
  const std::string path = output("isthmus generate path -n 100000 | isthmus report -");
  EXPECT_LT(path.size(), 300'000U);
  EXPECT_TRUE(holds(path, "cuts off <strong>50,000</strong> vertices"));

  std::string star = "source,target\n";
  for (int i = 0; i < 390; ++i) star += "hub," + std::string(3000, '&') + std::to_string(i) + '\n';
  write("star.csv", star);
  EXPECT_LT(output("isthmus report star.csv --top 1000").size(), 2'000'000U);
}

TEST_F(ReportPage, DrawsEveryKindOfGraph) {
  write("lone.txt", "1 1\n");
  for (const std::string graph :
       {"cat lone.txt", "isthmus generate cycle -n 1000", "isthmus generate islands -n 1000",
        "isthmus generate star -n 30"}) {
    const std::string page = output(graph + " | isthmus report -");
    EXPECT_TRUE(holds(page, "<circle")) << graph;
    EXPECT_FALSE(holds(page, "nan\"") || holds(page, "inf\"")) << graph;
  }
  EXPECT_TRUE(holds(output("isthmus report -"), "The graph is empty."));
  EXPECT_TRUE(holds(output("isthmus report kite.txt --algorithm local"), ">guess 1</text>"));
  EXPECT_TRUE(holds(output("isthmus report kite.txt --source 10"), "cuts off 5 vertices"));
}

TEST_F(ReportPage, DrawsOnTheFilesCoordinatesWithNorthAtTheTop) {
  write("map.gml", R"(graph [
    node [ id 1 label "Oslo" Latitude 59.9 Longitude 10.7 ]
    node [ id 2 label "Rome" Latitude 41.9 Longitude 12.5 ]
    node [ id 3 label "Brest" Latitude 48.4 Longitude -4.5 ]
    node [ id 4 label "Unplaced" ]
    edge [ source 1 target 4 ] edge [ source 4 target 2 ] edge [ source 2 target 3 ] ])");
  const std::string page = output("isthmus report map.gml --label label");
  const auto at = [&](const std::string& name, const std::string& axis) {
    return std::stod(
        page.substr(page.rfind(axis + "=\"", page.find("<title>" + name + ':')) + 4, 9));
  };
  EXPECT_LT(at("Oslo", "cy"), at("Brest", "cy"));
  EXPECT_LT(at("Brest", "cy"), at("Rome", "cy"));
  EXPECT_LT(at("Brest", "cx"), at("Oslo", "cx"));
  EXPECT_NEAR(at("Unplaced", "cy"), (at("Oslo", "cy") + at("Rome", "cy")) / 2, 1);
  // 15.2 degrees of longitude at 50 degrees north, against 18 of latitude.
  EXPECT_NEAR((at("Oslo", "cx") - at("Brest", "cx")) / (at("Rome", "cy") - at("Oslo", "cy")), 0.54,
              0.02);
}

TEST_F(ReportPage, StaysSmallForALargeMap) {
  constexpr int kVertices = 40'000;
  std::string gml = "graph [\n";
  for (int v = 0; v < kVertices; ++v) {
    gml += "node [ id " + std::to_string(v) + " graphics [ x " + std::to_string(v * 37 % 1009) +
           " y " + std::to_string(v * 101 % 997) + " ] ]\n";
    if (v > 0)
      gml += "edge [ source " + std::to_string(v / 2) + " target " + std::to_string(v) + " ]\n";
  }
  write("large.gml", gml + "]\n");
  const std::string page = output("isthmus report large.gml");
  EXPECT_TRUE(holds(page, "class=\"backdrop\""));
  EXPECT_TRUE(holds(page, ">worst link: 16,385</text>"));
  EXPECT_LT(page.size(), 1'000'000U);
}

TEST_F(ReportPage, ListsAChainAsOneRowAndLabelsTheWorstBridge) {
  const std::string page = output("isthmus generate path -n 1001 | isthmus report -");
  EXPECT_TRUE(holds(page, ">worst link: 500</text>"));
  EXPECT_TRUE(holds(page, "first of 500 in a chain, down to 1<"));
  EXPECT_TRUE(
      holds(page, "<td class=\"rank\">2</td><td class=\"name\"><bdi>500</bdi> → <bdi>501</bdi>"));
  EXPECT_FALSE(holds(page, "<td class=\"rank\">3<"));

  // The worst by weight is far from the middle of the forest.
  write("weights.txt", "3 5\n0 1234.5\n");
  EXPECT_TRUE(holds(
      output("isthmus generate path -n 1001 | isthmus report - --source 2 --weights weights.txt"),
      ">worst link: 1,234.50</text>"));
}

TEST_F(ReportPage, ShowsNewLinksSourcesAndArticulationPoints) {
  const std::string page = output("isthmus report kite.txt --source 2");
  EXPECT_TRUE(holds(page, "<title>New link 5 – 10</title>"));
  EXPECT_TRUE(holds(page, "<tr><td class=\"name\"><bdi>5</bdi> – <bdi>10</bdi></td></tr>"));
  EXPECT_TRUE(holds(page, "<title>Source 2</title>"));
  EXPECT_TRUE(holds(page, "<title>3 cuts off 2 vertices</title>"));
  EXPECT_TRUE(holds(page, "<details id=\"run\">"));
  EXPECT_FALSE(holds(page, "id=\"notes\""));
}

TEST(ShortNames, StayDistinctAndShowWhereTheyDiffer) {
  const std::string filler(40, 'x');
  const std::vector<std::string> names{"short", filler + "end", "é" + filler + "North" + filler,
                                       "é" + filler + "South" + filler};
  const std::vector<std::string> cut = report::shortened(names, 24);
  EXPECT_EQ(cut[0], "short");
  EXPECT_EQ(cut[1], std::string(15, 'x') + "…xxxxxend");
  EXPECT_TRUE(holds(cut[2], "North") && holds(cut[3], "South"));

  std::vector<std::string> many;
  for (int bits = 0; bits < 16; ++bits) {
    many.push_back(filler);
    for (int bit = 0; bit < 4; ++bit) many.back() += std::to_string(bits >> bit & 1) + filler;
  }
  const std::vector<std::string> shorter = report::shortened(many, 24);
  EXPECT_EQ(std::set(shorter.begin(), shorter.end()).size(), many.size());
  for (const std::string& name : shorter) EXPECT_LT(name.size(), 36U);
}

TEST(HeavyPart, StartsAtTheCentroidAndAccountsForEveryVertex) {
  BridgeForest caterpillar;
  for (Vertex node = 0; node < 1000; ++node) {
    caterpillar.labels.push_back(node);
    caterpillar.sizes.push_back(node == 700 ? 5000 : 1);
    if (node > 0) caterpillar.links.push_back({node % 2 == 1 ? node - 1 : node - 2, node});
  }
  const auto trees = report::heavy_part(caterpillar).trees;
  ASSERT_EQ(trees.size(), 1U);
  EXPECT_EQ(trees[0][0].node, 700U);
  EXPECT_EQ(trees[0][1].node, 698U);
  Vertex vertices = 0;
  for (const report::HeavyNode& heavy : trees[0])
    vertices += caterpillar.sizes[heavy.node] + heavy.hidden;
  EXPECT_EQ(vertices, 5999U);
}

}  // namespace
}  // namespace isthmus::test
