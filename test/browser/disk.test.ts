// The page's disk holds what it lists, in every tab, whatever the browser's storage does.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium, type Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { formatPalette } from "../../emulator/hardware/colour/palette.ts";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { scratchFolder } from "../support/commands.ts";
import { findBrowser, QUIET, startServer } from "./programs.ts";
import {
  answer,
  asciiGrid,
  canvasPixels,
  commandPixels,
  drop,
  expectSamePixels,
  folderWith,
  HILL,
  keptFiles,
  PATIENTLY,
  saved,
  settled,
  settledAgain,
  SOILS,
  useBrowser,
  withHill,
} from "./visit.ts";

const visit = useBrowser();
const press = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).click();

async function reload(page: Page) {
  await page.reload();
  await page.waitForSelector("body[data-activity=replaying]");
}

test("a second file of one name leaves the first, and a cancelled file is not kept", async () => {
  const page = await withHill(await visit());
  await drop(page, { "hill.asc": SOILS });
  await press(page, "Cancel");
  await settled(page);
  expect(String(await saved(page, "hill.asc"))).toBe(HILL);
  expect(await keptFiles(page)).toEqual(["hill.asc"]);

  await drop(page, { "hill.asc": HILL.replace("500000", "600000") });
  await settledAgain(page, "Drawn:", 2);
  expect(await page.textContent("#notice.news p")).toContain("hill-2.asc");
  await press(page, "Remove hill-2.asc");
  await press(page, "Remove it");
  await expect.poll(() => keptFiles(page), PATIENTLY).toEqual(["hill.asc"]);
  await reload(page);
  expect(await keptFiles(page)).toEqual(["hill.asc"]);
});

test("what a recording writes is not listed as kept, nor saved in place of the visitor's", async () => {
  const page = await withHill(await visit());
  await answer(page, "band", "none", "file", "mine", "equal", "2");
  const mine = await saved(page, "mine.2dre");
  const bands = (name: string) =>
    `menu: band\nwindow: none\noutput: file\ncoverage-name: ${name}\nintervals: equal\nclasses: 5\n`;
  await drop(page, {
    "bands.rec": `QDEM recording 1\nmenu: dem\ndem: hill.asc\n${bands("mine")}${bands("other")}`,
  });
  await settled(page, "Wrote other.2dre");
  expect(await keptFiles(page)).toEqual(["hill.asc", "mine.2dre"]);
  expect(await page.textContent("#passing")).toMatch(/not kept.*mine\.2dre.*other\.2dre/s);
  const download = page.waitForEvent("download");
  await page.locator("#disk-list button", { hasText: "mine.2dre" }).click();
  expect(readFileSync(await (await download).path())).toEqual(mine);
});

test("a raster of classes on the disk is listed, and counted", async () => {
  const page = await withHill(await visit());
  await drop(page, { "soils.asc": SOILS }, "#drop-coverage");
  await settled(page, "Overlaid:");
  await answer(page, "statistics");
  await settled(page, "Statistics of which");
  expect(await page.textContent("#prompt")).toContain("[soils.asc]");
  await page.click(".choices [value='soils.asc']:enabled");
  // 21 columns by 26 rows have the first class.
  await page.locator("#statistics tr", { hasText: String(21 * 26) }).waitFor();
});

test("a recording replays though a companion came in the middle of it", async () => {
  const kinds = ["None", "Clay", "Loam", "Sand"].map((name) => `<Category>${name}</Category>`);
  const names = `<PAMDataset><PAMRasterBand band="1"><CategoryNames>${kinds.join("")}</CategoryNames></PAMRasterBand></PAMDataset>`;
  const page = await withHill(await visit());
  await drop(page, { "soils.asc": SOILS }, "#drop-coverage");
  await settled(page, "Overlaid:");
  await drop(page, { "soils.asc.aux.xml": names }, "#drop-coverage");
  await settledAgain(page, "Overlaid:", 2);
  expect(await page.textContent("#console-lines")).toContain("Loam");
  const files = { "hill.asc": HILL, "soils.asc": SOILS, "soils.asc.aux.xml": names };
  const folder = folderWith({ ...files, "mine.rec": await saved(page, "Save recording") });
  expectSamePixels(await canvasPixels(page), commandPixels(["replay", "mine.rec"], folder));
});

