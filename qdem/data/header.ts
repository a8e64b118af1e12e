// The header file: all that QDEM knows of a DEM but its heights.
import { SCREEN_HEIGHT } from "../../emulator/hardware/colour/colour-system.ts";
import { LENGTH_UNITS, type Frame, type LengthUnit } from "./frame.ts";
import type { CompactGrid } from "./grid.ts";
import { chooseHeightScale, type HeightScale } from "./height-scale.ts";
import { EARTH_RADIUS } from "../procedures/rules/ground.ts";
import { radiusOf } from "./planet.ts";
import { fitToScreen, type ScreenScale } from "./screen-scale.ts";
import { Fields, formatFields, type FileFormat } from "./fields.ts";
import { frameFields, readFrame } from "./frame-fields.ts";

export const HEADER_FORMAT: FileFormat = { kind: "header", version: 1 };

export interface Header extends HeightScale {
  readonly title: string;
  readonly frame: Frame;
  readonly heightUnit: LengthUnit;
  readonly screen: ScreenScale;
}

/** A header as its file has it. */
export interface StoredHeader {
  readonly name: string;
  readonly header: Header;
  /** The checksum of the Morton file that the header was stored with. */
  readonly checksum?: string;
}

export function headerOf(grid: CompactGrid): Header {
  return headerWithScale(grid, chooseHeightScale(grid.heights));
}

export function headerWithScale(
  { title, frame, heightUnit }: Omit<CompactGrid, "heights">,
  scale: HeightScale,
): Header {
  return { title, frame, heightUnit, ...scale, screen: fitToScreen(frame) };
}

export function formatHeader(header: Header, checksum?: string): string {
  const radius = radiusOf(header.frame);
  return formatFields(HEADER_FORMAT, [
    ["title", header.title],
    ...frameFields(header.frame),
    // The radius is for qdem.out, which cannot find it in the coordinate system.
    ["radius", radius === EARTH_RADIUS ? undefined : radius],
    ["height unit", header.heightUnit],
    ["minimum", header.minimum],
    ["maximum", header.maximum],
    ["height step", header.step],
    ["height offset", header.offset],
    ["screen zoom", header.screen.zoom],
    ["screen reduction", header.screen.reduction],
    ["morton checksum", checksum],
  ]);
}

export function parseHeader(bytes: Uint8Array, name: string): Header {
  return parseStoredHeader(bytes, name).header;
}

export function parseStoredHeader(bytes: Uint8Array, name: string): StoredHeader {
  const fields = new Fields(HEADER_FORMAT, bytes, name);
  const header: Header = {
    title: fields.text("title"),
    frame: readFrame(fields),
    heightUnit: fields.choice("height unit", LENGTH_UNITS),
    minimum: fields.number("minimum"),
    maximum: fields.number("maximum"),
    step: fields.positive("height step"),
    offset: fields.number("height offset"),
    screen: {
      zoom: fields.whole("screen zoom", 1, SCREEN_HEIGHT),
      reduction: fields.whole("screen reduction", 1, 64),
    },
  };
  const { zoom, reduction } = header.screen;
  if (header.minimum > header.maximum) throw fields.mistake("the minimum is above the maximum");
  if (reduction & (reduction - 1) || (reduction > 1 && zoom > 1)) {
    throw fields.mistake("the screen reduction must be a power of two, and 1 if there is a zoom");
  }
  const radius = radiusOf(header.frame);
  if (fields.optional("radius") !== undefined && Math.abs(fields.number("radius") - radius) > 1) {
    throw fields.mistake(
      `the radius must be that of the coordinate system, ${radius}, or left out`,
    );
  }
  return { name, header, checksum: fields.optional("morton checksum")?.toLowerCase() };
}
