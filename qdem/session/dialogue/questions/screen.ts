// Questions about how maps are shown, read and saved.
import { layoutOf } from "../../../maps/layout.ts";
import { nameQuestion, readNumbers, type Questions } from "../question.ts";
import { answerTo } from "../answers.ts";

export const SCREEN_QUESTIONS = {
  zoom: (_, context) => ({
    heading: "The map is drawn again at the new size.",
    text: "Pixels to a cell, or fit for the whole DEM",
    fallback: context.view.zoom === undefined ? String(2 * context.dem.header.screen.zoom) : "fit",
    accept: (text) => {
      if (text.toLowerCase() === "fit") return "fit";
      return String(layoutOf(context.dem.header, { zoom: readNumbers(text, 1)[0] }).zoom);
    },
  }),

  pan: (answers, { dem: { header } }) => {
    if (answerTo(answers, "zoom") === "fit") return undefined;
    const { width, height } = header.frame;
    const { cells } = layoutOf(header, { zoom: Number(answerTo(answers, "zoom")) });
    return {
      text: `Column and row at the top left, of ${width} x ${height}`,
      fallback: `${(width - cells.width) >> 1} ${(height - cells.height) >> 1}`,
      accept: (text) => {
        const [x, y] = readNumbers(text, 2);
        layoutOf(header, { pan: [x, y] });
        return `${x} ${y}`;
      },
    };
  },

  reading: (_, context) => ({
    heading: "How does a map on the screen read its heights? The picture is the same.",
    choices: [
      { word: "cell", label: "one at a time, three times each, as published" },
      { word: "block", label: "512 bytes at a time, as the authors planned" },
    ],
    text: "Reading",
    fallback: context.io,
  }),

  "picture-name": (_, context) => nameQuestion(context, "Name of the PNG file", "screen", ".png"),
} satisfies Questions;