test("two tabs have one disk", async () => {
  const first = await visit();
  const second = await first.context().newPage();
  await second.goto(first.url());
  await second.waitForSelector("body[data-activity=replaying]");
  await first.bringToFront();
  await withHill(first);
  await second.bringToFront();
  await press(second, "Empty my disk…");
  expect(await keptFiles(second)).toEqual(["hill.asc"]);
  await press(second, "Empty it");
  await expect.poll(() => keptFiles(first), PATIENTLY).toEqual([]);
});

test("a palette is loaded whatever it is called", async () => {
  const page = await withHill(await visit());
  for (const [i, name] of ["overlay.pal", "X.PAL"].entries()) {
    const palette = Array.from({ length: 64 }, () => [i, 2, 3] as const);
    await drop(page, { [name]: formatPalette(palette) });
    await page.getByRole("radio", { name: `Entry 4: red ${i}, green 2, blue 3` }).waitFor();
  }
});

test("a disk that the browser kept in version 1 opens whole", async () => {
  type Sample = {
    database: string;
    store: string;
    files: Record<string, { base64: string; isBrought: boolean }>;
  };
  const path = packagePath("test/qdem/ui/web/samples/v1-disk.json");
  const sample: Sample = JSON.parse(readFileSync(path, "utf8"));
  const page = await visit("?pace=1985", undefined, async (page) => {
    await page.addInitScript(({ database, store, files }) => {
      const opening = indexedDB.open(database, 1);
      opening.onupgradeneeded = () => {
        const kept = opening.result.createObjectStore(store);
        for (const [name, { base64, isBrought }] of Object.entries(files))
          kept.put(
            { bytes: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)), isBrought },
            name,
          );
      };
    }, sample);
  });
  const files = Object.entries(sample.files).map(
    ([name, { base64 }]) => [name, Buffer.from(base64, "base64")] as const,
  );
  expect(await keptFiles(page)).toEqual(["bands.2dre", "knoll.asc"]);
  for (const [name, bytes] of files) expect(await saved(page, name)).toEqual(bytes);
  await page.check("#pace [value=full]");
  await press(page, "Open knoll.asc");
  await settled(page, "knoll.asc");
  await press(page, "Open bands.2dre");
  await settled(page, "Overlaid:");
  const command = ["map", "shade", "knoll.asc", "--overlay", "bands.2dre"];
  expectSamePixels(
    await canvasPixels(page),
    commandPixels(command, folderWith(Object.fromEntries(files))),
  );
});

/** The file is drawn and can be saved, and the page says that it is not kept. */
async function expectNotKept(page: Page) {
  // Noise, which the browser cannot squeeze into what little room there is.
  const rough = asciiGrid((x, y) => 900 - x - y + Math.sin(x * 50 + y) / 7);
  await drop(page, { "rough.asc": rough });
  await settled(page, "Drawn:");
  expect(await page.textContent("#notice.fault p")).toMatch(/^rough\.asc will be lost/);
  expect(await keptFiles(page)).not.toContain("rough.asc");
  expect(String(await saved(page, "rough.asc"))).toBe(rough);
}

test("with the storage full, a new file is used but not listed as kept", async () => {
  const page = await visit(undefined, undefined, async (page) => {
    const client = await page.context().newCDPSession(page);
    page.once(
      "request",
      (request) =>
        void client.send("Storage.overrideQuotaForOrigin", {
          origin: new URL(request.url()).origin,
          quotaSize: 20_000,
        }),
    );
  });
  await expectNotKept(page);
  await reload(page);
  expect(await page.textContent("#files")).not.toContain("rough.asc");
});

test("with the storage switched off, a file is used but not listed as kept", async () => {
  const server = await startServer();
  onTestFinished(() => void server.stop());
  const profile = scratchFolder();
  const blocked = { profile: { default_content_setting_values: { cookies: 2 } } };
  mkdirSync(join(profile, "Default"));
  writeFileSync(join(profile, "Default/Preferences"), JSON.stringify(blocked));
  const executablePath = findBrowser("CHROMIUM", "chromium");
  const context = await chromium.launchPersistentContext(profile, { executablePath, args: QUIET });
  onTestFinished(() => context.close());
  context.setDefaultTimeout(PATIENTLY.timeout);
  const [page] = context.pages();
  await page.goto(`${server.url}?pace=full#at=0&demo=aspect`);
  await page.waitForSelector("body[data-activity=paused]");
  await expectNotKept(page);
});
