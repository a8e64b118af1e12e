// The part of lerc that is used here. The package ships no types.
declare module "lerc" {
  interface Decoded {
    width: number;
    height: number;
    pixels: (Float32Array | Float64Array | Int32Array | Int16Array | Uint8Array)[];
    /** 0 for each pixel that has no value. */
    mask?: Uint8Array | null;
  }
  const lerc: {
    decode(input: ArrayBuffer, options: { returnPixelInterleavedDims: boolean }): Decoded;
  };
  export default lerc;
}
