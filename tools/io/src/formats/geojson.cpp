// GeoJSON (RFC 7946): a collection of features, or one feature after another. Each is a record, and
// maps/ makes links of its lines.
#include "formats/json_parser.hpp"

namespace isthmus::io::detail {
namespace {

class GeoJsonParser final : public JsonParser {
  using JsonParser::JsonParser;

  // A collection, a feature or a geometry. Its type may come last.
  struct Object {
    std::size_t first_line;
    std::size_t first_point;
    std::string type;
    std::optional<std::size_t> depth;  // of its coordinates; 1 for a position, 2 for a line
    bool has_features = false;
  };

  [[nodiscard]] std::string context() const override {
    return is_in_feature_ ? fmt::format("feature {}: ", features_ + 1) : "";
  }

  void parse() override {
    for_each_document([&] { is_list() ? read_objects(true) : read_object(true); });
    if (skipped_ != 0 && drawn_.empty() && nodes_.size() == 0) {
      reading_.fail(0, "it has no lines, only {}; the first is {}",
                    counted(skipped_, "other feature"), first_skipped_);
    }
    if (skipped_ != 0) {
      reading_.remark("skipped {} other than lines; the first is {}",
                      counted(skipped_, "geometry", "geometries"), first_skipped_);
    }
    if (!options_.columns) {
      records_.drawing = {std::move(drawn_)};
      return;
    }
    records_.coordinates.geographic = std::ranges::all_of(records_.points, fits_degrees);
    records_.way = reading_.as_arcs() ? Way::unstated : Way::undirected;
  }

  void read_objects(bool are_features) {
    for_each([&](std::string_view) { read_object(are_features); });
  }

  void read_object(bool is_feature) {
    if (!is_object())
      fail("a feature or a geometry should be an object, not {}", shown(take().text));
    is_in_feature_ = true;
    Object object{drawn_.size(), records_.points.size()};
    for_each([&](std::string_view key) { read_member(key, object, is_feature); });
    if (object.has_features) return;
    if (object.type != "Feature" && (object.depth || !is_feature || !object.type.empty()))
      close_geometry(object);
    if (is_feature) add_feature(object);
  }

  void read_member(std::string_view key, Object& object, bool is_feature) {
    if (key == "geometry") {
      if (is_object()) return read_object(false);
      const auto& [text, kind] = take();
      if (kind != Kind::null) fail("the geometry should be an object, not {}", shown(text));
    } else if (!is_nested()) {
      if (key == "type") object.type = take().text;
      if (key == "id" && is_feature && !has_id_) read_property(key, false);
    } else if (is_one_of(key, {"paths", "arcs", "objects"})) {
      refuse_file(reading_, "Esri JSON or TopoJSON, not GeoJSON", kByOgr);
    } else if (is_object()) {
      if (key == "crs") read_system();
      // A collection's own properties may come before its features.
      if (key == "properties" && is_feature && !object.has_features &&
          object.type != "FeatureCollection")
        for_each([&](std::string_view name) { read_property(name, true); });
    } else if (key == "features") {
      object.has_features = true;
      is_in_feature_ = false;
      read_objects(true);
    } else if (key == "geometries") {
      read_objects(false);
    } else if (key == "coordinates") {
      object.depth = read_coordinates();
    }
  }

  void read_system() {
    for_each([&](std::string_view key) {
      if (is_object()) return read_system();
      if (key != "name" || is_list()) return;
      // Only these names stand for the longitude and latitude of RFC 7946.
      const std::string& name = take().text;
      records_.coordinates.system = name.ends_with("CRS84") || name.ends_with(":4326") ? "" : name;
    });
  }

  void read_property(std::string_view name, bool is_own) {
    if (is_nested() && !options_.keep_rows) return;
    const auto& [text, kind] = take();
    links_.set(links_.column(name), text, kind != Kind::string);
    has_id_ = has_id_ || (is_own && name == "id");
    if (!options_.columns || !is_own) return;
    std::string buffer;
    const std::string_view whole = kind == Kind::number ? whole_of_float(text, buffer) : "";
    if (name == options_.columns->first) ends_[0] = whole.empty() ? text : whole;
    if (name == options_.columns->second) ends_[1] = whole.empty() ? text : whole;
  }

