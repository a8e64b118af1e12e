// The scripts of `terak draw`: one command of the 8600 to a line.
import { InputError } from "../../common/input-error.ts";
import { checkRange, quoted, wholeNumber } from "../../hardware/colour/arguments.ts";
import { ALL_PLANES } from "../../hardware/colour/frame-buffer.ts";
import { forEachLine, wordsOf } from "../../common/text.ts";
import type { Pen } from "../../hardware/colour/pen.ts";

/** Each command and what follows it. */
export const SCRIPT_COMMANDS = new Map([
  ["palette", "I R G B"],
  ["color", "I"],
  ["dot", "X Y"],
  ["line", "X0 Y0 X1 Y1"],
  ["box", "X0 Y0 X1 Y1"],
  ["text", "X Y WORDS"],
  ["clear", "[PLANE_MASK]"],
  ["cursor", "X Y"],
  ["expect", "X Y INDEX"],
]);

/** `name` is what error messages call the script. */
export function runScript(pen: Pen, source: Uint8Array | string, name: string): void {
  forEachLine(source, name, (line) => runLine(pen, line));
}

function runLine(pen: Pen, line: string): void {
  const [first, ...words] = wordsOf(line);
  const command = first.toLowerCase().replace(/^colour$/, "color");
  const usage = SCRIPT_COMMANDS.get(command);
  if (usage === undefined) {
    const known = [...SCRIPT_COMMANDS.keys()].join(", ");
    throw new InputError(`unknown command ${quoted(first)}; the commands are ${known}`);
  }
  const misuse = (): InputError => new InputError(`expected ${command} ${usage}`);

  if (command === "text") {
    // Among the words, only a # that stands alone begins a comment, so that "Plot #3" can be drawn.
    const text = /^\S+\s+[^\s#]+\s+[^\s#]+\s+(.+)/s
      .exec(line.split(/\s#(?:\s|$)/, 1)[0])?.[1]
      .trim();
    if (!text) throw misuse();
    return pen.text(wholeNumber(words[0]), wholeNumber(words[1]), text.replace(/\s/g, " "));
  }
  if (command === "clear" && words.length === 0) return pen.clear();
  if (command === "cursor" && words.join().toLowerCase() === "off") return pen.hideCursor();
  if (words.length !== usage.split(" ").length) throw misuse();
  const [a, b, c, d] = words.map(wholeNumber);
  switch (command) {
    case "palette":
      return pen.setPaletteEntry(a, b, c, d);
    case "color":
      return pen.setColour(a);
    case "dot":
      return pen.dot(a, b);
    case "line":
      return pen.line(a, b, c, d);
    case "box":
      return pen.box(a, b, c, d);
    case "clear":
      return pen.clear(a);
    case "cursor":
      return pen.placeCursor(a, b);
    case "expect":
      return expectIndex(pen, a, b, c);
  }
}

function expectIndex(pen: Pen, x: number, y: number, expected: number): void {
  checkRange("an expected index", expected, 0, ALL_PLANES);
  const found = pen.readDot(x, y);
  if (found === expected) return;
  throw new InputError(`expected index ${expected} at ${x}, ${y}, but it holds ${found}`);
}
