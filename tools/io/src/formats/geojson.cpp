// GeoJSON (RFC 7946): a collection of features, or one feature after another. Each is a record, and
// maps/ makes links of its lines.
#include <charconv>
#include <cmath>

#include "formats/json_parser.hpp"

namespace isthmus::io::detail {
namespace {

class GeoJsonReader final : JsonParser {
 public:
  explicit GeoJsonReader(Reading& reading)
      : JsonParser(reading), nodes_(reading), list_(reading, Format::geojson) {}

  Records read(Source& source) {
    parse(source);
    Records& records = list_.records;
    if (skipped_ != 0) {
      if (drawing_.lines.empty() && nodes_.size() == 0)
        reading_.fail(0, "it has no lines, only {}; the first is {}",
                      counted(skipped_, "other feature"), first_skipped_);
      reading_.remark("skipped {} other than lines; the first is {}",
                      counted(skipped_, "geometry", "geometries"), first_skipped_);
    }
    // Only these names stand for the longitude and latitude of RFC 7946.
    const std::string& system = records.coordinates.system;
    if (system.ends_with("CRS84") || system.ends_with(":4326")) records.coordinates.system.clear();
    if (!reading_.options().columns) {
      records.drawing = std::move(drawing_);
    } else {
      const auto is_degrees = [](Point point) {
        return std::abs(point.x) <= 360 && std::abs(point.y) <= 90;
      };
      records.coordinates.geographic =
          std::all_of(records.points.begin(), records.points.end(), is_degrees);
      records.way = reading_.as_arcs() ? Way::unstated : Way::undirected;
      nodes_.finish(records);
    }
    return std::move(list_).finish();
  }

 private:
  enum class Role : std::uint8_t {
    document,
    features,
    geometries,
    object,
    properties,
    crs,
    coordinates
  };

  // A collection, a feature or a geometry. Its type may come last.
  struct Object {
    bool is_feature;  // by its place
    std::string type;
    std::size_t first_line;
    std::size_t first_point;
    std::size_t depth = 0;  // of the lists around its positions; 1 for a line
    bool has_coordinates = false;
    bool has_features = false;
  };

  [[nodiscard]] std::string context() const override {
    if (objects_.empty() || objects_.back().has_features) return {};
    return fmt::format("feature {}: ", features_ + 1);
  }

  Inside enter(Role role) {
    roles_.push_back(role);
    return Inside::events;
  }

  Inside on_open(bool is_object) override {
    const Role role = roles_.back();
    if (role == Role::coordinates) {
      if (is_object || numbers_ != 0) fail("the coordinates should be lists of numbers");
      line_starts_.push_back(list_.records.points.size());
      return enter(role);
    }
    if (role == Role::properties)
      return reading_.options().keep_rows ? Inside::as_json : Inside::skipped;
    if (role == Role::crs) return is_object ? enter(role) : Inside::skipped;
    if (role == Role::document && !is_object) return enter(Role::features);
    if (role != Role::object || (is_object && key_ == "geometry")) {
      if (!is_object) fail("a feature or a geometry should be an object");
      objects_.push_back(
          {role <= Role::features, "", drawing_.lines.size(), list_.records.points.size()});
      return enter(Role::object);
    }
    Object& object = objects_.back();
    if (key_ == "paths" || key_ == "arcs" || key_ == "objects") {
      reading_.fail(0,
                    "this is Esri JSON or TopoJSON, not GeoJSON; convert it with: ogr2ogr -f "
                    "GeoJSON lines.geojson {}",
                    shell_word(reading_.path()));
    }
    if (key_ == "geometry") fail("the geometry should be an object");
    if (is_object)
      return key_ == "crs" ? enter(Role::crs)
             : key_ == "properties" && object.is_feature && !object.has_features
                 ? enter_properties()
                 : Inside::skipped;
    if (key_ == "features") object.has_features = true;
    if (key_ != "coordinates")
      return key_ == "features"     ? enter(Role::features)
             : key_ == "geometries" ? enter(Role::geometries)
                                    : Inside::skipped;
    object.has_coordinates = true;
    line_starts_.assign(1, list_.records.points.size());
    return enter(Role::coordinates);
  }

  // A collection's own properties may come before its features.
  Inside enter_properties() {
    return objects_.back().type == "FeatureCollection" ? Inside::skipped : enter(Role::properties);
  }

  void on_value(std::string_view text, Kind kind) override {
    const Role role = roles_.back();
    if (role == Role::coordinates) {
      double value = 0;
      if (kind != Kind::number ||
          std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
        fail("a coordinate should be a finite number, not {}",
             kind == Kind::null ? "null or NaN" : shown(text));
      }
      if (numbers_ < 2) (numbers_ == 0 ? position_.x : position_.y) = value;
      ++numbers_;
    } else if (role == Role::properties) {
      list_.set(list_.column(key_), text, kind != Kind::string);
      const auto& asked = reading_.options().columns;
      std::string buffer;
      const std::string_view whole =
          asked && kind == Kind::number ? whole_of_float(text, buffer) : "";
      if (asked && key_ == asked->first) ends_[0] = whole.empty() ? text : whole;
      if (asked && key_ == asked->second) ends_[1] = whole.empty() ? text : whole;
      has_id_ = has_id_ || key_ == "id";
    } else if (role == Role::object) {
      if (key_ == "type") objects_.back().type = text;
      if (key_ == "id" && objects_.back().is_feature && !has_id_)
        list_.set(list_.column("id"), text, kind != Kind::string);
      if (key_ == "geometry" && kind != Kind::null)
        fail("the geometry should be an object, not {}", shown(text));
    } else if (role == Role::crs) {
      if (key_ == "name") list_.records.coordinates.system = text;
    } else {
      fail("a feature or a geometry should be an object, not {}", shown(text));
    }
  }

