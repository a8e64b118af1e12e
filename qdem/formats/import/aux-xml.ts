// The .aux.xml file in which GDAL, QGIS and ArcGIS keep what they cannot write into a raster.
import { decodeText, parseDecimal } from "../../../emulator/common/text.ts";
import { parseCrs } from "../coordinates/crs.ts";
import type { Observer } from "../../../emulator/common/observer.ts";
import type { SourceFile } from "../../data/source-file.ts";
import {
  isVoidWord,
  refuse,
  refuseDamage,
  scalingOf,
  voidOfAllBands,
  type Auxiliary,
} from "./raster.ts";
import { elements, readXml, type XmlElement } from "./xml.ts";

/** `band` is counted from 1. */
export async function readAuxiliary(
  file: SourceFile,
  band: number,
  observer: Observer,
): Promise<Auxiliary> {
  const xml = await readXml(decodeText(file.bytes));
  if (xml?.name !== "PAMDataset")
    refuseDamage(file, "is cut off or damaged: mend it or take it away");
  const textIn = (parent: XmlElement | undefined, name: string): string | undefined =>
    elements(parent, name).at(0)?.text.trim() || undefined;
  const bands = elements(xml, "PAMRasterBand");
  const own = bands.find(({ attributes }) => attributes.band === String(band));
  const number = (name: string): number | undefined => {
    const text = textIn(own, name);
    if (text === undefined) return undefined;
    if (name === "NoDataValue" && isVoidWord(text)) return NaN;
    return (
      parseDecimal(text) ??
      refuse(file, `gives ${name} as "${text.slice(0, 30)}", which is not a number`)
    );
  };

  const geoTransform = textIn(xml, "GeoTransform")
    ?.split(",")
    .map((word) => parseDecimal(word) ?? NaN);
  if (geoTransform && (geoTransform.length !== 6 || geoTransform.some(Number.isNaN))) {
    refuseDamage(file, "is damaged: its GeoTransform is not six numbers");
  }
  const system = textIn(xml, "SRS") ?? textIn(xml, "WKT");
  const reference = system === undefined ? undefined : await parseCrs(system);
  if (system !== undefined && !reference) {
    observer.note?.({
      kind: "left-out",
      file: file.name,
      text: "gives no coordinate system that QDEM knows",
    });
  }
  const allBands = elements(xml, "MDI").find(
    ({ attributes }) => attributes.key === "NODATA_VALUES",
  );
  return {
    reference,
    geoTransform,
    hasControlPoints: ["GCP", "SourceGCPs"].some((name) => elements(xml, name).length > 0),
    voidMark: voidOfAllBands(file, allBands?.text, observer) ?? number("NoDataValue"),
    scaling: scalingOf(number("Scale"), number("Offset")),
    unitName: textIn(own, "UnitType"),
  };
}
