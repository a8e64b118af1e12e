// The page's address: its options after the "?", and after the "#" a link that replays, which a
// browser sends to no server.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { ALL_PLANES, PLANES } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import { PALETTE_ENTRIES, type Guns } from "../../../../emulator/hardware/colour/palette.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { PACES, type Pace } from "../../../../emulator/systems/pace.ts";
import type { Edits } from "../look.ts";
import { formatPosition, parsePosition, type Position } from "../position.ts";

/** This many letters hold several thousand answers. The limit also bounds what a link can unpack to. */
const LONGEST_LINK = 16_000;

export interface Moment {
  readonly at?: Position;
  readonly pace?: Pace;
  /** Bit n is set if plane n is shown. */
  readonly planeMask?: number;
  readonly edits?: Edits;
}

export type Linked = ({ readonly demo: string } | { readonly recording: Uint8Array }) & Moment;

export function recordingFragment(recording: string, moment: Moment = {}): string {
  const base64 = btoa(strFromU8(deflateSync(strToU8(recording)), true));
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (packed.length > LONGEST_LINK) {
    throw new InputError("this session is too long for a link; save the recording instead");
  }
  // The recording goes last, since it is the one part that shows when a link has been cut short.
  return `#${[...momentFields(moment), `replay=${packed}`].join("&")}`;
}

export function demoFragment(name: string, moment: Moment): string {
  return `#${[...momentFields(moment), `demo=${name}`].join("&")}`;
}

/** Gives undefined for a fragment that only names a place on the page. */
export function readFragment(fragment: string): Linked | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const [demo, packed] = [fields.get("demo"), fields.get("replay")];
  if (demo !== null) return { demo, ...readMoment(fields) };
  if (packed !== null) return { recording: unpack(packed), ...readMoment(fields) };
  return fields.has("at") ? refuseLink() : undefined;
}

export function readPace(fields: URLSearchParams): Pace | undefined {
  const text = fields.get("pace");
  if (text === null) return undefined;
  const pace = PACES.find((known) => known === text);
  if (!pace) throw new InputError(`the pace must be 1985, 10, 100 or full, not "${text}"`);
  return pace;
}

function momentFields({ at, pace, planeMask = ALL_PLANES, edits }: Moment): string[] {
  const planes = Array.from({ length: PLANES }, (_, plane) => plane);
  const fields = {
    at: at && formatPosition(at),
    pace,
    hide: planes.filter((plane) => !((planeMask >> plane) & 1)).join(""),
    colours: [...(edits ?? [])].map(([entry, guns]) => `${entry}-${guns.join("")}`).join("."),
  };
  return Object.entries(fields).flatMap(([name, value]) => (value ? `${name}=${value}` : []));
}

function readMoment(fields: URLSearchParams): Moment {
  const [at, hide, colours] = [fields.get("at"), fields.get("hide"), fields.get("colours")];
  return {
    at: at === null ? undefined : (parsePosition(at) ?? refuseLink()),
    pace: readPace(fields),
    planeMask: hide === null ? undefined : readMask(hide),
    edits: colours === null ? undefined : new Map(colours.split(".").map(readEdit)),
  };
}

function readMask(hidden: string): number {
  if (!/^[0-5]*$/.test(hidden)) refuseLink();
  return Array.from(hidden, Number).reduce((mask, plane) => mask & ~(1 << plane), ALL_PLANES);
}

function readEdit(text: string): [number, Guns] {
  const digits = /^(\d\d?)-([0-7])([0-7])([0-7])$/.exec(text) ?? refuseLink();
  const [entry, red, green, blue] = digits.slice(1).map(Number);
  return entry < PALETTE_ENTRIES ? [entry, [red, green, blue]] : refuseLink();
}

function unpack(packed: string): Uint8Array {
  try {
    const base64 = packed.slice(0, LONGEST_LINK).replaceAll("-", "+").replaceAll("_", "/");
    return inflateSync(strToU8(atob(base64), true));
  } catch {
    return refuseLink();
  }
}

function refuseLink(): never {
  throw new InputError("this link is damaged or cut short, so it cannot be replayed");
}
