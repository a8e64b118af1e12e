// The part of gifenc that is used here. The package ships no types.
declare module "gifenc" {
  interface FrameOptions {
    palette: readonly (readonly number[])[];
    /** Milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }
  interface Encoder {
    writeFrame(indices: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    bytes(): Uint8Array;
    bytesView(): Uint8Array;
  }
  export const GIFEncoder: (() => Encoder) | undefined;
  const commonJs: { GIFEncoder: () => Encoder };
  export default commonJs;
}
