import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { recordingFragment } from "../../qdem/ui/web/page/link.ts";
import { qdem } from "../support/commands.ts";
import {
  answer,
  canvasPixels,
  commandPixels,
  drop,
  expectInView,
  expectSamePixels,
  folderWith,
  HILL,
  asciiGrid,
  SOILS,
  withHill,
  saved,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();

test("a dropped DEM draws, and land cover dropped as heights is asked about and goes over it", async () => {
  const folder = folderWith({ "hill.asc": HILL, "soils.asc": SOILS });
  const page = await withHill(await visit());
  expectSamePixels(await canvasPixels(page), commandPixels(["map", "shade", "hill.asc"], folder));

  await drop(page, { "soils.asc": SOILS });
  await page.getByRole("dialog", { name: "Classes, or heights?" }).waitFor();
  await page.keyboard.press("Enter");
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
  await page.check("#pace [value='1985']");
  await page.click("#invitation");
  await page.waitForSelector("body[data-activity=replaying]");
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), page.click("#open-dem")]);
  await chooser.setFiles(join(folder, "hill.tif"));
  await page.check("#pace [value=full]");
  await settled(page, "Drawn:");
  expectSamePixels(await canvasPixels(page), commandPixels(["map", "shade", "hill.tif"], folder));
});

test("each bad file gets a message, and QDEM goes on", async () => {
  const page = await visit();
  const files = {
    "notes.txt": "These are not heights.",
    "empty.dem": "",
    "short.asc": HILL.slice(0, 900),
    "broken.tif": "II*\0\xff\xff",
    "broken.geojson": '{"type": "Feature',
    "broken.rec": "QDEM recording 1\nnonsense",
  };
  for (const [name, text] of Object.entries(files)) {
    await drop(page, { [name]: text });
    await page.locator("#notice.fault p", { hasText: name }).waitFor();
    await settled(page);
    expect(await page.textContent("#prompt"), name).toMatch(/Number or word/);
  }
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  expect(await page.textContent("#notice-text")).toBe("");
  expect(await page.textContent("#disk-list")).toBe("hill.ascOpen");
});

test("a hostile title stays text, in a DEM, a coverage, a file's name and a link", async () => {
  const hostile = "<img src=x onerror=alert(1)><b>bold</b>";
  const folder = folderWith({ "hill.asc": HILL, "soils.asc": SOILS });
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

  expect(
    qdem(["import", "soils.asc", "--coverage", "--title", hostile], { cwd: folder }).status,
  ).toBe(0);
  await drop(page, Object.fromEntries([read("soils.2dre")]));
  await settled(page, "Overlaid:");
  expect(await page.textContent("#regions-count")).toContain(hostile);

  await drop(page, { [`${hostile}.rec`]: "no recording" });
  expect(await page.textContent("#notice.fault p")).toContain(hostile);
  expect(await page.locator("img, b:text-is('bold')").count()).toBe(0);
});

test("a link that needs a visitor's DEM plays once that has been dropped", async () => {
  const answers =
    "menu: dem\ndem: hill.asc\nmenu: shade\nwindow: none\noutput: screen\nazimuth: 90\naltitude: 30\nshade-limits: 0 90";
  const page = await visit(recordingFragment(`QDEM recording 1\n${answers}`));
  expect(await page.textContent("#notice.fault p")).toMatch(/hill\.asc/);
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

test("a coverage with more classes than hues is laid on, and the rest are named", async () => {
  const page = await withHill(await visit());
  await drop(page, { "strips.asc": asciiGrid((x) => 1 + Math.floor(x / 7)) }, "#drop-coverage");
  await settled(page, "Classes:");
  expect(await page.textContent("#notice-text")).toBe("");
  expect(await page.textContent("#console-lines")).toContain("Overlaid:");
  expect(await page.textContent("#notes")).toMatch(/\b8\b/);
});

test("an assumed unit stays in view, and its field changes it", async () => {
  const page = await visit(undefined, { viewport: { width: 1280, height: 720 } });
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  const note = page.locator("#notes li", { hasText: "no height unit: metres assumed" });
  for (const each of [note, page.locator("#height-unit"), page.locator("#prompt")])
    await expectInView(each);
  await page.selectOption("#height-unit", "foot");
  await note.waitFor({ state: "detached" });
  await settled(page);
  const command = ["map", "shade", "hill.asc", "--height-unit", "foot"];
  expectSamePixels(
    await canvasPixels(page),
    commandPixels(command, folderWith({ "hill.asc": HILL })),
  );
});

test("tiles dropped together are joined, and take a crop and a void value", async () => {
  const tiles = { "east.asc": HILL.replace("500000", "501500"), "west.asc": HILL };
  const page = await visit();
  await drop(page, tiles);
  await settled(page, "Drawn:");
  await page.click("#reading-more summary");
  await page.fill("#crop", "500600, 4000000, 502400, 4000900");
  await page.fill("#void", "800");
  await page.click("#read-again");
  await settled(page, "void 800");
  const options = ["--crop", "500600,4000000,502400,4000900", "--void", "800"];
  const command = ["map", "shade", ...Object.keys(tiles), ...options];
  expectSamePixels(await canvasPixels(page), commandPixels(command, folderWith(tiles)));
});

test("what the visitor brings and writes survives a reload, until it is emptied", async () => {
  const page = await withHill(await visit());
  const drawn = await canvasPixels(page);
  await answer(page, "band", "none", "file", "bands", "", "");
  await settled(page, "Wrote bands.2dre");
  const folder = folderWith({ "hill.asc": HILL });
  expect(qdem(["map", "band", "hill.asc", "-o", "bands.2dre"], { cwd: folder }).status).toBe(0);
  const bands = readFileSync(join(folder, "bands.2dre"));

  await page.reload();
  expect(await saved(page, "bands.2dre")).toEqual(bands);
  await page.getByRole("button", { name: "Open hill.asc" }).click();
  await page.check("#pace [value=full]");
  await settled(page, "Drawn:");
  expectSamePixels(await canvasPixels(page), drawn);

  await page.click("#empty-disk");
  await page.getByRole("button", { name: "Empty it" }).click();
  await page.waitForSelector("#disk", { state: "hidden" });
  await page.reload();
  await page.waitForSelector("body[data-activity=replaying]");
  expect(await page.textContent("#disk-list")).toBe("");
});
