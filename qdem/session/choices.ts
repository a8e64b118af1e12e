// Answering with a choice without typing it: finding it on the console, or stepping through them.

const NUMBERED_WORD = /(?<=^ *| {2})(\d+) {2}(?=\S)/g;

/** The open question's choices that a console row shows, each with the place of its number. */
export function choicesIn(
  row: string,
  choices: readonly string[],
): { readonly word: string; readonly index: number }[] {
  return [...row.matchAll(NUMBERED_WORD)].flatMap(({ 0: lead, 1: number, index }) => {
    const word = Number(number) > 0 ? choices.at(Number(number) - 1) : undefined;
    const isThere = word !== undefined && `${row} `.startsWith(`${word} `, index + lead.length);
    return isThere ? [{ word, index }] : [];
  });
}

/** The line after a step of 1 or -1 through the choices. Other text is left as it is. */
export function stepChoice(line: string, step: number, choices: readonly string[]): string {
  const at = choices.indexOf(line);
  if (at < 0 && line !== "") return line;
  return choices.at((at < 0 ? Math.min(step, 0) : at + step) % choices.length) ?? "";
}
