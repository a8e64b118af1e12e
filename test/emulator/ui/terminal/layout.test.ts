import { expect, it } from "vitest";
import {
  arrange,
  arrangeWholeConsole,
  contains,
  fitsBoth,
  type View,
} from "../../../../emulator/ui/terminal/layout.ts";

it.each([arrange, arrangeWholeConsole])(
  "%o leaves a place to type, and no pane outside the window or over another",
  (lay) => {
    const faults = [];
    for (const width of [1, 2, 5, 40, 79, 80, 131, 132, 160]) {
      for (const height of [1, 2, 5, 6, 21, 22, 24, 25, 26, 46, 47, 50]) {
        const views: View[] = [fitsBoth({ width, height }) ? "both" : "console", "picture"];
        for (const view of views) {
          const layout = lay({ width, height }, view);
          const panes = Object.values({ ...layout });
          let covered = 0;
          for (let cell = 0; cell < width * height; cell++) {
            if (panes.some((pane) => contains(pane, cell % width, Math.floor(cell / width))))
              covered++;
          }
          const area = panes.reduce((sum, pane) => sum + pane.width * pane.height, 0);
          if (covered !== area || !(layout.console ?? layout.prompt))
            faults.push([width, height, view]);
        }
      }
    }
    expect(faults).toEqual([]);
  },
);

it.each([24, 25, 26, 27, 47])(
  "a guest has all 80 x 24 of its console in a window %i high",
  (height) => {
    for (const width of [80, 132]) {
      const view = fitsBoth({ width, height }) ? "both" : "console";
      const { console: pane } = arrangeWholeConsole({ width, height }, view);
      expect([pane.width >= 80, pane.height >= 24]).toEqual([true, true]);
    }
  },
);
