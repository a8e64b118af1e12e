"""Writes roms/epsg.json from PROJ's copy of the EPSG dataset. Needs python3-gdal and proj-bin.

qdem/formats/coordinates/registry.ts reads it, and says what a row holds.
"""

import json
import math
import re
import sqlite3
import subprocess
from collections import defaultdict
from pathlib import Path

from osgeo import gdal, osr

gdal.PushErrorHandler("CPLQuietErrorHandler")
osr.UseExceptions()
database = sqlite3.connect(
    next(path for folder in osr.GetPROJSearchPaths() if (path := Path(folder, "proj.db")).exists())
)
DATUM_TERMS = r"\+(datum|ellps|a|b|rf|R|pm|towgs84|nadgrids|wktext|no_defs|vunits)\b\S*"
USUAL_TERMS = r"\+(units=m|lat_0=0|lon_0=0|x_0=0|y_0=0|k=1|k_0=1)(?!\S)"
ARC_SECOND = math.radians(1 / 3600)
exported_shifts = defaultdict(list)


def query(sql, *values):
    return database.execute(sql, values).fetchall()


def key(name):
    """As registry.ts makes it."""
    return re.sub(r"[^a-z0-9]", "", re.sub(r"^(D|GCS)_| ensemble$", "", name).lower())


def aliases(table, code):
    sql = "SELECT alt_name FROM alias_name WHERE table_name=? AND auth_name='EPSG' AND code=?"
    return [name for (name,) in query(sql, table, code)]


def number(value):
    return f"{value:.13g}"


def system(code):
    found = osr.SpatialReference()
    found.ImportFromEPSG(int(code))
    return found


def system_row(code, found, datum):
    wkt = json.loads(found.ExportToPROJJSON())
    try:
        terms = found.ExportToProj4()
    except RuntimeError:
        terms = f"+proj=unknown +to_meter={found.GetLinearUnits()}"
    if shift := re.search(r"towgs84=(\S+)", terms):
        exported_shifts[datum].append([float(n) for n in shift[1].split(",")[:3]])
    if "nadgrids=@null" in terms:
        terms = "+proj=webmerc"
    if found.IsGeographic() and found.GetAngularUnitsName() == "grad":
        terms += " +grads"
    axes = "".join(axis["direction"][0] for axis in wkt["coordinate_system"]["axis"][:2])
    if axes in ("ws", "sw") and "+axis" not in terms:
        terms += f" +axis={axes}u"
    # ArcGIS's text leaves out the axes, so only its name tells such a system.
    needs_names = "unknown" in terms or "+axis" in terms
    names = [wkt["name"], *aliases("projected_crs", code)] if needs_names else []
    terms = " ".join(re.sub(f"{DATUM_TERMS}|{USUAL_TERMS}", "", terms).split())
    return [terms, *sorted(set(map(key, names)))]


def geocentric(axis, inverse_flattening, longitude, latitude):
    squared = (2 - 1 / inverse_flattening) / inverse_flattening
    normal = axis / math.sqrt(1 - squared * math.sin(latitude) ** 2)
    across = normal * math.cos(latitude)
    up = normal * (1 - squared) * math.sin(latitude)
    return [across * math.cos(longitude), across * math.sin(longitude), up]


def helmert(step, found, box):
    """A step of a pipeline as seven position-vector parameters. Small ones add up."""
    terms = dict(re.findall(r"\+(\w+)=(\S+)", step))
    values = lambda *names: [float(terms.get(name, 0)) for name in names]
    if terms["proj"] == "longlat":
        # Tokyo 1892's longitudes are turned, though its meridian is Greenwich.
        is_own_meridian = float(found.GetAttrValue("PRIMEM", 1)) != 0
        turn = 0 if is_own_meridian else float(terms["pm"]) * 3600
        return [0] * 5 + [turn if "+inv" in step else -turn, 0]
    if terms["proj"] == "geogoffset":
        centre = [math.radians(box[1] + box[3]) / 2, math.radians(box[0] + box[2]) / 2]
        moved = [at + by * ARC_SECOND for at, by in zip(centre, values("dlon", "dlat"))]
        figure = found.GetSemiMajor(), found.GetInvFlattening()
        start, end = geocentric(*figure, *centre), geocentric(6378137, 298.257223563, *moved)
        # The vertical part would act sideways away from the centre.
        up = geocentric(1, math.inf, *centre)
        rise = sum((b - a) * u for a, b, u in zip(start, end, up))
        return [b - a - rise * u for a, b, u in zip(start, end, up)] + [0] * 4
    sense = -1 if terms.get("convention") == "coordinate_frame" else 1
    turn = [sense * angle for angle in values("rx", "ry", "rz")]
    (scale,), pivot, shift = values("s"), values("px", "py", "pz"), values("x", "y", "z")
    for i in range(3):
        j, k = (i + 1) % 3, (i + 2) % 3
        shift[i] -= (turn[j] * pivot[k] - turn[k] * pivot[j]) * ARC_SECOND + pivot[i] * scale / 1e6
    return [-value if "+inv" in step else value for value in [*shift, *turn, scale]]