  // Returns how many lists lie around the numbers, or 0 if there are none.
  std::size_t read_coordinates() {
    const std::size_t first = records_.points.size();
    std::array<double, 2> position{};
    std::size_t numbers = 0;
    std::size_t depth = 0;
    bool has_gap = false;
    for_each([&](std::string_view) {
      if (is_object() || (is_list() ? numbers : depth) != 0)
        fail("the coordinates should be lists of numbers");
      if (!is_list()) {
        const double value = take_coordinate();
        if (numbers++ < 2) position[numbers - 1] = value;
        return;
      }
      const std::size_t inner = read_coordinates();
      has_gap = has_gap || inner == 0;
      if (inner != 0 && depth != 0 && inner != depth) fail("the coordinates are nested unevenly");
      depth = std::max(depth, inner);
    });
    if (numbers == 1) fail("a position has only one number");
    if (depth == 1 && has_gap) fail("a position has no numbers");
    if (numbers != 0) records_.points.push_back({position[0], position[1]});
    if (depth == 1) drawn_.push_back({features_, first, records_.points.size()});
    return numbers != 0 || depth != 0 ? depth + 1 : 0;
  }

  double take_coordinate() {
    const auto& [text, kind] = take();
    if (const auto value = to_finite(text); value && kind == Kind::number) return *value;
    fail("a coordinate should be a finite number, not {}",
         kind == Kind::null ? "null or NaN" : shown(text));
  }

  void close_geometry(const Object& object) {
    const std::string_view type = object.type;
    if (type == "GeometryCollection") return;
    const std::size_t depth = type == "LineString" ? 2 : type == "MultiLineString" ? 3 : 0;
    if (depth == 0 && !is_one_of(type, {"Point", "MultiPoint", "Polygon", "MultiPolygon"}))
      fail("{} is no type of geometry", shown(type));
    if (!object.depth) fail("the {} has no coordinates", type);
    if (depth == 0 || object.depth == 0) {
      drawn_.resize(object.first_line);
      records_.points.resize(object.first_point);
      return skip((object.depth == 0 ? "an empty " : "a ") + object.type);
    }
    if (object.depth != depth) fail("the coordinates are not nested as those of a {}", type);
    for (const Origin& line : std::span(drawn_).subspan(object.first_line)) {
      if (line.end_point - line.first_point < 2) fail("a line has only one position");
    }
  }

  void skip(const std::string& what) {
    if (skipped_++ == 0) first_skipped_ = fmt::format("{} in feature {}", what, features_ + 1);
    has_skipped_ = true;
  }

  void add_feature(const Object& object) {
    const bool has_lines = object.first_line != drawn_.size();
    const bool is_named = !ends_[0].empty() && !ends_[1].empty();
    if (object.type.empty() && !has_lines && !has_skipped_ && depth() == 0)
      fail("this JSON is no GeoJSON feature");
    if (!has_lines && !is_named && !has_skipped_) skip("a null");
    if (options_.columns && has_lines && !is_named) {
      fail("the property {} that {} names is missing",
           shown(ends_[0].empty() ? options_.columns->first : options_.columns->second),
           option("columns"));
    }
    Edge ends{};
    if (is_named) ends = {nodes_.refer(ends_[0], line()), nodes_.refer(ends_[1], line())};
    if (is_named && has_lines) {
      records_.place(ends.u, records_.points[object.first_point]);
      records_.place(ends.v, records_.points[records_.points.size() - 1]);
    }
    has_lines || is_named ? links_.add(ends, line()) : links_.skip();
    if (options_.columns)
      records_.origins.push_back({features_, object.first_point, records_.points.size()});
    ends_ = {};
    has_id_ = has_skipped_ = is_in_feature_ = false;
    ++features_;
  }

  std::vector<Origin> drawn_;
  std::size_t features_ = 0;
  std::uint64_t skipped_ = 0;
  std::string first_skipped_;
  // Of the current feature.
  bool is_in_feature_ = false;
  std::array<std::string, 2> ends_;
  bool has_id_ = false;
  bool has_skipped_ = false;
};

}  // namespace

const Reader kGeoJsonReader = read_with<GeoJsonParser>;

}  // namespace isthmus::io::detail
