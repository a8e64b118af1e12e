// What the page shows is so: the time line, the link, the palette entry, the statistics and the tour.
import { expect, test } from "vitest";
import {
  drop,
  expectUncovered,
  HILL,
  PATIENTLY,
  paused,
  settled,
  SOILS,
  useBrowser,
  withHill,
} from "./visit.ts";

const visit = useBrowser();

test("the time line of a stopped map ends where the map does", async () => {
  const page = await visit();
  const shade =
    "menu: shade\nwindow: none\noutput: screen\nazimuth: 315\naltitude: 45\nshade-limits: 0 90";
  const recording = `QDEM recording 1\nmenu: dem\ndem: hill.asc\n${shade}\nstop: Hill shading at 50%`;
  await drop(page, { "hill.asc": HILL, "stopped.rec": recording });
  await settled(page, "Stopped at 50%");
  await page.fill("#time-line", String(0.9 * 50 * 40));
  await page.waitForSelector("body:not([data-activity=seeking])");
  expect(await page.inputValue("#time-line")).toBe(String(0.5 * 50 * 40));
});

test("the link box follows the moment", async () => {
  const page = await visit("#at=6.1.300&demo=opening");
  await paused(page);
  await page.click("#copy-link");
  await page.fill("#time-line", "700");
  await paused(page);
  expect(await page.inputValue("#link")).toContain("at=6.1.700&");
  await page.getByLabel("Plane 2").uncheck();
  await expect.poll(() => page.inputValue("#link"), PATIENTLY).toContain("hide=2");
});

test("with planes hidden, a click chooses the entry that is shown", async () => {
  const page = await withHill(await visit());
  await drop(page, { "soils.asc": SOILS }, "#drop-coverage");
  await settled(page, "Overlaid:");
  await page.getByRole("radio", { name: "Entry 63:" }).click();
  for (const plane of [3, 4, 5]) await page.getByLabel(`Plane ${plane}`).uncheck();
  await page.click("#glass");
  await page.locator("#entry-name", { hasNotText: "63" }).waitFor();
  const [, shown] = /shown as (\d+)/.exec((await page.textContent("#pixel-colour"))!)!;
  expect(await page.textContent("#entry-name")).toBe(`Entry ${shown}`);
});

test("the statistics demonstration does not wait on a black screen, and its table stays", async () => {
  const page = await visit("?pace=1985#demo=statistics", {
    viewport: { width: 1280, height: 720 },
  });
  await page.locator("#status", { hasText: /^\d+%/ }).waitFor();
  expect(await page.isVisible("#off-screen"), "a word on the blank screen").toBe(true);
  // At this pace, the file would take longer to make than the test waits.
  await page.check("#pace [value='10']");
  await page.waitForSelector("#statistics td");
  await page.check("#pace [value=full]");
  await settled(page, "Overlaid:");
  await page.evaluate(() => scrollTo(0, 0));
  for (const cell of await page.locator("#statistics tr > :last-child").all())
    await expectUncovered(cell);
  await expectUncovered(page.locator("#prompt"));
  await page.getByRole("button", { name: "Close the statistics" }).click();
  expect(await page.isVisible("#statistics")).toBe(false);
});

test("the tour ends after the race", async () => {
  const page = await visit("?pace=1985");
  await page.locator("#demo-list button").nth(-2).click();
  await page.locator("#next-demo", { hasText: "race" }).click();
  await page.click("#race-close");
  await page.locator("#tour-end").waitFor();
  await page.getByRole("button", { name: "Start the tour again" }).click();
  await page.locator("#playing", { hasText: "Demonstration 1 of" }).waitFor();
});
