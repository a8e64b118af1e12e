// The names of a raster's classes, from the files that GDAL and ArcGIS leave beside it.
import { decodeText } from "../../../emulator/text.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { readDbf } from "./dbf.ts";
import { sidecar } from "./raster.ts";
import { elements, unescapeXml } from "./xml.ts";

type Row = Readonly<Record<string, unknown>>;

export function classNamesBeside(file: SourceFile, band: number): Map<number, string> {
  const table = sidecar(file, ".vat.dbf");
  const auxiliary = sidecar(file, ".aux.xml");
  const bands = elements(auxiliary ? decodeText(auxiliary.bytes) : "", "PAMRasterBand");
  const xml = bands.find(({ attribute }) => attribute("band") === String(band))?.content ?? "";
  return new Map([
    ...namesInTable(table ? readDbf(table).filter((row) => row !== undefined) : []),
    ...namesInTable(attributeTable(xml)),
    ...texts(xml, "Category").entries(),
  ]);
}

function texts(xml: string, name: string): string[] {
  return elements(xml, name).map(({ content }) => unescapeXml(content));
}

function attributeTable(xml: string): Row[] {
  const columns = elements(xml, "FieldDefn").map(
    ({ content }) => texts(content, "Name").at(0) ?? "",
  );
  return elements(xml, "Row").map(({ attribute, content }) => {
    const cells = texts(content, "F");
    const row = Object.fromEntries(columns.map((column, i) => [column, cells.at(i)]));
    return columns.some((column) => /^value$/i.test(column))
      ? row
      : { value: attribute("index"), ...row };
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