def encloses(outer, inner):
    span = lambda box: (box[3] - box[1]) % 360 or 360
    fits = span(outer) == 360 or (inner[1] - outer[1]) % 360 + span(inner) <= span(outer)
    return fits and outer[0] <= inner[0] and outer[2] >= inner[2]


def shifts(code, found, exported):
    """The shifts to WGS 84 that need no grid file, so that the first to cover a point is PROJ's."""
    command = f"projinfo -s EPSG:{code} -t EPSG:4326 --spatial-test intersects --single-line"
    command += " --grid-check discard_missing -o PROJ,WKT2:2019"
    listing = subprocess.run(command.split(), capture_output=True, text=True, check=True).stdout
    ranked = []
    for text in listing.split("Operation No.")[1:]:
        pipeline, box = re.search(r"^\+proj.*", text, re.M), re.findall(r"BBOX\[(.*?)\]", text)
        if not pipeline or not box or re.search("ballpark|gridshift|\\+dx=", text, re.I):
            continue
        box = [float(edge) for edge in box[-1].split(",")]
        steps = pipeline[0].split("+step")
        steps = [s for s in steps if re.search("=(helmert|molobadekas|geogoffset|longlat.*pm=)", s)]
        total = [sum(parts) for parts in zip([0] * 7, *(helmert(s, found, box) for s in steps))]
        title = text.split("\n")[2]
        accuracy = re.search(r", ([\d.]+) m,", title)
        rank = "- offshore" in title, float(accuracy[1]) if accuracy else math.inf
        ranked.append((rank, box, total if any(total[3:]) else total[:3]))
    kept, others = [], list(exported)
    for _, box, total in sorted(ranked, key=lambda shift: shift[0]):
        if any(encloses(earlier, box) for earlier, _ in kept):
            others.append(total[:3])
        else:
            kept.append((box, total))
    rows = [box + total for box, total in kept]
    for other in others:
        if all(math.dist(other, row[4:7] or row) > 5 for row in rows):
            rows.append(other)
    return [",".join(number(round(n, 4) + 0) for n in row) for row in rows]


def datum_row(code):
    sql = "SELECT code, name FROM geodetic_crs WHERE auth_name='EPSG' AND datum_code=?"
    users = query(f"{sql} AND type LIKE 'geographic%' ORDER BY deprecated, type, code", code)
    found = system(users[0][0])
    ((name,),) = query("SELECT name FROM geodetic_datum WHERE auth_name='EPSG' AND code=?", code)
    names = [name, users[0][1], *aliases("geodetic_datum", code)]
    meridian = float(found.GetAttrValue("PRIMEM", 1))
    figure = [found.GetSemiMajor(), found.GetInvFlattening(), meridian]
    return [
        name.removesuffix(" ensemble"),
        users[0][1],
        " ".join(sorted(set(map(key, names)))),
        ",".join(map(number, figure)),
        *shifts(users[0][0], found, exported_shifts[code]),
    ]


systems, datums = {}, set()
codes = query(
    "SELECT code FROM crs_view WHERE auth_name='EPSG' AND type NOT IN ('vertical', 'geocentric')"
)
for code in sorted(int(code) for (code,) in codes):
    found = system(code)
    if found.IsCompound():
        sql = "SELECT horiz_crs_code FROM compound_crs WHERE auth_name='EPSG' AND code=?"
        height_unit = found.GetTargetLinearUnits("VERT_CS")
        systems[code] = [f"={query(sql, code)[0][0]}", number(height_unit)]
        continue
    base = json.loads(found.ExportToPROJJSON())
    base = base.get("base_crs", base)["id"]["code"]
    ((datum,),) = query("SELECT datum_code FROM geodetic_crs WHERE auth_name='EPSG' AND code=?", base)
    datums.add(int(datum))
    systems[code] = [str(datum), *system_row(code, found, int(datum))]

((version,),) = query("SELECT value FROM metadata WHERE key='EPSG.VERSION'")
table = {
    "notice": f"Derived, through PROJ, from the EPSG Geodetic Parameter Dataset {version}, which IOGP"
    " owns and provides without warranty. Its terms of use apply: https://epsg.org/terms-of-use.html"
    " The datum shifts are merged and rounded here, and are not to be taken for EPSG's own.",
    "datums": ["|".join([str(code), *datum_row(code)]) for code in sorted(datums)],
    "systems": ["|".join([str(code), *row]) for code, row in systems.items()],
}
Path(__file__).parent.with_name("roms").joinpath("epsg.json").write_text(
    json.dumps(table, indent=2) + "\n"
)
