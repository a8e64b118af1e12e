// Nothing changes until a file is accepted, and nothing that the visitor has done is dropped.
import { writeArrayBuffer } from "geotiff";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { recordingFragment } from "../../qdem/ui/web/page/link.ts";
import {
  answer,
  canvasPixels,
  commandPixels,
  drop,
  expectSamePixels,
  folderWith,
  HILL,
  keptFiles,
  PATIENTLY,
  paused,
  pixelsOf,
  saved,
  settled,
  settledAgain,
  SOILS,
  useBrowser,
  withHill,
} from "./visit.ts";

const visit = useBrowser();
const PDF = { "report.pdf": "%PDF-1.4\n1 0 obj\n" };
const told = (page: Page, text: string) =>
  page.locator("#notice.fault", { hasText: text }).waitFor();

/** Takes the red out of entry 4, and gives the picture. */
async function edited(page: Page) {
  await page.fill("#red", "0");
  await expect.poll(() => canvasPixels(page), PATIENTLY).toContain(0x009292);
  return canvasPixels(page);
}

test("a file that is no DEM leaves the planes, the palette and the map alone", async () => {
  const page = await withHill(await visit());
  for (const plane of [3, 4, 5]) await page.getByLabel(`Plane ${plane}`).uncheck();
  const pixels = await edited(page);
  await drop(page, PDF);
  await told(page, "report.pdf");
  await settled(page);
  expect(await page.getByLabel("Plane 4").isChecked()).toBe(false);
  expectSamePixels(await canvasPixels(page), pixels);
});

test("a colour photograph gets only a message", async () => {
  const page = await withHill(await visit());
  const colours = Uint8Array.from({ length: 3 * 40 * 30 }, (_, i) => (i * i) % 251);
  const tags = { width: 40, height: 30, SamplesPerPixel: 3, PhotometricInterpretation: 2 };
  await drop(page, { "photo.tif": new Uint8Array(writeArrayBuffer(colours, tags)) });
  await told(page, "colour");
  await settled(page);
  expect(await page.textContent("#read-as")).toMatch(/^hill\.asc: heights/);
  expect(await keptFiles(page)).toEqual(["hill.asc"]);
});

test("a file that is no coverage does not stop a painting", async () => {
  const page = await visit("?pace=1985");
  await drop(page, PDF, "#drop-coverage");
  await told(page, "report.pdf");
  await page.waitForSelector("body:is([data-activity=replaying], [data-activity=asking])");
  expect(await page.getAttribute("body", "data-activity")).toBe("replaying");
});

test("Back from a place on the page only scrolls, and a new link still plays", async () => {
  const link = (answers: string) => recordingFragment(`QDEM recording 1\n${answers}`);
  const page = await visit(link("menu: reading\nreading: block"));
  await settled(page, "block");
  await withHill(page);
  await page.getByRole("link", { name: "The idea" }).click();
  await page.waitForFunction(() => scrollY > 0);
  await page.goBack();
  await page.waitForFunction(() => scrollY === 0);
  await answer(page, "dem");
  await page.locator("#prompt", { hasText: "DEM" }).waitFor();
  expect(await page.textContent("#prompt")).toContain("hill.asc");

  await page.evaluate((fragment) => (location.hash = fragment), link("menu: palette"));
  await page.locator("#prompt", { hasText: "Palette" }).waitFor();
});

test("slider edits outlast a cancelled colour pick", async () => {
  const page = await withHill(await visit());
  const pixels = await edited(page);
  await answer(page, "band", "", "", "", "", "pick");
  await page.locator("#prompt", { hasText: "Colour 1 of" }).waitFor();
  await answer(page, "cancel");
  await settled(page, ": cancel");
  expectSamePixels(await canvasPixels(page), pixels);
});

test("the menu saves the picture with the slider edits", async () => {
  const page = await withHill(await visit());
  const pixels = await edited(page);
  await answer(page, "save", "seen");
  expectSamePixels(pixelsOf(await saved(page, "seen.png")), pixels);
});

test("a change of unit keeps the overlay", async () => {
  const page = await withHill(await visit());
  await drop(page, { "soils.asc": SOILS }, "#drop-coverage");
  await settled(page, "Overlaid:");
  await page.selectOption("#height-unit", "foot");
  await settledAgain(page, "Drawn:", 2);
  const command = ["map", "shade", "hill.asc", "--height-unit", "foot", "--overlay", "soils.asc"];
  const folder = folderWith({ "hill.asc": HILL, "soils.asc": SOILS });
  expectSamePixels(await canvasPixels(page), commandPixels(command, folder));
});

test("typing reaches the console after a click on the picture", async () => {
  const page = await withHill(await visit());
  await answer(page, "band", "", "", "", "2", "pick");
  await page.locator("#prompt", { hasText: "Colour 1 of" }).waitFor();
  await page.click("#glass");
  await page.locator("#prompt", { hasText: "Colour 2 of" }).waitFor();
  await page.keyboard.type("12");
  expect(await page.inputValue("#line")).toBe("12");
  await page.keyboard.press("Enter");
  await settledAgain(page, "Drawn:", 2);
  await page.click("#glass");
  await page.keyboard.type("slope");
  expect(await page.inputValue("#line")).toBe("slope");
});

test("a line that is typed while a brought file is shaded waits its turn", async () => {
  const page = await visit();
  await page.check("#pace [value='1985']");
  await drop(page, { "hill.asc": HILL });
  await page.locator("#console-lines", { hasText: "hill.asc" }).waitFor();
  await answer(page, "slope");
  await page.check("#pace [value=full]");
  await settled(page, "Drawn:");
  expect(await page.textContent("#prompt")).toMatch(/^Coverage/);
});

test("a double click answers one question", async () => {
  const page = await visit();
  /** The second click comes when the next question is there. */
  const doubleClick = async (selector: string, next: string) => {
    await page.click(selector);
    await page.locator("#prompt", { hasText: next }).waitFor();
    await page.mouse.down({ clickCount: 2 });
    await page.mouse.up({ clickCount: 2 });
  };
  await doubleClick(".choices [value=band]:enabled", "Coverage");
  await doubleClick("#enter", "Output");
  await doubleClick(".choices [value=screen]:enabled", "Intervals");
  await answer(page, "equal", "2", "pick");
  await page.locator("#prompt", { hasText: "Colour 1 of" }).waitFor();
  await doubleClick("#glass", "Colour 2 of");
  await answer(page, "cancel");
  await settled(page, ": cancel");
  expect(String(await saved(page, "Save recording"))).toMatch(
    /band\nwindow: none\noutput: screen\nintervals: equal\nclasses: 2\ncolours: pick\ncolour: \d+\ncolour: cancel\n$/,
  );
});

test("Esc closes the look inside, and only then stops the painting", async () => {
  const page = await visit("#at=6.1.300&demo=opening");
  await paused(page);
  await page.click("#look-inside");
  await page.keyboard.press("Escape");
  expect(await page.isVisible("#inside")).toBe(false);
  await page.click("#look-inside");
  await page.locator("#cell-name", { hasText: "Cell in hand" }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");
  await settled(page, "Stopped at");
});
