#include <cmath>
#include <numbers>
#include <random>

#include <isthmus/io/geojson.hpp>

#include "cases.hpp"

namespace isthmus::io {
namespace {

std::string feature(const std::string& type, const std::string& coordinates,
                    const std::string& properties = "null") {
  return R"({"geometry": {"coordinates": )" + coordinates + R"(, "type": ")" + type +
         R"("}, "properties": )" + properties + R"(, "type": "Feature"})";
}

std::string lines(const std::vector<std::string>& all) {
  std::string text;
  for (const std::string& coordinates : all) text += feature("LineString", coordinates) + '\n';
  return text;
}

TEST(Maps, LinesMeetWhereTheyShareAPoint) {
  const char* const tee = "0 0-1 0 1 0-2 0 1 0-1 1";
  expect_reads({
      {"a", lines({"[[0, 0], [0.5, 0.1], [1, 0], [1, 0], [2, 0]]", "[[1.0, -0.0, 35], [1, 1]]"}),
       tee},
      {"a", "\x1E" + feature("MultiLineString", "[[[0, 0], [1, 0], [2, 0]], [[1, 0], [1, 1]]]"),
       tee},
      {"a",
       R"({"features": [)" + feature("Point", "[1, 1]") + ',' +
           feature("LineString", "[[0, 0], [1, 1]]") + "]}",
       "0 0-1 1", "a Point in feature 1"},
      {"a", "name;WKT\nx;MULTILINESTRING Z ((0 0 5, 1 0 5, 2 0 5), (1 0 9, 1 1 9))\n", tee},
      {"a", "id,geom\n7,\"SRID=4326;LINESTRING(0 0,1 1)\"\n8,POINT (1 1)\n", "0 0-1 1", "line 3"},
      {"a", "x1,y1,x2,y2\n0,0,1,0\n1,0,2,0\n1,0,1,1\n", tee},
      {"a", "bus0,bus1,geometry\na,b,'LINESTRING (0 0, 1 1)'\nb,c,'LINESTRING (1 1, 2 2)'\n",
       "a-b b-c"},
      {"a", lines({"[[179, 5], [180, 5]]", "[[-180, 5], [-179, 5]]"}), "179 5-180 5 180 5--179 5"},
      {"a", lines({"[[0, 0], [1, 1]]", "[[1, 1], [0, 0]]"}), "0 0-1 1 0 0-1 1",
       "on top of another"},
  });
  const std::string named = feature("LineString", "[[0, 0], [1, 1]]", R"({"u": 7.0, "v": "b"})");
  expect_reads({{"a", named, "7-b"}}, {.columns = {{"u", "v"}}});
}

TEST(Maps, BrokenGeometriesNameTheirFeature) {
  for (const char* broken :
       {"[[0, 0]]", "[[0, 0], [1]]", "[[0, 0], [NaN, 1]]", "[[0, 0], [1e999, 1]]",
        "[[0, 0], [\"1\", 1]]", "[0, 0]", "[[[0, 0], [1, 1]]]", "[[0, 0], [], [1, 1]]",
        "[[0, 0], [[1, 1]]]", "7"}) {
    expect_refusals({{"a", lines({"[[0, 0], [1, 1]]", broken}), "line 2: feature 2: "}});
  }
  using namespace std::string_view_literals;
  expect_refusals({
      {"a", "wkt\n\"LINESTRING (0 0, 1 1)\"\n\"LINESTRING (0 0, nan 1)\"\n",
       "line 3: the geometry"},
      {"a.shp", "\0\0\x27\x0A\0\0\0\0"sv, "ogr2ogr -f GeoJSON lines.geojson a.shp"},
      {"a.osm", "<?xml version='1.0'?><osm/>", "osmium export a.osm"},
  });
}

