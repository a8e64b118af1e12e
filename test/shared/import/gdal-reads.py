"""Prints what GDAL reads from each file named on standard input: a line of JSON, or null."""
import json
import math
import struct
import sys

from osgeo import gdal

MOST_CELLS = 100_000

gdal.UseExceptions()
gdal.PushErrorHandler("CPLQuietErrorHandler")


def read(path):
    dataset = gdal.Open(path)
    band = dataset.GetRasterBand(1)
    count = band.XSize * band.YSize
    if count > MOST_CELLS:
        return None
    cells = struct.unpack(f"{count}d", band.ReadRaster(buf_type=gdal.GDT_Float64))
    shown = band.GetMaskBand().ReadRaster()
    scale, offset = band.GetScale() or 1, band.GetOffset() or 0
    finite = lambda value: value if math.isfinite(value) else None
    return {
        "size": [band.XSize, band.YSize],
        "geoTransform": [finite(value) for value in dataset.GetGeoTransform()],
        "values": [finite(cell * scale + offset) if mask else None for cell, mask in zip(cells, shown)],
    }


for line in sys.stdin:
    try:
        print(json.dumps(read(line.strip())))
    except (RuntimeError, AttributeError):
        print("null")
