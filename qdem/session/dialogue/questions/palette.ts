// Choosing a palette, and building one entry by entry.
import {
  BRIGHTEST_GUN,
  PALETTE_ENTRIES,
  type Palette,
} from "../../../../emulator/hardware/colour/palette.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";
import { EXTENSIONS } from "../../disk/data-disk.ts";
import { openPalette, paletteNames } from "../../disk/palettes.ts";
import type { TaskContext } from "../task-context.ts";
import { nameQuestion, readNumbers, type Question, type Questions } from "../question.ts";
import { allAnswers, answerTo, lastAnswer, type Answers } from "../answers.ts";

const LAST_ENTRY = PALETTE_ENTRIES - 1;

export const PALETTE_QUESTIONS = {
  palette: (_, context) => ({
    heading: "A palette recolours the screen at once, and stays for the maps that follow.",
    choices: [
      { word: "automatic", label: "each map takes the palette made for it" },
      ...paletteNames(context.disk).map((word) => ({ word })),
      { word: "build", label: "change entries of the present palette, and save it" },
    ],
    text: "Palette",
    fallback: context.palette?.name ?? "automatic",
    accept: (name) => {
      context.finder.findAll(name, (disk) => openPalette(disk, name));
      return name;
    },
  }),

  entry: (answers, context) => {
    const next = (Number(lastAnswer(answers, "entry") ?? 0) % LAST_ENTRY) + 1;
    return colourQuestion(
      "Entry to change",
      builtPalette(answers, context),
      next,
      lastAnswer(answers, "entry") === undefined,
    );
  },

  guns: (answers, context) => {
    const palette = builtPalette(answers, context);
    return {
      text: `Red, green and blue, each 0 to ${BRIGHTEST_GUN}`,
      fallback: palette[Number(answerTo(answers, "entry"))].join(" "),
      accept: (text) => wholeNumbers(text, 3, BRIGHTEST_GUN),
      palette,
    };
  },

  more: (answers, context) => ({
    choices: [
      { word: "another", label: "change another entry" },
      { word: "save", label: "save the palette and use it" },
    ],
    text: "Next",
    fallback: "save",
    palette: builtPalette(answers, context),
  }),

  "palette-name": (answers, context) => ({
    ...nameQuestion(context, "Name of the palette", "custom", EXTENSIONS.palette),
    palette: builtPalette(answers, context),
  }),
} satisfies Questions;

export function colourQuestion(
  text: string,
  palette: Palette,
  fallback: number,
  isFirst: boolean,
): Question {
  const heading = isFirst
    ? "Move the graphic cursor to a colour and press Enter, or type its number."
    : undefined;
  const accept = (typed: string): string => wholeNumbers(typed, 1, LAST_ENTRY);
  return { heading, text, fallback: String(fallback), accept, palette, usesCursor: true };
}

export function builtPalette(answers: Answers, context: TaskContext): Palette {
  const entries = allAnswers(answers, "entry").map(Number);
  return allAnswers(answers, "guns").reduce((palette, guns, i) => {
    const [red, green, blue] = guns.split(" ").map(Number);
    return palette.with(entries[i], [red, green, blue]);
  }, context.paletteInUse);
}

function wholeNumbers(text: string, count: number, most: number): string {
  const numbers = readNumbers(text, count);
  const stray = numbers.find((value) => !Number.isInteger(value) || value < 0 || value > most);
  if (stray !== undefined) throw new InputError(`${stray} is not a whole number from 0 to ${most}`);
  return numbers.join(" ");
}
