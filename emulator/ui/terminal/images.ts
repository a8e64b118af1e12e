// A picture as true pixels, in DEC's sixel graphics or in kitty's graphics protocol.
import { deflateSync } from "node:zlib";
import { FINALIZER, introducer, sixelEncode } from "sixel/lib/SixelEncoder.js";
import type { Area, Size } from "../../pictures/caption.ts";
import { BLACK, toRgba, type Picture } from "../../hardware/colour/picture.ts";

export interface ImageProtocol {
  /** Shows a picture from the terminal's cursor, and leaves the cursor at the start of a row below. */
  print(picture: Picture): string;
  /** Shows a tile over so many cells from the terminal's cursor, in place of the last of its number. */
  show(tile: Picture, number: number, cells: Size): string;
  remove(number: number): string;
}

/** kitty's image numbers are shared with other programs, so ours start at an unlikely one. */
const FIRST_ID = 8_600_000;
const CHUNK = /.{1,4096}/g;

export const PROTOCOLS: Readonly<Record<"sixel" | "kitty", ImageProtocol>> = {
  sixel: { print: (picture) => `${sixels(picture)}\n`, show: sixels, remove: () => "" },
  kitty: {
    print: (picture) => `${kittyImage(picture, [])}\n`,
    show: (tile, number, { width, height }) =>
      kittyImage(tile, [`i=${FIRST_ID + number}`, `p=1,c=${width},r=${height},C=1`]),
    remove: (number) => kittyCommand(`a=d,d=I,i=${FIRST_ID + number}`),
  },
};

/** An area at `scale` dots to a pixel. Each takes the pixel under its middle, or black beyond it. */
export function rescale(picture: Picture, area: Area, scale: number, size: Size): Picture {
  const { width, height } = size;
  const pixelsUnder = (start: number, length: number, dots: number): Int32Array =>
    Int32Array.from({ length: dots }, (_, dot) => start + (dot + 0.5) / scale).filter(
      (pixel) => pixel < start + length,
    );
  const columns = pixelsUnder(area.x, area.width, width);
  const indices = new Uint8Array(width * height).fill(picture.colours.length);
  pixelsUnder(area.y, area.height, height).forEach((line, y) => {
    for (let x = 0; x < columns.length; x++) {
      indices[y * width + x] = picture.indices[line * picture.width + columns[x]];
    }
  });
  return { width, height, indices, colours: [...picture.colours, BLACK] };
}

function sixels(picture: Picture): string {
  const colours = picture.colours.map((rgb): [number, number, number] => [...rgb]);
  const bands = sixelEncode(toRgba(picture).data, picture.width, picture.height, colours);
  // The encoder breaks its lines between bands, which some terminals would act on.
  return introducer() + bands.replaceAll("\n", "") + FINALIZER;
}

function kittyImage(picture: Picture, placement: readonly string[]): string {
  const data = deflateSync(toRgba(picture).data, { level: 1 }).toString("base64");
  const keys = ["a=T,f=32,o=z", `s=${picture.width},v=${picture.height}`, ...placement];
  return [...(data.match(CHUNK) ?? [])]
    .map((chunk, i, { length }) =>
      kittyCommand([...(i === 0 ? keys : []), i < length - 1 ? "m=1" : "m=0"].join(), chunk),
    )
    .join("");
}

/** q=2 asks for no reply. */
function kittyCommand(keys: string, payload = ""): string {
  return `\x1b_G${keys},q=2;${payload}\x1b\\`;
}
