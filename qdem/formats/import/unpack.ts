// Takes off whatever wraps a file's content: gzip, zip, UTF-16 or a byte-order mark.
import { decodeText, utf16Encoding } from "../../../emulator/text.ts";
import { joinBytes } from "../../data/bytes.ts";
import type { SourceFile } from "../../data/source-file.ts";
import { formatOf } from "./formats.ts";
import { refuse, refusingFailure, textAt } from "./raster.ts";

const MEGABYTE = 2 ** 20;
const MOST_UNPACKED = 2048 * MEGABYTE - 1;
/** Longer than any SRTM tile, the one format that its first bytes do not tell. */
const MOST_UNRECOGNISED = 32 * MEGABYTE;
const PIECE = 16_384;
const DATA_NAME = /\.(shp|geojson|tiff?|dem|asc|hgt|dt[012])$/i;

/** With `headOnly`, the result may stop once there is enough to tell the format. */
export async function unpack(packed: SourceFile, headOnly = false): Promise<SourceFile> {
  const head = textAt(packed.bytes, 0, 4);
  if (head.startsWith("\x1f\x8b\x08")) return asUtf8(await gunzip(packed, headOnly));
  if (head === "PK\x03\x04") return asUtf8(await unzip(packed));
  return asUtf8(packed);
}

function asUtf8(file: SourceFile): SourceFile {
  const { bytes } = file;
  if (textAt(bytes, 0, 3) === "\xef\xbb\xbf") return { ...file, bytes: bytes.subarray(3) };
  if (!utf16Encoding(bytes) || formatOf(file) === "hgt") return file;
  const narrowed = (wide: Uint8Array): SourceFile => ({
    name: "",
    bytes: new TextEncoder().encode(decodeText(wide)),
  });
  // Low heights in a binary file look like UTF-16 too.
  const isText = formatOf(narrowed(bytes.subarray(0, PIECE))) !== undefined;
  return isText ? { ...file, bytes: narrowed(bytes).bytes } : file;
}

/** The platform's own gunzip, because it tests the checksum and can be stopped part way. */
function gunzip(file: SourceFile, headOnly: boolean): Promise<SourceFile> {
  const name = file.name.replace(/\.gz$/i, "");
  let fed = 0;
  const packed = new ReadableStream<BufferSource>({
    pull(stream): void {
      if (fed >= file.bytes.length) stream.close();
      else stream.enqueue(new Uint8Array(file.bytes.subarray(fed, (fed += PIECE))));
    },
  });
  return refusingFailure(file, "is a gzip file that is cut off or damaged", async () => {
    const reader = packed.pipeThrough(new DecompressionStream("gzip")).getReader();
    const pieces: Uint8Array[] = [];
    let length = 0;
    let limit = MOST_UNRECOGNISED;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      pieces.push(next.value);
      length += next.value.length;
      if (headOnly && length >= PIECE) {
        await reader.cancel();
        break;
      }
      if (length <= limit) continue;
      const isKnown = formatOf(asUtf8({ name: "", bytes: pieces[0] })) !== undefined;
      if (!isKnown || length > MOST_UNPACKED) {
        await reader.cancel();
        refuse(file, isKnown ? "unpacks to more than 2 GB" : "holds no format that QDEM reads");
      }
      limit = MOST_UNPACKED;
    }
    return { ...file, name, bytes: joinBytes(pieces) };
  });
}

async function unzip(file: SourceFile): Promise<SourceFile> {
  const { unzipSync } = await import("fflate");
  const damaged = "is a zip file that is cut off, damaged or locked";
  const paths: string[] = [];
  const extract = (wanted: string): Uint8Array | undefined => {
    try {
      const filter = ({ name }: { name: string }): boolean =>
        name.toLowerCase() === wanted.toLowerCase();
      return Object.values(unzipSync(file.bytes, { filter })).at(0);
    } catch {
      return refuse(file, damaged);
    }
  };
  await refusingFailure(file, damaged, () =>
    unzipSync(file.bytes, {
      filter({ name, originalSize }) {
        if (originalSize > MOST_UNPACKED) refuse(file, "unpacks to more than 2 GB");
        if (!/\/$|(^|\/)\._/.test(name)) paths.push(name);
        return false;
      },
    }),
  );
  const data = paths.length === 1 ? paths : paths.filter((path) => DATA_NAME.test(path));
  if (data.length === 0) refuse(file, "is a zip file with no DEM or polygons that QDEM reads");
  if (data.length > 1) {
    refuse(file, `holds ${data.slice(0, 4).join(", ")}: unzip it and name one of its files`);
  }
  const [path] = data;
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  return {
    name: path.slice(folder.length),
    bytes: extract(path) ?? refuse(file, damaged),
    beside: (name) => extract(folder + name) ?? file.beside?.(name),
  };
}
