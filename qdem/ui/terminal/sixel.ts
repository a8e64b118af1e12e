// DEC's sixel graphics.
import { FINALIZER, introducer, sixelEncode } from "sixel/lib/SixelEncoder.js";
import { toRgba } from "../../../emulator/pictures/picture.ts";
import type { ImageProtocol } from "./tile-painter.ts";

export const SIXEL: ImageProtocol = {
  show(tile) {
    const colours = tile.colours.map((rgb): [number, number, number] => [...rgb]);
    const bands = sixelEncode(toRgba(tile).data, tile.width, tile.height, colours);
    // The encoder breaks its lines between bands, which some terminals would act on.
    return introducer() + bands.replaceAll("\n", "") + FINALIZER;
  },
  remove: () => "",
};
