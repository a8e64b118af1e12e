// Arriving, the story, the time line, links to a moment, looking inside, and the race.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { qdem, scratchFolder, terak } from "../support/commands.ts";
import {
  answer,
  canvasPixels,
  commandPixels,
  expectInView,
  expectSamePixels,
  PATIENTLY,
  paused,
  pixelsOf,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();
const OPENING = ["map", "shade", "--shade-limits", "20,70"];
const SAMPLE = { width: 403, height: 344, left: 38, top: 68 };
const count = (text: string | null) => Number(text?.replaceAll(",", ""));
const keyOf = (x: number, y: number) => parseInt(x.toString(2), 4) + 2 * parseInt(y.toString(2), 4);
const thumb = async (page: Page) => Number(await page.inputValue("#time-line"));

test("it is painting on arrival, and typing takes over", async () => {
  const page = await visit("?pace=10");
  expect(await page.isChecked("#pace [value='10']")).toBe(true);
  await expect.poll(() => thumb(page), { timeout: 60_000 }).toBeGreaterThan(0);
  expect(await page.textContent("#playing-about")).toMatch(
    /^A digital elevation model, or DEM, is/,
  );
  await answer(page, "band");
  await settled(page, /Stopped at/);
  expect(await page.textContent("#prompt")).toMatch(/^Coverage/);
});

test("pointing at a cell weaves its bits into its key, with its place in each file", async () => {
  const page = await visit("", { viewport: { width: 1280, height: 720 } });
  await settled(page, "Drawn:");
  const example = await page.textContent("#heights-grid");
  await page.hover("#glass", { position: { x: SAMPLE.left + 300.5, y: SAMPLE.top + 101.5 } });
  await page.locator("#weave", { hasText: "column 300" }).waitFor();
  const key = keyOf(300, 101);
  const rows = await page.$$eval("#weave tr", (all) =>
    all.map((row) => [...row.children].map((cell) => cell.textContent || " ").join("")),
  );
  expect(rows).toEqual([
    "row 1010 0 1 1 0 0 1 0 1 ",
    "column 300 1 0 0 1 0 1 1 0 0",
    `key ${key.toLocaleString("en")}${key.toString(2).padStart(18, "0")}`,
  ]);
  expect(await page.textContent("#file-place")).toContain(
    `byte ${(2 * key).toLocaleString("en")}, in disk block ${key >> 8}.`,
  );
  const [, first, last] = /keys (\S+) to (\S+) one value: Campbell/.exec(
    (await page.textContent("#run-place"))!,
  )!;
  expect(count(first) <= key && key <= count(last)).toBe(true);

  await expectInView(page.locator("#pointed"));
  expect(await page.textContent("#pointed-weave")).toBe(await page.textContent("#weave"));

  // Off the map, the diagram has its example again.
  await page.hover("h1");
  await expect.poll(() => page.textContent("#heights-grid"), PATIENTLY).toBe(example);
  const grid = (await page.locator("#heights-grid").boundingBox())!;
  await page.hover("#heights-grid", { position: { x: 0.95 * grid.width, y: 0.2 * grid.height } });
  const place = /row (\d{1,3})[01]{9}column (\d{1,3})[01]{9}key/.exec(
    (await page.textContent("#weave"))!,
  )!;
  expect(place.slice(1).map((each) => Number(each) % 8)).toEqual([1, 7]);

  await page.click("#look-inside");
  await page.click("#rewind");
  await paused(page);
  expect(await thumb(page)).toBe((SAMPLE.width * SAMPLE.height) / 2);
  expect(await page.textContent("#cell-name")).toMatch(/^Cell in hand/);
});

test("a moment reached by the time line or by a link is the one that was played through", async () => {
  const page = await visit("?pace=100#demo=two-overlays");
  await expect.poll(() => thumb(page), { timeout: 120_000 }).toBeGreaterThan(5000);
  await page.click("#pause");
  await paused(page);
  const [done, status, pixels] = [
    await thumb(page),
    await page.textContent("#status"),
    await canvasPixels(page),
  ];
  await page.click("#copy-link");
  const link = await page.inputValue("#link");
  expect(link).toContain(`#at=6.1.${done}&`);

  await page.check("#pace [value=full]");
  await page.click("#pause");
  await settled(page);
  const finished = await canvasPixels(page);
  await page.selectOption("#paintings", { index: 0 });
  await paused(page);
  await page.fill("#time-line", "138000");
  await page.fill("#time-line", String(done));
  await paused(page);
  expectSamePixels(await canvasPixels(page), pixels);
  expect(await page.textContent("#status")).toBe(status);
  await page.click("#pause");
  await settled(page);
  expectSamePixels(await canvasPixels(page), finished);

  const friend = await visit(link);
  await paused(friend);
  expectSamePixels(await canvasPixels(friend), pixels);
  expect(await friend.isChecked("#pace [value='100']")).toBe(true);
});

test("a position in a link counts cells in Morton order", async () => {
  const page = await visit("#at=6.1.70000&demo=opening");
  await paused(page);
  const [pixels, whole] = [await canvasPixels(page), commandPixels(OPENING)];
  const cells = Array.from({ length: SAMPLE.width * SAMPLE.height }, (_, i) => [
    i % SAMPLE.width,
    Math.floor(i / SAMPLE.width),
  ]);
  const places = cells
    .map(([x, y]) => ({ key: keyOf(x, y), at: 640 * (SAMPLE.top + y) + SAMPLE.left + x }))
    .sort((a, b) => a.key - b.key)
    .map(({ at }) => at);
  // The program's queue for the 8600 holds up to 20 cells.
  expect(places.slice(0, 70_000 - 20).filter((at) => pixels[at] !== whole[at])).toEqual([]);
  expect(places.slice(70_000).filter((at) => pixels[at] !== 0)).toEqual([]);
});

test("a link holds hidden planes and palette edits", async () => {
  const page = await visit();
  await answer(page, "overlay", "counties", "all");
  await settled(page, "Overlaid:");
  const plain = await canvasPixels(page);
  await page.getByLabel("Plane 4").uncheck();
  await page.fill("#red", "0");
  await page.click("#copy-link");
  await settled(page);
  const seen = await canvasPixels(page);
  expect(seen).toContain(0x009292);
  expect(plain).not.toContain(0x009292);

  const friend = await visit(await page.inputValue("#link"));
  await settled(friend, "Overlaid:");
  expectSamePixels(await canvasPixels(friend), seen);
  expect(await friend.getByLabel("Plane 4").isChecked()).toBe(false);
});

test("stepping shows the registers, instruction and source line that terak debug shows", async () => {
  const page = await visit("#at=6.1.300&demo=opening");
  await paused(page);
  await page.click("#look-inside");
  const stops = [];
  for (const step of ["cell", "cell", ...Array<string>(12).fill("instruction"), "cell"]) {
    await page.waitForSelector("#registers span");
    const before = await page.textContent("#instruction-count");
    await page.click(`#step-${step}`);
    await expect
      .poll(() => page.textContent("#instruction-count"), { timeout: 60_000 })
      .not.toBe(before);
    const ids = ["instruction-count", "registers", "instruction", "source-line"];
    stops.push(
      await Promise.all(ids.map(async (id) => (await page.textContent(`#${id}`))!.trim())),
    );
  }
  expect(await page.textContent("#cell-name")).toBe("Cell in hand: column 18, row 7");
  expect(await page.locator("#read-rows tr").first().innerText()).toMatch(
    /^here\s+302\s+604\s+1\s+\d+ m$/,
  );
  expect(await page.locator("#cache li").first().textContent()).toBe("1");
  expect(await page.textContent("#inside-port")).toMatch(
    new RegExp(`2 +${SAMPLE.left + 18} +${SAMPLE.top + 7} +dot`),
  );

  const places = await page.$$eval("#block-reads rect", (all) =>
    all.map((rect) => ["class", "x", "y"].map((name) => rect.getAttribute(name)).join(" ")),
  );
  expect(places).toEqual(["here 2 7", "east 3 7", "south 2 8"]);
  const [x, y] = [SAMPLE.left, SAMPLE.top];
  expect(await page.getAttribute("#route-curve", "d"), "from the first block to the cell").toBe(
    `M${x + 8} ${y + 8}L${x + 18.5} ${y + 7.5}`,
  );
  expect(await page.getAttribute("#route-cache", "d")).toContain(`M${x + 16} ${y}h16v16`);

  const cwd = scratchFolder();
  expect(qdem([...OPENING, "--save-job", "job", "-o", "map.png"], { cwd }).status).toBe(0);
  const counts = stops.map(([instructions]) => count(instructions));
  const input = counts
    .map((each, i) => `step ${each - (counts[i - 1] ?? 0)}\nregisters\n`)
    .join("");
  const { stdout } = terak(["debug", "map.out", "--disk", "job"], { cwd, input });
  const printed = stdout.split(/^.*ac0 .*\n/m);
  stops.forEach(([, registers, instruction, source], i) => {
    const [, pc, text] = /^(pc \d+) +(.*)/.exec(instruction)!;
    expect(printed[i]).toContain(`${registers}\n${pc} `);
    expect(printed[i]).toContain(text);
    expect(printed[i]).toContain(source);
  });
});

test("the race ends with one picture twice, at the command line's times", async () => {
  const page = await visit("#demo=race");
  await page.locator("#race-result", { hasText: "saved" }).waitFor();
  const [cwd, times] = [scratchFolder(), [] as number[]];
  for (const io of ["cell", "block"]) {
    const { stdout } = qdem([...OPENING, "--io", io, "--json", "-o", `${io}.png`], { cwd });
    const expected = pixelsOf(readFileSync(join(cwd, `${io}.png`)));
    expectSamePixels(await canvasPixels(page, `#lane-${io} canvas`), expected);
    times.push(JSON.parse(stdout).seconds1985);
    const [, minutes, seconds] = /done in (\d+):(\d+)/.exec(
      (await page.textContent(`#lane-${io} span`))!,
    )!;
    expect(60 * Number(minutes) + Number(seconds)).toBe(Math.round(times.at(-1)!));
  }
  const saving = Math.round((100 * (times[0] - times[1])) / times[0]);
  expect(await page.textContent("#race-result")).toContain(`saved ${saving}%`);
  await page.click("#race-close");
  await answer(page, "dem");
  await page.locator("#prompt", { hasText: "DEM" }).waitFor();
});
