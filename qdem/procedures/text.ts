// Cutting and joining text at a mark, such as a comma.
import type { Int } from "../../emulator/guest/index.ts";

/** The text up to the first mark, or all of it if it has none. */
export function before(text: string, mark: string): string {
  const at: Int = text.indexOf(mark);
  return at < 0 ? text : text.slice(0, at);
}

/** The text that follows the first mark, or "" if it has none. */
export function after(text: string, mark: string): string {
  const at: Int = text.indexOf(mark);
  return at < 0 ? "" : text.slice(at + mark.length);
}

export function withoutEnding(text: string, ending: string): string {
  return text.endsWith(ending) ? text.slice(0, text.length - ending.length) : text;
}

/** Adds an item to a list, with the mark between it and any earlier ones. */
export function joined(list: string, mark: string, item: string): string {
  return list === "" ? item : list + mark + item;
}
