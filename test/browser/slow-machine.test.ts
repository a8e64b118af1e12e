// A visitor who is quicker than the worker, and uses a control before the last one is answered.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import {
  answer,
  drop,
  expectInView,
  HILL,
  paused,
  PHONE,
  settled,
  useBrowser,
  withHill,
} from "./visit.ts";

const visit = useBrowser();

/** The worker hears nothing until the actions are over. */
async function unheard(page: Page, actions: () => Promise<unknown>) {
  const hold = await page.evaluateHandle(() => {
    const { postMessage } = Worker.prototype;
    const held: (() => void)[] = [];
    Worker.prototype.postMessage = function (request) {
      held.push(() => postMessage.call(this, request));
    };
    return () => {
      Worker.prototype.postMessage = postMessage;
      for (const post of held) post();
    };
  });
  await actions();
  await hold.evaluate((release) => release());
}

test("the look inside goes back into the last map, as soon as it is open", async () => {
  const page = await visit("");
  await settled(page, "Drawn:");
  const rewind = async () => {
    await unheard(page, async () => {
      await page.click("#look-inside");
      expect(await page.isVisible("#inside-parts"), "a program on show").toBe(false);
      await page.click("#rewind");
    });
    await paused(page);
    return Number(await page.inputValue("#time-line"));
  };
  expect(await rewind()).toBe((403 * 344) / 2);

  await page.click("#close-inside");
  await drop(page, { "hill.asc": HILL });
  await settled(page, "hill.asc");
  expect(await rewind()).toBe((50 * 40) / 2);
});

test("the look inside waits for a paused painting, and then brings it into view", async () => {
  const page = await visit("#at=6.1.300&demo=opening", PHONE);
  await paused(page);
  await unheard(page, async () => {
    await page.click("#look-inside");
    expect(await page.isVisible("#inside-idle")).toBe(false);
  });
  await page.locator("#cell-name", { hasText: "Cell in hand" }).waitFor();
  await expectInView(page.locator("#cache"));
});

test("a tap chooses the palette entry under the finger", async () => {
  const page = await visit(undefined, PHONE);
  await answer(page, "overlay", "zones", "all");
  await settled(page, "Overlaid:");
  // The corner is outside the map, and so has colour 0.
  await unheard(page, () => page.tap("#glass", { position: { x: 2, y: 2 } }));
  await page.locator("#pixel-colour", { hasText: "colour 0 " }).waitFor();
  expect(await page.textContent("#entry-name")).toBe("Entry 0");
});

test("a second setting is added to one that is still being read", async () => {
  const page = await withHill(await visit());
  await unheard(page, async () => {
    await page.selectOption("#height-unit", "foot");
    await page.selectOption("#ground-unit", "us-foot");
  });
  await settled(page);
  expect(await page.inputValue("#height-unit")).toBe("foot");
  expect(await page.inputValue("#ground-unit")).toBe("us-foot");
});

test("a setting stays on show while it is being typed at the console", async () => {
  const page = await withHill(await visit());
  await page.check("#pace [value='1985']");
  await page.selectOption("#height-unit", "foot");
  await page.waitForFunction(() => document.body.dataset.activity === "working");
  expect(await page.inputValue("#height-unit")).toBe("foot");
});
