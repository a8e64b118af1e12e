"""GDAL's side of the sweep, in one process for all systems.

make FOLDER COUNT SEED   writes files in COUNT systems, and prints what GDAL knows of each
place                    prints where in WGS 84 GDAL puts each grid's centre (names on standard input)
"""

import json
import math
import os
import random
import sys

from osgeo import gdal, ogr, osr

gdal.UseExceptions()
osr.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")
CELL_METRES, SIDE, WGS84_SIDE = 10, 40, 200
# One of each rare kind, whatever the seed: axes, units, meridians and projections.
ALWAYS = [2048, 2056, 2065, 2066, 2136, 2218, 2314, 2326, 3002, 3031, 3035, 3078, 3167, 3388, 3844]
ALWAYS += [3857, 4087, 5041, 5472, 5514, 6201, 6247, 6933, 8044, 8441, 8857, 21781, 22275, 22300]
ALWAYS += [24370, 27200, 27572, 27700, 28992, 29371, 29871, 31281, 31300, 31467, 32661]
ALWAYS += [5221, 21780, 29701, 32761]


def in_map_order(system):
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def by_text(text):
    system = osr.SpatialReference()
    system.SetFromUserInput(text)
    return in_map_order(system)


WGS84 = by_text("EPSG:4326")


def attempt(work):
    try:
        return work()
    except (RuntimeError, TypeError):
        return None


def moved(source, target, point):
    result = attempt(lambda: osr.CoordinateTransformation(source, target).TransformPoint(*point))
    return result[:2] if result and math.isfinite(result[0]) else None


def write_grid(path, system, centre, dx, dy, side):
    grid = gdal.GetDriverByName("MEM").Create("", side, side, 1, gdal.GDT_Byte)
    grid.SetGeoTransform([centre[0] - dx * side / 2, dx, 0, centre[1] + dy * side / 2, 0, -dy])
    grid.SetSpatialRef(system)
    gdal.GetDriverByName("GTiff" if path.endswith(".tif") else "AAIGrid").CreateCopy(path, grid)


def write_square(path, system, centre, dx, dy):
    x, y = centre
    corners = [(x + i * dx, y + j * dy) for i, j in [(-1, -1), (-1, 1), (1, 1), (1, -1), (-1, -1)]]
    outline = ",".join(f"{x!r} {y!r}" for x, y in corners)
    shapefile = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource(path)
    layer = shapefile.CreateLayer("square", system, ogr.wkbPolygon)
    feature = ogr.Feature(layer.GetLayerDefn())
    feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POLYGON(({outline}))"))
    layer.CreateFeature(feature)


def make(folder, code, seed):
    system, chance = by_text(f"EPSG:{code}"), random.Random(f"{seed} {code}")
    area = system.GetAreaOfUse()
    span = (area.east_lon_degree - area.west_lon_degree) % 360 or 360
    longitude = (area.west_lon_degree + span * chance.uniform(0.2, 0.8) + 180) % 360 - 180
    south, north = area.south_lat_degree, area.north_lat_degree
    latitude = south + (north - south) * chance.uniform(0.2, 0.8)
    centre = moved(WGS84, system, (longitude, latitude)) or (1000, 1000)
    place = moved(system, WGS84, centre)
    os.mkdir(f"{folder}/{code}")
    stem, is_flat = f"{folder}/{code}/{code}", system.IsProjected()
    cell = CELL_METRES / system.GetLinearUnits() if is_flat else CELL_METRES / 111_195
    write_grid(f"{stem}-coded.tif", system, centre, cell, cell, SIDE)
    esri = attempt(lambda: system.ExportToWkt(["FORMAT=WKT1_ESRI"]))
    if esri:
        write_grid(f"{stem}-esri.asc", system, centre, cell, cell, SIDE)
        write_square(f"{stem}.shp", system, centre, cell * SIDE / 4, cell * SIDE / 4)
    proj = attempt(system.ExportToProj4)
    if proj and place and math.dist(moved(by_text(proj), WGS84, centre) or (0, 0), place) > 0.01:
        proj = None  # It leaves out the axes, and so is another system.
    if proj:
        write_grid(f"{stem}-keys.tif", by_text(proj), centre, cell, cell, SIDE)
    if place:
        dy = CELL_METRES / 111_195
        dx = dy / math.cos(math.radians(place[1]))
        write_grid(f"{stem}-wgs84.tif", WGS84, place, dx, dy, WGS84_SIDE)
    texts = [attempt(lambda: system.ExportToWkt([f"FORMAT={f}"])) for f in ("WKT1", "WKT2_2019")]
    return dict(code=code, centre=centre, place=place, esri=esri, proj=proj, wkt=texts)


def place_of(path):
    grid = gdal.Open(path)
    x, dx, _, y, _, dy = grid.GetGeoTransform()
    centre = x + dx * grid.RasterXSize / 2, y + dy * grid.RasterYSize / 2
    system = grid.GetSpatialRef()
    return system and moved(in_map_order(system), WGS84, centre)


if sys.argv[1] == "make":
    folder, count, seed = sys.argv[2], int(sys.argv[3]), sys.argv[4]
    kinds = osr.OSR_CRS_TYPE_PROJECTED, osr.OSR_CRS_TYPE_GEOGRAPHIC_2D
    listed = osr.GetCRSInfoListFromDatabase("EPSG")
    codes = sorted(int(info.code) for info in listed if info.type in kinds and not info.deprecated)
    chosen = sorted({*ALWAYS, *random.Random(seed).sample(codes, min(count, len(codes)))})
    print(json.dumps([make(folder, code, seed) for code in chosen]))
else:
    print(json.dumps([attempt(lambda: place_of(path)) for path in sys.stdin.read().splitlines()]))
