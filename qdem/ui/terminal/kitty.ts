// kitty's graphics protocol.
import { deflateSync } from "node:zlib";
import { toRgba } from "../../../emulator/pictures/picture.ts";
import type { ImageProtocol } from "./tile-painter.ts";

/** Image numbers are shared with other programs, so ours start at an unlikely one. */
const FIRST_ID = 8_600_000;
const CHUNK = /.{1,4096}/g;

/** q=2 asks for no reply. */
const command = (keys: string, payload = ""): string => `\x1b_G${keys},q=2;${payload}\x1b\\`;

export const KITTY: ImageProtocol = {
  show(tile, number, cells) {
    const chunks =
      deflateSync(toRgba(tile).data, { level: 1 }).toString("base64").match(CHUNK) ?? [];
    const image = `a=T,i=${FIRST_ID + number},f=32,o=z,s=${tile.width},v=${tile.height}`;
    const placement = `p=1,c=${cells.width},r=${cells.height},C=1`;
    const more = (i: number): string => (i < chunks.length - 1 ? "m=1" : "m=0");
    return chunks
      .map((chunk, i) => command(i === 0 ? `${image},${placement},${more(i)}` : more(i), chunk))
      .join("");
  },
  remove: (number) => command(`a=d,d=I,i=${FIRST_ID + number}`),
};
