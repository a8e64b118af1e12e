// Questions about the files on the disk: choosing, preparing, overlaying and counting them.
import { InputError } from "../../../../emulator/input-error.ts";
import { EXTENSIONS, nameFromFile } from "../../disk/data-disk.ts";
import { coverageNames, demNames } from "../../disk/open.ts";
import { LENGTH_UNITS } from "../../../data/frame.ts";
import { hueGroups, listClasses, parseGroups } from "../../../maps/class-choice.ts";
import type { Desk } from "../desk.ts";
import { nameQuestion, type Question, type Questions } from "../question.ts";
import { answerTo } from "../trail.ts";

const RASTER_FILE = /\.(dem|asc|grd|tiff?|hgt|dt[012]|pyr|qdt)(\.gz|\.zip)?$/i;
const POLYGON_FILE = /\.(geojson|shp)(\.gz|\.zip)?$/i;

const asTyped = (text: string): string => text;

export const DATA_QUESTIONS = {
  dem: (_, desk) => ({
    heading: "Choose a DEM on the disk, or type the path of a DEM file.",
    choices: [...demNames(desk.disk), ...filesLike(desk, RASTER_FILE)].map((word) => ({ word })),
    text: "DEM",
    fallback: desk.demName,
    accept: asTyped,
  }),

  file: (_, desk) => {
    const files = [...filesLike(desk, RASTER_FILE), ...filesLike(desk, POLYGON_FILE)];
    return {
      heading: "Prepare a USGS DEM, ASCII grid, GeoTIFF, .hgt, DTED, GeoJSON or shapefile.",
      choices: files.map((word) => ({ word })),
      text: "File, or its path",
      fallback: files.at(0),
      accept: (path) => {
        if (desk.disk.find(path)) return path;
        throw new InputError(`there is no file ${path}`);
      },
    };
  },

  contents: (trail) => ({
    heading: "What does it hold?",
    choices: [
      { word: "heights", label: "a DEM, for a header file and a Morton file" },
      { word: "classes", label: "a thematic map, for a 2DRE file on the grid of the DEM in use" },
    ],
    text: "Contents",
    fallback: POLYGON_FILE.test(answerTo(trail, "file")) ? "classes" : "heights",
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

  "data-name": (trail, desk) => {
    const stem = nameFromFile(answerTo(trail, "file").replace(/^.*[\\/]/, ""));
    const isDem = answerTo(trail, "contents") === "heights";
    return nameQuestion(
      desk,
      "Name on the disk",
      stem,
      isDem ? EXTENSIONS.header : EXTENSIONS.coverage,
    );
  },

  overlay: (_, desk) =>
    coverageQuestion(desk, "Which coverage goes over the hill shading?", "take the overlay off"),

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

  mixing: (_, desk) =>
    desk.shading?.query.overlays?.length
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

  statistics: (_, desk) => coverageQuestion(desk, "Statistics of which coverage?"),
} satisfies Questions;

export function coverageQuestion(desk: Desk, heading: string, noneMeans?: string): Question {
  const names = coverageNames(desk.disk);
  const none = noneMeans === undefined ? [] : [{ word: "none", label: noneMeans }];
  return {
    heading,
    choices: [...none, ...names.map((word) => ({ word }))],
    text: "Coverage, or the path of one",
    fallback: desk.newestCoverage ?? names.at(0),
    accept: asTyped,
  };
}

function filesLike(desk: Desk, pattern: RegExp): string[] {
  return desk.disk.list().filter((name) => pattern.test(name));
}