TEST(Maps, SnapJoinsLooseEnds) {
  const auto snapped = [](const std::vector<std::string>& all, double reach) {
    return sketch(parse_graph(lines(all), "a", {.snap = reach}));
  };
  EXPECT_EQ(snapped({"[[500, 500], [900, 500]]", "[[700, 502], [700, 900]]"}, 2),
            "500 500-700 500 700 500-900 500 700 500-700 900");
  EXPECT_EQ(snapped({"[[500, 500], [900, 500]]", "[[700, 502], [700, 900]]"}, 1.9),
            "500 500-900 500 700 502-700 900");
  const std::string small = R"({"crs": {"properties": {"name": "EPSG:3857"}}, "features": [)" +
                            feature("MultiLineString", "[[[0, 0], [1, 0]], [[1.25, 0], [2, 0]]]") +
                            "]}";
  EXPECT_EQ(parse_graph(small, "a", {.snap = 0.5}).names.size(), 3U);
  const auto vertices = [](const std::vector<std::string>& all) {
    return parse_graph(lines(all), "a", {.snap = 1}).names.size();
  };
  EXPECT_EQ(vertices({"[[179, 0], [179.999998, 0]]", "[[-179.999998, 0], [-179, 0]]"}), 3U);
  EXPECT_EQ(vertices({"[[0, 89], [0, 89.999998]]", "[[170, 89.999998], [170, 89]]"}), 3U);
  EXPECT_EQ(
      vertices({"[[0, 0], [1, 0]]", "[[1.000001, 0], [2, 0]]", "[[1.000003, 0.000001], [1, 1]]"}),
      4U);
}

TEST(Maps, NearMissesAreThoseOfAPlainSearch) {
  std::mt19937 dice(1);
  const auto near = [&](double centre) {
    return centre + static_cast<double>(dice() % 1'000'000) * 1e-9;
  };
  // Short lines towards the north, at 60 degrees, where a degree of longitude is half as long.
  constexpr double kMetres = 6'371'008.8 * std::numbers::pi / 180;
  constexpr double kLength = 2e-5;
  std::vector<Coordinates::Point> feet(400);
  std::string text = "lon1,lat1,lon2,lat2\n";
  for (auto& [x, y] : feet) {
    x = std::stod(std::to_string(near(10)));
    y = std::stod(std::to_string(near(60)));
    text += std::to_string(x) + ',' + std::to_string(y) + ',' + std::to_string(x) + ',' +
            std::to_string(y + kLength) + '\n';
  }
  int wanted = 0;
  for (const auto& foot : feet) {
    for (const double y : {foot.y, foot.y + kLength}) {
      double least = INFINITY;
      for (const auto& other : feet) {
        const double gap = std::max({0.0, other.y - y, y - other.y - kLength});
        if (&other != &foot)
          least = std::min(least, kMetres * std::hypot((other.x - foot.x) / 2, gap));
      }
      wanted += least <= 1 ? 1 : 0;
    }
  }
  EXPECT_GT(wanted, 100);
  EXPECT_TRUE(parse_graph(text, "a").notes.at(0).starts_with("found " + std::to_string(wanted) +
                                                             " loose ends"))
      << wanted;
}

TEST(Maps, AreWrittenWithTheirShapesAndProperties) {
  const std::string text =
      feature("Point", "[9, 9]") +
      feature("LineString", "[[0, 0], [0.5, 1], [1, 0]]",
              R"({"name": "<a\"", "kv": 1.50, "n": [1, {"x": "y"}], "cut_off": "x"})");
  const LoadedGraph map = parse_graph(text, "a", {.keep_rows = true, .keep_coordinates = true});
  EXPECT_EQ(map.rows.origin(0), 1U);
  std::string written;
  GeoJsonWriter writer(map, [&](std::string_view bytes) { written += bytes; });
  writer.link(0, {{"cut_off", "1", true}});
  writer.point(1, {});
  writer.finish();
  EXPECT_EQ(written, R"({"type": "FeatureCollection", "features": [
{"type": "Feature", "properties": {"source": "0 0", "target": "1 0", "name": "\u003ca\"", "kv": 1.50, "n": [1, {"x": "y"}], "cut_off_": "x", "cut_off": 1}, "geometry": {"type": "LineString", "coordinates": [[0, 0], [0.5, 1], [1, 0]]}},
{"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [1, 0]}}
]}
)");
  EXPECT_THROW(GeoJsonWriter(parse_graph("1 2\n", "a"), {}), InputError);
}

}  // namespace
}  // namespace isthmus::io
