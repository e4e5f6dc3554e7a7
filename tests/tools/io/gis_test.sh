#!/bin/bash
# Reads what GDAL and osmium write, by the advice that the command gives, and has GDAL read the
# answers. Usage: gis_test.sh FOLDER_OF_ISTHMUS
set -euo pipefail
PATH=$1:$PATH
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

expect() {
  grep -qF -- "$1" <<<"$2" || { echo "no '$1' in: $2" >&2; exit 1; }
}

# Runs the command that the refusal of a file ends with.
convert() {
  rm -f lines.geojson
  advice=$(isthmus bridges "$1" 2>&1 || true)
  expect "convert it with: " "$advice"
  eval "${advice#*convert it with: }"
}

# A ring with a gap of 0.2 m, a spur, and a planned main that would close a second ring.
cat >pipes.csv <<'END'
WKT,street,status
"LINESTRING (13.4 52.5,13.41 52.5,13.41 52.51)",South,built
"LINESTRING (13.41 52.51,13.400003 52.500001)",West,built
"LINESTRING (13.41 52.51,13.415 52.513,13.42 52.52)","=Spur ""<b>""",built
"LINESTRING (13.42 52.52,13.41 52.5)",East,planned
END
options=(--snap 1 --where 'status!=planned' --quiet)

for name in pipes.shp 'my pipes.gpkg' pipes.fgb; do
  ogr2ogr -a_srs EPSG:4326 -nlt LINESTRING -select street,status "$name" pipes.csv
  convert "$name"
  expect '--snap 1' "$(isthmus summary lines.geojson 2>&1)"
  isthmus bridges lines.geojson "${options[@]}" --top 20 -o worst.geojson
  worst=$(ogrinfo -al worst.geojson)
  expect 'Feature Count: 1' "$worst"
  expect 'street (String) = =Spur "<b>"' "$worst"
  expect 'cut_off (Integer) = 1' "$worst"
  expect 'LINESTRING (13.41 52.51,13.415 52.513,13.42 52.52)' "$worst"
done

isthmus outages lines.geojson "${options[@]}" --group street --top 3 --members -o dry.geojson
expect 'POINT (13.42 52.52)' "$(ogrinfo -al dry.geojson)"

ogr2ogr -f GeoJSONSeq sequence.geojsons pipes.shp
ogr2ogr -f CSV -lco GEOMETRY=AS_WKT -nlt MULTILINESTRING text.csv pipes.shp
ogr2ogr -t_srs EPSG:25833 projected.geojson pipes.shp
for name in sequence.geojsons text.csv projected.geojson; do
  isthmus bridges "$name" "${options[@]}" -o worst.geojson
  expect 'Feature Count: 1' "$(ogrinfo -al -so worst.geojson)"
done
expect 'UTM zone 33N' "$(ogrinfo -al -so worst.geojson)"

cat >town.osm <<'END'
<?xml version="1.0"?>
<osm version="0.6">
  <node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="1"/>
  <node id="3" lat="1" lon="1"/><node id="4" lat="2" lon="2"/>
  <way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="primary"/></way>
  <way id="2"><nd ref="3"/><nd ref="4"/><tag k="highway" v="track"/></way>
</osm>
END
osmium cat town.osm -o town.osm.pbf
for name in town.osm town.osm.pbf; do
  convert "$name"
  test "$(isthmus bridges lines.geojson --quiet)" = $'1 1\t2 2'
done
