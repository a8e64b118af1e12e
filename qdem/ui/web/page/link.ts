// A link that replays. It all stands after the "#", which a browser sends to no server.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import { InputError } from "../../../../emulator/input-error.ts";

/** Several thousand answers. It also bounds what a link can unpack to. */
const LONGEST_LINK = 16_000;

export type Linked = { readonly demo: string } | { readonly recording: Uint8Array };

export function recordingFragment(recording: string): string {
  const base64 = btoa(strFromU8(deflateSync(strToU8(recording)), true));
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  if (packed.length > LONGEST_LINK) {
    throw new InputError("this session is too long for a link; save the recording instead");
  }
  return `#replay=${packed}`;
}

/** Undefined for a fragment that only names a place on the page. */
export function readFragment(fragment: string): Linked | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const [demo, packed] = [fields.get("demo"), fields.get("replay")];
  if (demo !== null) return { demo };
  if (packed === null) return undefined;
  try {
    const base64 = packed.slice(0, LONGEST_LINK).replaceAll("-", "+").replaceAll("_", "/");
    return { recording: inflateSync(strToU8(atob(base64), true)) };
  } catch {
    throw new InputError("this link is damaged or cut short, so it cannot be replayed");
  }
}
