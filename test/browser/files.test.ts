import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recordingFragment } from "../../qdem/ui/web/page/link.ts";
import { qdem, scratchFolder } from "../support/commands.ts";
import {
  answer,
  canvasPixels,
  commandPixels,
  drop,
  expectSamePixels,
  saved,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();

function asciiGrid(valueAt: (x: number, y: number) => number) {
  const rows = Array.from({ length: 40 }, (_, y) =>
    Array.from({ length: 50 }, (_, x) => valueAt(x, y)).join(" "),
  );
  return [
    "ncols 50",
    "nrows 40",
    "xllcorner 500000",
    "yllcorner 4000000",
    "cellsize 30",
    ...rows,
  ].join("\n");
}

const HILL = asciiGrid((x, y) => Math.round(900 - 20 * Math.hypot(x - 25, y - 20)));
const SOILS = asciiGrid((x, y) => 1 + Number(x > 20) + Number(y > 25));

function folderWith(files: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

test("a dropped DEM draws, and a dropped raster of classes goes over it", async () => {
  const folder = folderWith({ "hill.asc": HILL, "soils.asc": SOILS });
  const page = await visit();
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  expectSamePixels(await canvasPixels(page), commandPixels(["map", "shade", "hill.asc"], folder));

  await drop(page, { "soils.asc": SOILS }, "#drop-coverage");
  await settled(page, "Overlaid:");
  const expected = commandPixels(["map", "shade", "hill.asc", "--overlay", "soils.asc"], folder);
  expectSamePixels(await canvasPixels(page), expected);

  await page.click("#copy-link");
  expect(await page.textContent("#link-cautions")).toMatch(/will need hill\.asc, soils\.asc/);
});

test("a GeoTIFF chosen with the button draws, even in the middle of a demo", async () => {
  const folder = folderWith({ "hill.asc": HILL });
  expect(qdem(["convert", "hill.asc", "hill.tif"], { cwd: folder }).status).toBe(0);
  const page = await visit();
  await page.click("#invitation");
  await page.waitForSelector("body[data-activity=replaying]");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open-dem")]);
  await chooser.setFiles(join(folder, "hill.tif"));
  await settled(page, /: hill\.tif/);
  expectSamePixels(await canvasPixels(page), commandPixels(["map", "shade", "hill.tif"], folder));
});

test.for([
  ["notes.txt", "These are not heights."],
  ["empty.dem", ""],
  ["short.asc", HILL.slice(0, 900)],
  ["broken.tif", "II*\0\xff\xff"],
  ["broken.geojson", '{"type": "Feature'],
  ["broken.rec", "QDEM recording 1\nnonsense"],
])("the bad file %s gets a message, and QDEM goes on", async ([name, text]) => {
  const page = await visit();
  await drop(page, { [name]: text });
  expect(await page.textContent("#notice.fault p")).toContain(name);
  await settled(page);
  expect(await page.textContent("#prompt")).toMatch(/Number or word/);
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  expect(await page.textContent("#notice-text")).toBe("");
});

test("a hostile title stays text, in a DEM, a file's name and a link", async () => {
  const hostile = "<img src=x onerror=alert(1)><b>bold</b>";
  const folder = folderWith({ "hill.asc": HILL });
  expect(qdem(["import", "hill.asc", "--title", hostile], { cwd: folder }).status).toBe(0);
  const page = await visit(
    recordingFragment(`QDEM recording 1\ntitle: ${hostile}\nabout: ${hostile}\n`),
  );
  await page.waitForSelector("#playing");
  expect(await page.textContent("#playing-title")).toBe(hostile);
  expect(await page.textContent("#playing-about")).toBe(hostile);

  const read = (name: string) => [name, readFileSync(join(folder, name))];
  await drop(page, Object.fromEntries(["hill.mor", "hill.hdr"].map(read)));
  await settled(page, "Drawn:");
  expect(await page.textContent("#console-lines")).toContain(hostile);

  await drop(page, { [`${hostile}.rec`]: "no recording" });
  expect(await page.textContent("#notice.fault p")).toContain(hostile);
  expect(await page.locator("img, b:text('bold')").count()).toBe(0);
});

test("a link that needs a visitor's DEM plays once that has been dropped", async () => {
  const answers =
    "menu: dem\ndem: hill.asc\nmenu: shade\nwindow: none\noutput: screen\nazimuth: 90\naltitude: 30\nshade-limits: 0 90";
  const page = await visit(recordingFragment(`QDEM recording 1\n${answers}`));
  expect(await page.textContent("#notice.fault p")).toMatch(/hill\.asc: no such file/);
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  await page.click("#play-again");
  await settled(page, /altitude.*: 30/);
  const command = ["map", "shade", "hill.asc", "--azimuth", "90", "--altitude", "30"];
  expectSamePixels(
    await canvasPixels(page),
    commandPixels(command, folderWith({ "hill.asc": HILL })),
  );
});

test("a coverage with too many classes leaves the choice to the visitor", async () => {
  const page = await visit();
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  await drop(page, { "strips.asc": asciiGrid((x) => 1 + Math.floor(x / 5)) }, "#drop-coverage");
  expect(await page.textContent("#notice.fault p")).toMatch(/10 classes/);
  await answer(page, "2,4");
  await settled(page, "Overlaid:");
  expect(await page.textContent("#notice-text")).toBe("");
});

test("a file that QDEM writes can be saved, and equals the command line's", async () => {
  const folder = folderWith({ "hill.asc": HILL });
  expect(qdem(["map", "band", "hill.asc", "-o", "bands.2dre"], { cwd: folder }).status).toBe(0);
  const page = await visit();
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  await answer(page, "band", "none", "file", "bands", "", "");
  await settled(page, "Wrote bands.2dre");
  expect(await saved(page, "bands.2dre")).toEqual(readFileSync(join(folder, "bands.2dre")));
});
