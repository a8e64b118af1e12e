// Questions about the files on the disk: choosing a DEM, and preparing a DEM or a coverage.
import { sentence } from "../../../../emulator/common/input-error.ts";
import { EXTENSIONS } from "../../disk/data-disk.ts";
import { demNames } from "../../disk/open-data.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import {
  firstOf,
  forgetTrials,
  holdsClasses,
  namesClasses,
  obstacleToCoverage,
  obstacleToHeights,
  POLYGON_FILE,
  RASTER_FILE,
  standardDemAnswer,
  usualName,
} from "../named-data.ts";
import type { TaskContext } from "../task-context.ts";
import { nameQuestion, type Questions } from "../question.ts";
import { answerTo } from "../answers.ts";

const DEM_WORDS =
  "Join tiles with +. After the names may come crop W,S,E,N or around LAT,LON, and void N.";

export const DATA_QUESTIONS = {
  dem: (_, context) => {
    const names = [...demNames(context.disk), ...filesLike(context, RASTER_FILE)];
    return {
      heading: `Choose a DEM on the disk, or type the path of a DEM file. ${DEM_WORDS}`,
      choices: names.map((word) => ({ word })),
      text: "DEM",
      fallback: context.demName,
      accept: (text) => standardDemAnswer(text, names, context),
    };
  },

  file: async (_, context) => {
    const files = [...filesLike(context, RASTER_FILE), ...filesLike(context, POLYGON_FILE)];
    forgetTrials(context);
    const isReady = async (name: string): Promise<boolean> =>
      !(await (POLYGON_FILE.test(name) ? obstacleToCoverage : obstacleToHeights)(name, context));
    return {
      heading: `Prepare a DEM, a grid of classes or polygons, in any format that QDEM reads. ${DEM_WORDS}`,
      choices: files.map((word) => ({ word })),
      text: "File, or its path",
      fallback: await firstOf(files, isReady),
      accept: (text) => standardDemAnswer(text, files, context),
      // Polygons may yet need their attribute, and a grid that is no DEM may do for classes.
      obstacle: async (text) => {
        if (await holdsClasses(text, context)) return undefined;
        const obstacle = await obstacleToHeights(text, context);
        return obstacle && (await obstacleToCoverage(text, context)) && obstacle;
      },
    };
  },

  contents: async (answers, context) => {
    const file = answerTo(answers, "file");
    const obstacle = await obstacleToHeights(file, context);
    const isThematic =
      obstacle ??
      ((await namesClasses(file, context)) && !(await obstacleToCoverage(file, context)));
    return {
      heading: "What does it hold?",
      choices: [
        { word: "heights", label: "a DEM, for a header file and a Morton file" },
        { word: "classes", label: "a thematic map, for a 2DRE file on the grid of the DEM in use" },
      ],
      text: "Contents",
      fallback: isThematic ? "classes" : "heights",
      obstacle: (word) => Promise.resolve(word === "heights" ? obstacle : undefined),
    };
  },

  "height-unit": (answers, context) => ({
    heading: "What unit are the heights in?",
    choices: [
      { word: "automatic", label: "as the file says" },
      ...LENGTH_UNITS.map((word) => ({ word })),
    ],
    text: "Height unit",
    fallback: "automatic",
    obstacle: (word) =>
      obstacleToHeights(
        answerTo(answers, "file"),
        context,
        LENGTH_UNITS.find((unit) => unit === word),
      ),
  }),

  attribute: async (answers, context) => {
    const obstacle = await obstacleToCoverage(answerTo(answers, "file"), context);
    return {
      heading: obstacle && sentence(obstacle.menuMessage),
      text: "For polygons, the attribute that gives the class",
      fallback: obstacle ? undefined : "automatic",
      accept: (text) => text,
      obstacle: async (text) =>
        text === "automatic"
          ? obstacle
          : obstacleToCoverage(answerTo(answers, "file"), context, text),
    };
  },

  "data-name": (answers, context) => {
    const stem = usualName(answerTo(answers, "file"), context);
    const isDem = answerTo(answers, "contents") === "heights";
    return nameQuestion(
      context,
      "Name on the disk",
      stem,
      isDem ? EXTENSIONS.header : EXTENSIONS.coverage,
    );
  },
} satisfies Questions;

function filesLike(context: TaskContext, pattern: RegExp): string[] {
  return context.disk.list().filter((name) => pattern.test(name));
}
