import { defineConfig } from "vitest/config";

/** These need more than Node: the shared data, tmux, Chromium, the npm registry, disk images. */
const OUTER_SUITES = ["shared", "terminal", "browser", "package", "systems"];

export default defineConfig({
  test: {
    // Vitest would leave one core idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: OUTER_SUITES.map((suite) => `test/${suite}/**`),
          testTimeout: 60_000,
          isolate: false,
        },
      },
      ...OUTER_SUITES.map((suite) => ({
        test: {
          name: suite,
          include: [`test/${suite}/**/*.test.ts`],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      })),
    ],
  },
});
