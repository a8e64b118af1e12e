// The fields that say where a grid lies, the same in every file of ours.
import { GROUND_UNITS, MAX_SIDE, type Frame } from "./frame.ts";
import type { Field, Fields } from "./fields.ts";

export function frameFields(frame: Frame): Field[] {
  return [
    ["columns", frame.width],
    ["rows", frame.height],
    ["west", frame.west],
    ["north", frame.north],
    ["spacing x", frame.dx],
    ["spacing y", frame.dy],
    ["ground unit", frame.groundUnit],
    ["coordinate system", frame.crs],
  ];
}

export function readFrame(fields: Fields): Frame {
  const crs = fields.optional("coordinate system");
  return {
    width: fields.whole("columns", 1, MAX_SIDE),
    height: fields.whole("rows", 1, MAX_SIDE),
    west: fields.number("west"),
    north: fields.number("north"),
    dx: fields.positive("spacing x"),
    dy: fields.positive("spacing y"),
    groundUnit: fields.choice("ground unit", GROUND_UNITS),
    ...(crs ? { crs } : {}),
  };
}
