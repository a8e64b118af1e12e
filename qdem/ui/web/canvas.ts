// Pictures on canvases, for the page and the worker alike.
import { toRgba, type Picture } from "../../../emulator/hardware/colour/picture.ts";

export function paint(canvas: HTMLCanvasElement | OffscreenCanvas, picture: Picture): void {
  const { data, width, height } = toRgba(picture);
  canvas.getContext("2d")?.putImageData(new ImageData(data, width, height), 0, 0);
}

export async function encodePng(picture: Picture): Promise<Uint8Array> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  paint(canvas, picture);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}
