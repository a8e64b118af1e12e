// Questions about the files on the disk: choosing, preparing, overlaying and counting them.
import { InputError } from "../../../../emulator/input-error.ts";
import { EXTENSIONS, nameFromFile } from "../../disk/data-disk.ts";
import { coverageNames, demNames } from "../../disk/open.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import { hueGroups, listClasses, parseGroups } from "../../../maps/class-choice.ts";
import type { Workspace } from "../workspace.ts";
import { nameQuestion, type Question, type Questions } from "../question.ts";
import { answerTo } from "../answers.ts";

const RASTER_FILE = /\.(dem|asc|grd|tiff?|hgt|dt[012]|pyr|qdt)(\.gz|\.zip)?$/i;
const POLYGON_FILE = /\.(geojson|shp)(\.gz|\.zip)?$/i;

const asTyped = (text: string): string => text;

export const DATA_QUESTIONS = {
  dem: (_, workspace) => ({
    heading: "Choose a DEM on the disk, or type the path of a DEM file.",
    choices: [...demNames(workspace.disk), ...filesLike(workspace, RASTER_FILE)].map((word) => ({
      word,
    })),
    text: "DEM",
    fallback: workspace.demName,
    accept: asTyped,
  }),

  file: (_, workspace) => {
    const files = [...filesLike(workspace, RASTER_FILE), ...filesLike(workspace, POLYGON_FILE)];
    return {
      heading: "Prepare a USGS DEM, ASCII grid, GeoTIFF, .hgt, DTED, GeoJSON or shapefile.",
      choices: files.map((word) => ({ word })),
      text: "File, or its path",
      fallback: files.at(0),
      accept: (path) => {
        if (workspace.disk.find(path)) return path;
        throw new InputError(`there is no file ${path}`);
      },
    };
  },

  contents: (answers) => ({
    heading: "What does it hold?",
    choices: [
      { word: "heights", label: "a DEM, for a header file and a Morton file" },
      { word: "classes", label: "a thematic map, for a 2DRE file on the grid of the DEM in use" },
    ],
    text: "Contents",
    fallback: POLYGON_FILE.test(answerTo(answers, "file")) ? "classes" : "heights",
  }),

  "height-unit": () => ({
    heading: "What unit are the heights in?",
    choices: [
      { word: "automatic", label: "as the file says" },
      ...LENGTH_UNITS.map((word) => ({ word })),
    ],
    text: "Height unit",
    fallback: "automatic",
  }),

  attribute: () => ({
    text: "For polygons, the attribute that gives the class",
    fallback: "automatic",
    accept: asTyped,
  }),

  "data-name": (answers, workspace) => {
    const stem = nameFromFile(answerTo(answers, "file").replace(/^.*[\\/]/, ""));
    const isDem = answerTo(answers, "contents") === "heights";
    return nameQuestion(
      workspace,
      "Name on the disk",
      stem,
      isDem ? EXTENSIONS.header : EXTENSIONS.coverage,
    );
  },

  overlay: (_, workspace) =>
    coverageQuestion(
      workspace,
      "Which coverage goes over the hill shading?",
      "take the overlay off",
    ),

  "overlay-classes": (_, { coverage }) => ({
    heading: `Classes: ${listClasses(coverage)}`,
    text: "Classes to show, such as 1,3 or merged as 1+2,3",
    fallback: "all",
    accept: (text) => {
      const groups = text.toLowerCase() === "all" ? undefined : parseGroups(text, coverage);
      hueGroups({ coverage, groups });
      return groups?.map((group) => group.join("+")).join(",") ?? "all";
    },
  }),

  mixing: (_, workspace) =>
    workspace.shading?.query.overlays?.length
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

  statistics: (_, workspace) => coverageQuestion(workspace, "Statistics of which coverage?"),
} satisfies Questions;

export function coverageQuestion(
  workspace: Workspace,
  heading: string,
  noneMeans?: string,
): Question {
  const names = coverageNames(workspace.disk);
  const none = noneMeans === undefined ? [] : [{ word: "none", label: noneMeans }];
  return {
    heading,
    choices: [...none, ...names.map((word) => ({ word }))],
    text: "Coverage, or the path of one",
    fallback: workspace.newestCoverage ?? names.at(0),
    accept: asTyped,
  };
}

function filesLike(workspace: Workspace, pattern: RegExp): string[] {
  return workspace.disk.list().filter((name) => pattern.test(name));
}
