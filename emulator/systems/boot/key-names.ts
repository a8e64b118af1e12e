// Keys by name, for those that a line of text cannot hold.
import { InputError } from "../../common/input-error.ts";
import { plainText } from "../../common/text.ts";

const NAMED_KEYS = new Map(
  Object.entries({
    backspace: 8,
    tab: 9,
    return: 13,
    enter: 13,
    escape: 27,
    esc: 27,
    space: 32,
    delete: 127,
  }),
);

/** A key is a character, a name such as escape, or a control key such as ^C or ctrl-c. */
export function keyNamed(name: string): number {
  if (/^[!-~]$/.test(name)) return name.charCodeAt(0);
  const control = /^(?:\^|ctrl[-+])([?-_a-z])$/i.exec(name)?.[1];
  const key = control
    ? control.toUpperCase().charCodeAt(0) ^ 0x40
    : NAMED_KEYS.get(name.toLowerCase());
  if (key !== undefined) return key;
  throw new InputError(
    `"${plainText(name).slice(0, 40)}" is no key; give one character, ^C and the like, or escape, return, space, tab, backspace or delete`,
  );
}
