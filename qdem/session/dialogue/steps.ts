// What happens in each state of the chart.
import type { StateValueFrom } from "xstate";
import type { chart } from "./chart.ts";
import type { Questions } from "./question.ts";
import { COVERAGE_QUESTIONS } from "./questions/coverages.ts";
import { DATA_QUESTIONS } from "./questions/data.ts";
import { PALETTE_QUESTIONS } from "./questions/palette.ts";
import { QUERY_QUESTIONS } from "./questions/query.ts";
import { SCREEN_QUESTIONS } from "./questions/screen.ts";
import { TERRAIN_QUESTIONS } from "./questions/terrain.ts";
import type { Task } from "./task-context.ts";
import { DATA_TASKS } from "./tasks/data.ts";
import { DRAWING_TASKS } from "./tasks/drawing.ts";
import { PALETTE_TASKS } from "./tasks/palette.ts";
import { TERRAIN_TASKS } from "./tasks/terrain.ts";
import type { QuestionName } from "./answers.ts";

/** The chart passes through "parameters" without stopping. */
type TaskName = Exclude<StateValueFrom<typeof chart>, QuestionName | "parameters" | "over">;

export const QUESTIONS: Required<Questions> = {
  ...QUERY_QUESTIONS,
  ...COVERAGE_QUESTIONS,
  ...DATA_QUESTIONS,
  ...PALETTE_QUESTIONS,
  ...SCREEN_QUESTIONS,
  ...TERRAIN_QUESTIONS,
};

export const TASKS: Record<TaskName, Task> = {
  ...DATA_TASKS,
  ...DRAWING_TASKS,
  ...PALETTE_TASKS,
  ...TERRAIN_TASKS,
};
