// Maps in half blocks, read off the screen.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ROM_PALETTES } from "../../emulator/hardware/colour/rom-palettes.ts";
import { Window } from "./tmux.ts";

const shown = (guns: readonly number[]) => guns.map((gun) => Math.round((255 * gun) / 7)).join(";");
const BLACK = "0;0;0";
/** Flat is grey 4, and eight sectors take every second entry of the wheel that starts at 40. */
const ASPECTS = "flat N NE E SE S SW W NW"
  .split(" ")
  .map((name, i) => [name, shown(ROM_PALETTES.map[i === 0 ? 4 : 38 + 2 * i])]);

function expectAspectMap(window: Window, leastDots: number) {
  expect(window.text).toMatch(/Jacksboro, Tennessee[^]*Slope aspect/);
  expect(ASPECTS.map(([name]) => [name, window.swatchOf(name)])).toEqual(ASPECTS);
  const allowed = [BLACK, ...ASPECTS.map(([, colour]) => colour)];
  expect([...window.colours].filter((colour) => !allowed.includes(colour))).toEqual([]);
  const { width, height } = window.blocks;
  expect(2 * height).toBeGreaterThanOrEqual(leastDots);
  expect(width / (2 * height)).toBeCloseTo(403 / 344, 1);
}

describe.each([
  { columns: 80, rows: 24, dots: 40 },
  { columns: 160, rows: 50, dots: 68 },
])("at $columns x $rows", ({ columns, rows, dots }) => {
  it("the menu shows a class map in its classes' colours, with its legend and the whole menu", async () => {
    const window = await new Window(columns, rows).start();
    window.answer("aspect", "", "", "", "");
    await window.sees("Drawn:");
    await window.isAsked("[shade]");
    expectAspectMap(window, dots);
    expect(window.text).toMatch(/1 {2}band[^]*14 {2}quit/);

    window.answer("overlay", "zones", "", "overlay", "counties", "", "mix");
    await window.sees("Height zones & Counties");
    await window.isAsked("[shade]");
    expect(window.swatchOf("700 to 850 m & Campbell")).toBe(shown(ROM_PALETTES.overlay[6 * 8 + 7]));
    expect(window.text).toMatch(/██ 700 to 850 m & Anderson[^]*or 850 m or more & Anderson/);
  });

  it("a replay shows the same", async () => {
    const window = await new Window(columns, rows).start(["replay", "aspect"]);
    await window.sees("Drawn:");
    expectAspectMap(window, dots);
  });

  it("so does qdem map, within the window", async () => {
    expectAspectMap(await new Window(columns, rows).run("qdem map aspect"), dots);
  });

  it("the palette menu has its 64 numbers, the cursor's in brackets, and only its colours", async () => {
    const window = await new Window(columns, rows).start();
    window.answer("band", "", "", "equal", "3", "pick");
    await window.sees("▀[8]▀");
    const numbers = window.text.match(/(?<=[▀[])\d+(?=[▀\]])(?!\]:)/g)?.map(Number);
    expect(numbers?.slice(0, 9)).toEqual([7, 15, 23, 31, 39, 47, 55, 63, 6]);
    expect(new Set(numbers).size).toBe(64);
    const entries = ROM_PALETTES.map.map(shown);
    expect([...window.colours].filter((colour) => !entries.includes(colour))).toEqual([]);
  });
});

it("keeps the cursor on the map, and takes the legend down with it", async () => {
  const window = await new Window(80, 24).start();
  window.answer("band", "", "", "", "", "");
  await window.sees("Drawn:");
  window.press(...Array(12).fill("S-Right"), "C-Up");
  await window.sees(/cell 402,171 .*\(\d+ to \d+ m\)/);
  window.press("Tab");
  await window.sees("contour band map");
  expect(window.text).not.toMatch(/[█▀]/);
  window.press("Tab");
  await window.sees("██ 236 to 341 m");
});

it("qdem map leaves room under its picture for a note", async () => {
  const window = await new Window(80, 24).run("qdem map aspect --zoom 2");
  expect(window.text).toMatch(/Jacksboro, Tennessee[^]*\nqdem: /);
});

it("qdem terrain shows a mesh's edges, and names it", async () => {
  const window = await new Window(80, 24).run(
    "qdem terrain quadtree --error 60 --rows 0,63 --columns 0,255 --show",
  );
  expect(window.swatchOf("\\w*.*uadtree.*")).toBe("255;0;0");
  expect(
    [...window.colours].filter((colour) => /^[1-9]\d*;0;0$/.test(colour)).length,
  ).toBeGreaterThan(1);
});

it("terak draw shows a script's words as text, and its thin lines", async () => {
  const window = new Window(80, 24);
  writeFileSync(
    join(window.folder, "a.txt"),
    "palette 9 7 0 0\ntext 100 100 Red line\ncolor 9\nline 0 200 639 200\n",
  );
  await window.run("terak draw a.txt");
  expect(window.text).toContain("▀Red line▀");
  expect(window.colours).toEqual(new Set([BLACK, "255;255;255", "255;0;0"]));
});
