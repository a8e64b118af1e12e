// Short marks of the data that a session used (32-bit FNV-1a). They cover what decides the pixels
// and not how a file spells it. Recordings store them, so what goes into one must never change.
import type { Palette } from "../../../emulator/hardware/colour/palette.ts";
import type { Coverage } from "../../data/coverage.ts";
import type { Dem } from "../../data/dem.ts";
import { spacingInMetres } from "../../data/frame.ts";
import { forEachTile, TILE_CELLS } from "../../data/tiles.ts";

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

export function demFingerprint({ header, morton }: Dem): string {
  const { title, frame, heightUnit, minimum, maximum, step, offset, screen } = header;
  const { dx, dy } = spacingInMetres({ ...frame, crs: undefined });
  const place = [frame.width, frame.height, dx.toPrecision(9), dy.toPrecision(9)];
  const heights = [heightUnit, minimum, maximum, step, offset];
  let hash = hashValues([title, ...place, ...heights, screen.zoom, screen.reduction]);
  const block = new Uint8Array(2 * TILE_CELLS);
  forEachTile(frame, (firstKey) => {
    morton.read(2 * firstKey, block);
    hash = hashBytes(block, hash);
  });
  return hexadecimal(hash);
}

export function coverageFingerprint({ title, names, records }: Coverage): string {
  return hexadecimal(hashBytes(records, hashValues([title, ...[...names].flat()])));
}

export function paletteFingerprint(palette: Palette): string {
  return hexadecimal(hashValues(palette.flat()));
}

function hashValues(values: readonly (string | number)[]): number {
  return hashBytes(new TextEncoder().encode(values.join("\n")), FNV_BASIS);
}

function hashBytes(bytes: Uint8Array, start: number): number {
  let hash = start;
  for (let i = 0; i < bytes.length; i++) hash = Math.imul(hash ^ bytes[i], FNV_PRIME);
  return hash;
}

function hexadecimal(hash: number): string {
  return (hash >>> 0).toString(16).padStart(8, "0");
}
