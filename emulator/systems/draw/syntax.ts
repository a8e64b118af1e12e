// How a line of a draw script is spelled. The command's help loads this file without the machine.
import { InputError } from "../../common/input-error.ts";
import { wordsOf } from "../../common/text.ts";
import { quoted } from "../../hardware/colour/arguments.ts";

/** Each command and what follows it. */
export const SCRIPT_COMMANDS = new Map([
  ["palette", ["I", "R", "G", "B"]],
  ["color", ["I"]],
  ["dot", ["X", "Y"]],
  ["line", ["X0", "Y0", "X1", "Y1"]],
  ["box", ["X0", "Y0", "X1", "Y1"]],
  ["text", ["X", "Y", "WORDS"]],
  ["clear", ["[PLANE_MASK]"]],
  ["cursor", ["X", "Y"]],
  ["cursor off", []],
  ["wait", ["SECONDS"]],
  ["expect", ["X", "Y", "INDEX"]],
  ["expect box", ["X0", "Y0", "X1", "Y1", "INDEX"]],
  ["expect plane", ["N", "X0", "Y0", "X1", "Y1", "BIT"]],
  ["expect guns", ["X", "Y", "R", "G", "B"]],
]);

export const usageOf = (command: string): string =>
  [command, ...(SCRIPT_COMMANDS.get(command) ?? [])].join(" ");

/** A line's command, as it is named above, and the words that follow it. A text's WORDS are one. */
export function readCommand(line: string): [command: string, words: string[]] {
  const [first, ...rest] = wordsOf(line);
  const verb = first.toLowerCase().replace(/^colour$/, "color");
  const pair = `${verb} ${rest.at(0)?.toLowerCase()}`;
  const command = SCRIPT_COMMANDS.has(pair) ? pair : verb;
  const wanted = SCRIPT_COMMANDS.get(command);
  const commands = (): string[] => [...SCRIPT_COMMANDS.keys()];
  if (!wanted) {
    const verbs = commands().filter((name) => !name.includes(" "));
    throw new InputError(`unknown command ${quoted(first)}; the commands are ${verbs.join(", ")}`);
  }
  const words = command === "text" ? textWords(line) : rest.slice(command === pair ? 1 : 0);
  if (words.length === wanted.length || (command === "clear" && words.length === 0)) {
    return [command, words];
  }
  const forms = commands().filter((name) => `${name} `.startsWith(`${command} `));
  throw new InputError(`expected ${forms.map(usageOf).join(", or ")}`);
}

/** Among a text's words only a # that stands alone begins a comment, so "Plot #3" can be drawn. */
function textWords(line: string): string[] {
  const parts = /^\S+\s+([^\s#]+)\s+([^\s#]+)\s+(\S.*)/s.exec(line.split(/\s#(?:\s|$)/, 1)[0]);
  return parts ? [parts[1], parts[2], parts[3].trim().replace(/\s/g, " ")] : [];
}
