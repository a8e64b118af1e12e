// The two files that hold a picture: a PNG of its colours, or its indices, a byte a pixel.
import { InputError } from "../../common/input-error.ts";
import { ALL_PLANES, SCREEN_HEIGHT, SCREEN_WIDTH } from "../../hardware/colour/frame-buffer.ts";
import type { Picture, RgbaImage } from "../../hardware/colour/picture.ts";
import { decodePng, isPng } from "./png.ts";

const WHOLE_SCREEN = SCREEN_WIDTH * SCREEN_HEIGHT;

/** Indices come as a picture with no colours. `name` is what error messages call the file. */
export function readPictureFile(
  bytes: Uint8Array,
  name: string,
  mayBeOneField = false,
): RgbaImage | Picture {
  const fits =
    bytes.length === WHOLE_SCREEN || (mayBeOneField && bytes.length === WHOLE_SCREEN / 2);
  const stray = bytes.findIndex((index) => index > ALL_PLANES);
  if (fits && stray < 0) {
    return {
      width: SCREEN_WIDTH,
      height: bytes.length / SCREEN_WIDTH,
      indices: bytes,
      colours: [],
    };
  }
  if (isPng(bytes) || /\.png$/i.test(name)) return decodePng(bytes, name);
  const fault = fits ? `byte ${stray} is ${bytes[stray]}` : `it has ${bytes.length} bytes`;
  throw new InputError(
    `${name} is neither a PNG nor ${WHOLE_SCREEN} indices from 0 to 63: ${fault}`,
  );
}
