// The files beside a grid that we write: the .prj of an .asc, and any left from an earlier grid.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import {
  checkWritable,
  explaining,
  isInput,
  writeWhole,
} from "../../../../emulator/ui/host/files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { decodeText } from "../../../../emulator/common/text.ts";
import type { Frame } from "../../../data/frame.ts";
import type { Observer } from "../../../../emulator/common/observer.ts";
import { epsgCode } from "../../../formats/coordinates/proj-string.ts";
import { matchName } from "../../../session/disk/data-disk.ts";

/** GDAL lets these overrule a grid's place, voids or cells. We write none, so none is ours. */
const OVERRULING = [".aux.xml", ".msk", ".ovr", ".vat.dbf"];

/** Nothing is written if the grid's .prj would replace a file that is not QDEM's own. */
export async function withCompanions(
  path: string,
  frame: Frame,
  observer: Observer,
  writeCells: () => Promise<void>,
): Promise<void> {
  checkWritable(path);
  const isAscii = extname(path).toLowerCase() === ".asc";
  const prjPath = path.slice(0, -extname(path).length) + ".prj";
  const settlePrj = isAscii ? await planPrj(prjPath, path, frame, observer) : undefined;
  await writeCells();
  await noteLostSystem(path, frame, observer);
  settlePrj?.();
  const stale = OVERRULING.map((ending) => path + ending);
  if (!isAscii && frame.crs === undefined) stale.push(prjPath);
  for (const found of stale.flatMap((other) => inAnyCase(other) ?? [])) {
    if (!isInput(found) || found !== prjPath) noteLeft(found, path, observer);
  }
}

/** Gives what to do about the .prj once the grid is written. */
async function planPrj(
  prjPath: string,
  gridPath: string,
  frame: Frame,
  observer: Observer,
): Promise<(() => void) | undefined> {
  const { formatPrj, isOwnPrj, describes } = await import("../../../formats/export/prj.ts");
  const wanted = await formatPrj(frame);
  const found = inAnyCase(prjPath);
  if (found === undefined) {
    return wanted === undefined ? undefined : () => writeWhole(prjPath, wanted);
  }
  const text = readText(found);
  const mayChange = (await isOwnPrj(text)) && !isInput(found) && !hasOtherOwner(found, gridPath);
  if (mayChange) {
    return () => {
      if (wanted === undefined) rmSync(found);
      else writeWhole(found, wanted);
      observer.note?.({
        kind: "companion",
        text:
          wanted === undefined
            ? `removed ${found}, which QDEM wrote for an earlier grid`
            : `replaced ${found}`,
      });
    };
  }
  if (text === wanted || (await describes(text, frame))) return undefined;
  if (wanted === undefined) return () => noteLeft(found, gridPath, observer);
  throw new InputError(
    `cannot write ${gridPath}: ${found} belongs to other data and would misplace it; choose another name`,
  );
}

async function noteLostSystem(path: string, { crs }: Frame, observer: Observer): Promise<void> {
  const isCodeInTiff = extname(path).toLowerCase() !== ".asc" && epsgCode(crs ?? "") !== undefined;
  if (crs === undefined || isCodeInTiff) return;
  if (await (await import("../../../formats/export/prj.ts")).formatPrj({ crs })) return;
  observer.note?.({
    kind: "left-out",
    file: path,
    text: `has no coordinate system: QDEM cannot spell out ${crs.slice(0, 60)} (gdal_edit.py -a_srs adds it)`,
  });
}

/** A shapefile or a grid of the same stem reads the same .prj. */
function hasOtherOwner(prjPath: string, gridPath: string): boolean {
  const stem = prjPath.slice(0, -".prj".length);
  return [".shp", ".bil", ".flt", ".xyz", ".asc"].some(
    (ending) => ![undefined, join(gridPath)].includes(inAnyCase(stem + ending)),
  );
}

function noteLeft(companion: string, path: string, observer: Observer): void {
  observer.note?.({
    kind: "companion",
    file: companion,
    text: `was there before and is left alone: delete it if it does not fit the new ${path}`,
  });
}

function inAnyCase(path: string): string | undefined {
  const folder = dirname(path);
  const names = explaining(`cannot look in the folder ${folder}`, () => readdirSync(folder));
  const name = matchName(basename(path), names);
  return name === undefined ? undefined : join(folder, name);
}

/** The file is not marked as an input, so it may still be replaced. */
function readText(path: string): string {
  return decodeText(explaining(`cannot read ${path}`, () => readFileSync(path)));
}
