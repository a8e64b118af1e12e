import { isFormat, type FileFormat } from "../../data/fields.ts";
import { headOf, type SourceFile } from "../../data/source-file.ts";

interface SavedFormat extends FileFormat {
  readonly extension: string;
}

export const QUADTREE_FORMAT: SavedFormat = { kind: "quadtree", version: 1, extension: ".qdt" };
export const PYRAMID_FORMAT: SavedFormat = { kind: "pyramid", version: 1, extension: ".pyr" };

/** A format is told by the file's first line or else its name, so that damage is reported as such. */
export function savedFormatOf(file: SourceFile): SavedFormat | undefined {
  const formats = [QUADTREE_FORMAT, PYRAMID_FORMAT];
  return (
    formats.find((format) => isFormat(format, headOf(file))) ??
    formats.find(({ extension }) => file.name.toLowerCase().endsWith(extension))
  );
}
