// Questions about how maps are shown, read and saved.
import { layoutOf } from "../../../maps/layout.ts";
import { nameQuestion, readNumbers, type Questions } from "../question.ts";
import { answerTo } from "../trail.ts";

export const SCREEN_QUESTIONS = {
  zoom: (_, desk) => ({
    heading: "The map is drawn again at the new size.",
    text: "Pixels to a cell, or fit for the whole DEM",
    fallback: desk.view.zoom === undefined ? String(2 * desk.dem.header.screen.zoom) : "fit",
    accept: (text) => {
      if (text.toLowerCase() === "fit") return "fit";
      return String(layoutOf(desk.dem.header, { zoom: readNumbers(text, 1)[0] }).zoom);
    },
  }),

  pan: (trail, { dem: { header } }) => {
    if (answerTo(trail, "zoom") === "fit") return undefined;
    const { width, height } = header.frame;
    const { cells } = layoutOf(header, { zoom: Number(answerTo(trail, "zoom")) });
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

  reading: (_, desk) => ({
    heading: "How does a map on the screen read its heights? The picture is the same.",
    choices: [
      { word: "cell", label: "one at a time, three times each, as published" },
      { word: "block", label: "512 bytes at a time, as the authors planned" },
    ],
    text: "Reading",
    fallback: desk.io,
  }),

  "picture-name": (_, desk) => nameQuestion(desk, "Name of the PNG file", "screen", ".png"),
} satisfies Questions;
