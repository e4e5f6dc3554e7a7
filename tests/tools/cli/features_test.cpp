// Answers as GeoJSON.
#include <nlohmann/json.hpp>

#include "shell.hpp"

namespace isthmus::test {
namespace {

/// The ring (0 0), (1 0), (1 1), and a tail from there by a bend to (3 3).
class Features : public Shell {
 protected:
  Features() {
    write("pipes.csv", R"~(WKT,name,street
"LINESTRING (0 0, 1 0)",south,High
"LINESTRING (1 0, 1 1)",east,Low
"LINESTRING (1 1, 0 0)",west,High
"LINESTRING (1 1, 2 1, 3 3)",<tail>,Lane
)~");
  }

  /// For each feature, these properties and then its coordinates.
  nlohmann::json drawn(const std::string& arguments, const std::vector<std::string>& keys) {
    output("isthmus " + arguments + " -o map.geojson");
    const nlohmann::json map = nlohmann::json::parse(read("map.geojson"));
    nlohmann::json rows = nlohmann::json::array();
    for (const nlohmann::json& feature : map.at("features")) {
      nlohmann::json& row = rows.emplace_back();
      for (const std::string& key : keys) row.push_back(feature.at("properties").at(key));
      const nlohmann::json& geometry = feature.at("geometry");
      row.push_back(geometry.is_null() ? geometry : geometry.at("coordinates"));
    }
    return rows;
  }
};

TEST_F(Features, OfLinksKeepTheirShapesAndAttributes) {
  EXPECT_EQ(drawn("bridges pipes.csv --side", {"name", "cut_off", "side"}),
            R"([["<tail>", 1, "3 3", [[1, 1], [2, 1], [3, 3]]]])"_json);
  EXPECT_EQ(drawn("cuts pipes.csv", {"class"}).size(), 3U);
  EXPECT_EQ(drawn("cuts pipes.csv --source '0 0'", {"name", "class", "cut_off"}),
            R"([["south", 1, 3, [[0, 0], [1, 0]]], ["west", 1, 3, [[1, 1], [0, 0]]]])"_json);
}

TEST_F(Features, OfVerticesArePoints) {
  EXPECT_EQ(drawn("articulation pipes.csv --impact", {"vertex", "cut_off"}),
            R"([["1 1", 1, [1, 1]]])"_json);
  EXPECT_EQ(drawn("outages pipes.csv --group street --members", {"scenario"}),
            R"([["High", [0, 0]], ["Lane", [3, 3]]])"_json);
}

TEST_F(Features, TakeTheirPlacesFromATableOfNodes) {
  write("cables.csv", "cable,source,target\nA,hub,port\nB,hub,port\nC,port,buoy\n");
  write("sites.csv", "site,lon,lat\nhub,1,50\nport,2,51\nspare,3,52\n");
  write("offers.csv", "source,target,cost\nspare,hub,2.5\n");
  const std::string input = " cables.csv --nodes sites.csv";
  EXPECT_EQ(drawn("cuts" + input, {"cable"}),
            R"([["A", [[1, 50], [2, 51]]], ["B", [[1, 50], [2, 51]]]])"_json);
  EXPECT_EQ(drawn("bridges" + input, {"cable"}), R"([["C", null]])"_json);
  EXPECT_EQ(drawn("augment --candidates offers.csv" + input, {"cost"}),
            R"([[2.5, [[3, 52], [1, 50]]]])"_json);
}

TEST_F(Features, NeedCoordinates) {
  const Finished done = run("isthmus augment kite.txt -o map.geojson");
  EXPECT_EQ(done.status, 1);
  EXPECT_TRUE(holds(done.err, "coordinates"));
  EXPECT_EQ(files().count("map.geojson"), 0U);
  EXPECT_TRUE(holds(run("isthmus blocks pipes.csv -o map.geojson").err, "named like GeoJSON"));
}

TEST_F(Features, OpenInGdal) {
  output("isthmus bridges pipes.csv --impact -o map.geojson");
  const std::string listing = output("ogrinfo -al map.geojson");
  EXPECT_TRUE(holds(listing, "cut_off (Integer) = 1"));
  EXPECT_TRUE(holds(listing, "LINESTRING (1 1,2 1,3 3)"));
}

}  // namespace
}  // namespace isthmus::test
