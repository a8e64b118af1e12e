// Spells a system in well-known text, version 1, which is all that GDAL reads beside a grid.
import { formatTerms, groundUnitOf, isGeographic, termsOf, unitTerm } from "./proj-string.ts";
import { METHODS, parametersOf, projectionTerms, sameTerms, settled } from "./projections.ts";
import { figureTerms } from "./projector.ts";
import type { Datum } from "./registry.ts";
import { DATUM_WORDS, type System } from "./system.ts";

const DIRECTIONS = new Map([
  ["e", 'AXIS["Easting",EAST]'],
  ["n", 'AXIS["Northing",NORTH]'],
  ["w", 'AXIS["Westing",WEST]'],
  ["s", 'AXIS["Southing",SOUTH]'],
]);
const KROVAK_PARALLEL = 'PARAMETER["pseudo_standard_parallel_1",78.5]';
const WEB_MERCATOR =
  "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs";

export function formatWkt(system: System): string {
  const { code, datum, projection, unit } = system;
  if (isGeographic(projection)) return globe(datum, unit, code);
  const method = methodNodes(system);
  // Without axes, GDAL turns Krovak's south and west, and may swap a pole's.
  const needsAxes =
    projection.get("proj") === "krovak" || Math.abs(Number(projection.get("lat_0"))) === 90;
  const directions = Array.from(projection.get("axis") ?? (needsAxes ? "en" : ""));
  const axes = directions.flatMap((to) => DIRECTIONS.get(to) ?? []);
  return node(
    "PROJCS",
    nameOf(system),
    globe(datum, 1),
    ...(method ?? [
      node("PROJECTION", projection.get("proj") === "unknown" ? "unknown" : "custom_proj4"),
    ]),
    node("UNIT", groundUnitOf(unit)?.replace("us-", "US survey ") ?? "unknown", unit),
    ...axes,
    ...(method || projection.get("proj") === "unknown" ? [] : [extension(system)]),
    ...authority(code),
  );
}

function node(keyword: string, name: string, ...parts: (string | number)[]): string {
  const rounded = parts.map((part) => (typeof part === "number" ? +part.toPrecision(15) : part));
  return `${keyword}[${[`"${name.replaceAll('"', "")}"`, ...rounded].join(",")}]`;
}

function authority(code: number | undefined): string[] {
  return code === undefined ? [] : [`AUTHORITY["EPSG","${code}"]`];
}

function nameOf({ code, name = "unknown", datum, projection, unit }: System): string {
  if (code === undefined) return name;
  const zone = (Number(projection.get("lon_0")) + 183) / 6;
  const half = Number(projection.get("y_0")) ? "S" : "N";
  const utm = settled(termsOf(`+proj=utm +zone=${zone}${half === "S" ? " +south" : ""}`));
  const isUtm = Number.isInteger(zone) && unit === 1 && sameTerms(projection, utm);
  return isUtm ? `${datum.known?.shortName} / UTM zone ${zone}${half}` : `EPSG:${code}`;
}

function globe(datum: Datum, degrees: number, code?: number): string {
  const { known, axis, inverseFlattening, meridian } = datum;
  const shift = givenShift(datum);
  return node(
    "GEOGCS",
    known?.shortName ?? "unknown",
    node(
      "DATUM",
      known?.name ?? "unknown",
      node("SPHEROID", "unnamed", axis, inverseFlattening),
      ...(shift ? [`TOWGS84[${shift}]`] : []),
      ...authority(known?.code),
    ),
    node("PRIMEM", meridianName(datum), meridian),
    node("UNIT", degrees === 1 ? "degree" : "unnamed", (degrees * Math.PI) / 180),
    ...authority(code),
  );
}

/** GDAL finds the shift of "NTF (Paris)" only if the meridian has its name too. */
function meridianName({ known, meridian }: Datum): string {
  return meridian ? (/\((\w+)\)$/.exec(known?.shortName ?? "")?.[1] ?? "unnamed") : "Greenwich";
}

/** The registry's shifts are left out: GDAL has them, and picks one by place. */
function givenShift({ shifts }: Datum): string | undefined {
  const given = shifts.find(({ area }) => area === undefined);
  return given && [...given.parameters, 0, 0, 0, 0].slice(0, 7).join(",");
}

/** The first method whose parameters give the same projection back. */
function methodNodes({ projection, unit }: System): string[] | undefined {
  for (const method of METHODS) {
    // The Swiss projection is Hotine's about its centre, and would pass for his other form too.
    const isMisleading = projection.get("proj") === "somerc" && method.terms.includes("no_uoff");
    if (!method.parameters || isMisleading) continue;
    const names = { ...method.parameters, x_0: "false_easting", y_0: "false_northing" };
    const held = Object.entries(parametersOf(projection, method)).filter(([key]) => key in names);
    const back = projectionTerms(method, Object.fromEntries(held));
    if (projection.get("proj") !== "tmerc") back.set("axis", projection.get("axis") ?? "enu");
    if (!sameTerms(settled(back), projection)) continue;
    const values = new Map(held);
    const parameters = Object.entries(names).map(([key, name]) =>
      node("PARAMETER", name, (values.get(key) ?? 0) / (name.startsWith("false") ? unit : 1)),
    );
    if (method.wkt === "Krovak") parameters.push(KROVAK_PARALLEL);
    return [node("PROJECTION", method.wkt), ...parameters];
  }
  return undefined;
}

/** Where WKT 1 has no name for a projection, GDAL takes a PROJ string in its place. */
function extension({ datum, projection, unit }: System): string {
  const terms = [formatTerms(projection), ...datumTerms(datum), unitTerm(unit)];
  const isWeb = unit === 1 && sameTerms(projection, termsOf("+proj=webmerc"));
  return node(
    "EXTENSION",
    "PROJ4",
    `"${isWeb ? WEB_MERCATOR : terms.join(" ").replaceAll('"', "")}"`,
  );
}

function datumTerms(datum: Datum): string[] {
  const { known, meridian, shifts } = datum;
  const word = [...DATUM_WORDS].find(([, code]) => code === known?.code)?.[0];
  if (word && !givenShift(datum)) return [`+datum=${word}`];
  const shift = givenShift(datum) ?? shifts.at(0)?.parameters.join(",");
  return [
    figureTerms(datum),
    ...(meridian ? [`+pm=${meridian}`] : []),
    ...(shift ? [`+towgs84=${shift}`] : []),
  ];
}
