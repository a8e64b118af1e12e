// Questions about the files on the disk: choosing, preparing, overlaying and counting them.
import { attempt, InputError, sentence } from "../../../../emulator/common/input-error.ts";
import { EXTENSIONS, nameFromFile } from "../../disk/data-disk.ts";
import { coverageNames, demNames, findCoverage } from "../../disk/open-data.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import { HUE_COUNT, hueGroups, listClasses, parseGroups } from "../../../maps/class-choice.ts";
import { cellsByClass } from "../../../maps/statistics.ts";
import { bareName } from "../../recording/data-finder.ts";
import { unquoted } from "../dem-answer.ts";
import {
  obstacleToHeights,
  demAnswer,
  forgetTrials,
  holdsClasses,
  namesClasses,
  obstacleToCoverage,
  RASTER_FILE,
  standardDemAnswer,
} from "../named-data.ts";
import type { TaskContext } from "../task-context.ts";
import { nameQuestion, type Question, type Questions } from "../question.ts";
import { answerTo } from "../answers.ts";

const POLYGON_FILE = /\.(geojson|shp)(\.gz|\.zip)?$/i;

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
    const stem = nameFromFile(bareName(demAnswer(answerTo(answers, "file"), context).names[0]));
    const isDem = answerTo(answers, "contents") === "heights";
    return nameQuestion(
      context,
      "Name on the disk",
      stem,
      isDem ? EXTENSIONS.header : EXTENSIONS.coverage,
    );
  },

  overlay: async (_, context) => {
    const heading = "Which coverage goes over the hill shading?";
    const question = coverageQuestion(context, heading, "take the overlay off");
    const { choices, fallback = "none" } = await triedCoverages(question, context);
    return { ...question, choices, fallback };
  },

  "overlay-classes": (_, { coverage }) => {
    const tinted = [...cellsByClass(coverage)].filter(([value]) => value !== 0);
    const largest = tinted.sort(([, a], [, b]) => b - a).slice(0, HUE_COUNT);
    const fitsAll = !(attempt(() => hueGroups({ coverage })) instanceof InputError);
    const limit = fitsAll
      ? ""
      : `. There are ${HUE_COUNT} hues, so Enter takes the largest classes.`;
    return {
      heading: `Classes: ${listClasses(coverage)}${limit}`,
      text: "Classes to show, such as 1,3 or merged as 1+2,3",
      fallback: fitsAll
        ? "all"
        : largest
            .map(([value]) => value)
            .sort((a, b) => a - b)
            .join(),
      accept: (text) => {
        const groups = text.toLowerCase() === "all" ? undefined : parseGroups(text, coverage);
        hueGroups({ coverage, groups });
        return groups?.map((group) => group.join("+")).join(",") ?? "all";
      },
    };
  },

  mixing: (_, context) =>
    context.shading?.query.overlays?.length
      ? {
          heading: "There is an overlay already.",
          choices: [
            { word: "replace", label: "clear the upper three planes first" },
            { word: "mix", label: "OR the two together: red and blue make magenta" },
          ],
          text: "Overlay",
          fallback: "replace",
        }
      : undefined,

  statistics: async (_, context) => {
    const heading = "Statistics of which coverage?";
    const question = coverageQuestion(context, heading);
    const { choices, fallback } = await triedCoverages(question, context);
    const lack = " None on the disk lies on this DEM; a map sent to a file makes one.";
    return { ...question, heading: heading + (fallback ? "" : lack), choices, fallback };
  },
} satisfies Questions;

export function coverageQuestion(
  context: TaskContext,
  heading: string,
  noneMeans?: string,
): Question {
  const names = coverageNames(context.disk);
  const none = noneMeans === undefined ? [] : [{ word: "none", label: noneMeans }];
  return {
    heading,
    choices: [...none, ...names.map((word) => ({ word }))],
    text: "Coverage, or the path of one",
    accept: (text) => {
      const name = context.disk.find(text) ? text : unquoted(text);
      context.finder.findAll(name, (disk) => findCoverage(disk, name));
      return name;
    },
  };
}

/** Marks those that cannot be laid on the DEM. Of the others, the default is the newest or the first. */
async function triedCoverages(
  { choices = [] }: Question,
  context: TaskContext,
): Promise<Pick<Question, "choices" | "fallback">> {
  const usable: string[] = [];
  for (const name of coverageNames(context.disk)) {
    if (!(await obstacleToCoverage(name, context))) usable.push(name);
  }
  return {
    choices: choices.map(({ word, label }) => ({
      word,
      label: label ?? (usable.includes(word) ? undefined : "(cannot be laid on this DEM)"),
    })),
    fallback: usable.find((name) => name === context.newestCoverage) ?? usable.at(0),
  };
}

async function firstOf(
  names: readonly string[],
  isFit: (name: string) => Promise<boolean>,
): Promise<string | undefined> {
  for (const name of names) if (await isFit(name)) return name;
  return undefined;
}

function filesLike(context: TaskContext, pattern: RegExp): string[] {
  return context.disk.list().filter((name) => pattern.test(name));
}
