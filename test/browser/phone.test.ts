// On a phone, either way up, a control and what it does are in view together.
import { expect, test } from "vitest";
import {
  drop,
  expectInView,
  expectUncovered,
  PATIENTLY,
  paused,
  PHONE,
  settled,
  useBrowser,
  withHill,
} from "./visit.ts";

const visit = useBrowser();
/** What a phone's browser leaves of its screen. */
const SIZES = [
  [390, 664],
  [844, 390],
];
const phoneOf = ([width, height]: number[]) => ({
  ...PHONE,
  deviceScaleFactor: 1,
  viewport: { width, height },
});

test.for(SIZES)(
  "at %i x %i, the maps, a notice, a key and the sliders are in sight",
  async (size) => {
    const page = await visit(undefined, phoneOf(size));
    await page.evaluate(() => scrollTo(0, 0));
    await drop(page, { "report.pdf": "%PDF-1.4" });
    await page.waitForSelector("#notice.fault");
    await settled(page);
    for (const map of ["band", "slope", "aspect", "shade"])
      await expectUncovered(page.locator(`.choices [value=${map}]:enabled`));
    await expectUncovered(page.locator("#prompt"));

    await withHill(page);
    await page.tap("#glass");
    await page.locator("#pixel-place", { hasText: "cell" }).waitFor();
    await expectUncovered(page.locator("#pointed-weave"));
    await page.tap("#pointed");
    await page.locator("#pointed").waitFor({ state: "hidden" });

    await page.tap("#line");
    await page.tap("#blue");
    await expectUncovered(page.locator("#glass"));
    await expectUncovered(page.locator("#blue"));

    // A swipe on the picture scrolls the page.
    const before = await page.evaluate(() => scrollY);
    const client = await page.context().newCDPSession(page);
    for (let y = 40; y <= 200; y += 40) {
      const type = y === 40 ? "touchStart" : "touchMove";
      await client.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: 150, y }] });
    }
    await client.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect.poll(() => page.evaluate(() => scrollY), PATIENTLY).toBeLessThan(before);
  },
);

test.for(SIZES)(
  "at %i x %i, a step is seen with its result, and the race is large",
  async (size) => {
    const page = await visit("?pace=1985#at=6.1.300&demo=opening", phoneOf(size));
    await paused(page);
    await page.tap("#look-inside");
    await page.locator("#cell-name", { hasText: "Cell in hand" }).waitFor();
    for (const id of ["#glass", "#step-cell", "#step-instruction", "#read-rows", "#instruction"])
      await expectUncovered(page.locator(id));

    await page.tap("#demo-list [value=race]");
    await expectInView(page.locator("#race-close"));
    for (const map of await page.locator("#lanes canvas").all()) {
      await expectUncovered(map);
      expect((await map.boundingBox())!.width).toBeGreaterThan(200);
    }
  },
);
