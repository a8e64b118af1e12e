// The names of a raster's classes, from the files that GDAL and ArcGIS leave beside it.
import { decodeText } from "../../../../emulator/common/text.ts";
import type { SourceFile } from "../../../data/source-file.ts";
import { readDbf } from "./dbf.ts";
import { sidecar } from "../raster.ts";
import { elements, readXml, type XmlElement } from "../xml.ts";

type Row = Readonly<Record<string, unknown>>;

export async function classNamesBeside(
  file: SourceFile,
  band: number,
): Promise<Map<number, string>> {
  const table = sidecar(file, ".vat.dbf");
  const rows = table ? readDbf(table, sidecar(file, ".vat.cpg")) : [];
  const auxiliary = sidecar(file, ".aux.xml");
  const bands = elements(
    auxiliary && (await readXml(decodeText(auxiliary.bytes))),
    "PAMRasterBand",
  );
  const xml = bands.find(({ attributes }) => attributes.band === String(band));
  return new Map([
    ...namesInTable(rows.filter((row) => row !== undefined)),
    ...namesInTable(attributeTable(xml)),
    ...texts(xml, "Category").entries(),
  ]);
}

function texts(xml: XmlElement | undefined, name: string): string[] {
  return elements(xml, name).map(({ text }) => text);
}

function attributeTable(xml: XmlElement | undefined): Row[] {
  const columns = elements(xml, "FieldDefn").map((field) => texts(field, "Name").at(0) ?? "");
  return elements(xml, "Row").map((element) => {
    const cells = texts(element, "F");
    const row = Object.fromEntries(columns.map((column, i) => [column, cells.at(i)]));
    return columns.some((column) => /^value$/i.test(column))
      ? row
      : { value: element.attributes.index, ...row };
  });
}

/** The names are in the first column that holds words. */
function namesInTable(rows: readonly Row[]): [number, string][] {
  const columns = Object.keys(rows.at(0) ?? {});
  const isWord = (cell: unknown): boolean => typeof cell === "string" && Number.isNaN(Number(cell));
  const valueColumn = columns.find((column) => /^value$/i.test(column));
  const nameColumn = columns.find((column) => rows.some((row) => isWord(row[column])));
  if (valueColumn === undefined || nameColumn === undefined) return [];
  return rows.flatMap(({ [valueColumn]: value, [nameColumn]: name }) =>
    typeof name === "string" ? [[Number(value), name] as const] : [],
  );
}