  void on_close() override {
    const Role closed = roles_.back();
    roles_.pop_back();
    if (closed == Role::coordinates) close_list();
    if (closed != Role::object) return;
    const Object& object = objects_.back();
    if (!object.has_features && object.type != "Feature" &&
        (object.has_coordinates || !object.is_feature || !object.type.empty()))
      close_geometry(object);
    if (object.is_feature && !object.has_features) add_feature(object);
    objects_.pop_back();
  }

  void close_list() {
    Object& object = objects_.back();
    PageArray<Point>& points = list_.records.points;
    const std::size_t start = line_starts_.back();
    line_starts_.pop_back();
    if (numbers_ == 1) fail("a position has only one number");
    if (std::exchange(numbers_, 0) != 0) {
      if (start != points.size() ||
          (points.size() != object.first_point && object.depth != line_starts_.size()))
        fail("the coordinates are nested unevenly");
      object.depth = line_starts_.size();
      points.push_back(position_);
    } else if (start != points.size() && line_starts_.size() + 1 == object.depth) {
      drawing_.lines.push_back({features_, start, points.size()});
    } else if (start == points.size() && object.depth != 0 && line_starts_.size() >= object.depth) {
      fail("a position has no numbers");
    }
  }

  void close_geometry(const Object& object) {
    if (object.type == "GeometryCollection") return;
    const std::size_t depth = object.type == "LineString"        ? 1
                              : object.type == "MultiLineString" ? 2
                                                                 : 0;
    if (depth == 0 && !is_one_of(object.type, {"Point", "MultiPoint", "Polygon", "MultiPolygon"}))
      fail("{} is no type of geometry", shown(object.type));
    if (!object.has_coordinates) fail("the {} has no coordinates", object.type);
    const bool is_empty = object.first_point == list_.records.points.size();
    if (depth == 0 || is_empty) {
      drawing_.lines.resize(object.first_line);
      list_.records.points.resize(object.first_point);
      return skip(is_empty ? "an empty " + object.type : "a " + object.type);
    }
    if (object.depth != depth) fail("the coordinates are not nested as those of a {}", object.type);
    for (const Origin& line : std::span(drawing_.lines).subspan(object.first_line)) {
      if (line.end_point - line.first_point < 2) fail("a line has only one position");
    }
  }

  void skip(const std::string& what) {
    if (skipped_++ == 0) first_skipped_ = fmt::format("{} in feature {}", what, features_ + 1);
    last_skipped_ = features_;
  }

  void add_feature(const Object& object) {
    Records& records = list_.records;
    const bool has_lines = object.first_line != drawing_.lines.size();
    if (object.type.empty() && !has_lines && last_skipped_ != features_ && objects_.size() == 1)
      fail("this JSON is no GeoJSON feature");
    const auto& asked = reading_.options().columns;
    const bool is_named = !ends_[0].empty() && !ends_[1].empty();
    if (!has_lines && !is_named && last_skipped_ != features_) skip("a null");
    if (asked && has_lines && !is_named)
      fail("the property {} that {} names is missing",
           shown(ends_[0].empty() ? asked->first : asked->second), option("columns"));
    Edge ends{};
    if (is_named) ends = {nodes_.refer(ends_[0], line()), nodes_.refer(ends_[1], line())};
    if (is_named && has_lines) {
      records.place(ends.u, records.points[object.first_point]);
      records.place(ends.v, records.points[records.points.size() - 1]);
    }
    if (has_lines || is_named) {
      list_.add(ends, line());
    } else {
      list_.skip();
    }
    if (asked) records.origins.push_back({features_, object.first_point, records.points.size()});
    ends_ = {};
    has_id_ = false;
    ++features_;
  }

  std::vector<Role> roles_{Role::document};
  std::vector<Object> objects_;
  std::vector<std::size_t> line_starts_;  // among the points, of each open list of coordinates
  Point position_{};
  std::size_t numbers_ = 0;  // of that position so far
  std::array<std::string, 2> ends_;
  bool has_id_ = false;
  std::size_t features_ = 0;
  std::uint64_t skipped_ = 0;
  std::size_t last_skipped_ = SIZE_MAX;
  std::string first_skipped_;
  Drawing drawing_;
  Nodes nodes_;
  RecordList list_;
};

}  // namespace

Records read_geojson(Reading& reading, Source& source, const Layout&) {
  return GeoJsonReader(reading).read(source);
}

}  // namespace isthmus::io::detail
