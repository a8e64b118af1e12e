// The planes, the palette, the cursor and the interlace, checked against the paper's Figure 1.
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { parsePalette } from "../../emulator/hardware/colour/palette.ts";
import { answer, canvasPixels, expectSamePixels, saved, settled, useBrowser } from "./visit.ts";

const visit = useBrowser();
/** Grey, red, blue, magenta, green, yellow, cyan, white: a 1 in the byte of each gun that is lit. */
const HUES = [0x010101, 0x010000, 0x000001, 0x010001, 0x000100, 0x010100, 0x000101, 0x010101];
const figureOne = (index: number) => HUES[index >> 3] * Math.round((255 * (index & 7)) / 7);
const brightestGun = (rgb: number) => Math.max(rgb >> 16, (rgb >> 8) & 255, rgb & 255);

async function overlaid() {
  const page = await visit();
  await answer(page, "overlay", "zones", "all");
  await settled(page, "Overlaid:");
  return { page, pixels: await canvasPixels(page) };
}

async function expectCanvas(page: Page, expected: Uint32Array) {
  const differing = async () =>
    (await canvasPixels(page)).filter((rgb, i) => rgb !== expected[i]).length;
  await expect.poll(differing, { timeout: 20_000 }).toBe(0);
}

/** Moves the mouse to a pixel of the colour, and gives the index that the six bits spell. */
async function pointAt(page: Page, pixels: Uint32Array, rgb: number) {
  const at = pixels.indexOf(rgb);
  const [x, y] = [at % 640, Math.floor(at / 640)];
  const glass = await page.locator("#glass").boundingBox();
  const scale = glass!.width / 640;
  await page.mouse.move(glass!.x + scale * (x + 0.5), glass!.y + scale * (y + 0.5));
  await page.locator("#pixel-place", { hasText: new RegExp(`x ${x} y ${y}\\b`) }).waitFor();
  return parseInt((await page.textContent("#bits")) ?? "", 2);
}

test("hiding the upper three planes leaves the grey shading", async () => {
  const { page, pixels } = await overlaid();
  const greys = pixels.map((rgb) => 0x010101 * brightestGun(rgb));
  expect(greys.some((grey, i) => grey !== pixels[i])).toBe(true);
  for (const plane of [3, 4, 5]) await page.getByLabel(`Plane ${plane}`).uncheck();
  await expectCanvas(page, greys);
  for (const plane of [3, 4, 5]) await page.getByLabel(`Plane ${plane}`).check();
  await expectCanvas(page, pixels);

  // Plane 0 is set where the lightness is odd. Its small picture has every other row and column.
  const small = await canvasPixels(page, "#plane-list label:first-child canvas");
  const odd = small.map((_, i) => {
    const rgb = pixels[2 * Math.floor(i / 320) * 640 + 2 * (i % 320)];
    return Math.round((7 * brightestGun(rgb)) / 255) % 2 ? 0xffffff : 0;
  });
  expectSamePixels(small, odd);
});

test("pointing shows a pixel's bits, and its palette entry can be edited live", async () => {
  const { page, pixels } = await overlaid();
  const [index, red] = [8 + 5, figureOne(8 + 5)];
  expect(await pointAt(page, pixels, red)).toBe(index);
  expect(await page.textContent("#pixel-colour")).toBe("colour 13 (5 0 0)");
  expectSamePixels(await canvasPixels(page), pixels);

  await page.mouse.down();
  await page.mouse.up();
  await page.locator("#entry-name", { hasText: "Entry 13" }).waitFor();
  await page.fill("#blue", "7");
  await expectCanvas(
    page,
    pixels.map((rgb) => (rgb === red ? red + 255 : rgb)),
  );
  expect(await pointAt(page, pixels, red)).toBe(index);
  expect(parsePalette(await saved(page, "Save palette"))[index]).toEqual([5, 0, 7]);

  await page.click("#restore-palette");
  await expectCanvas(page, pixels);

  // An edit stays with the palette that it was made to.
  await page.fill("#blue", "7");
  await answer(page, "band", "", "", "", "", "");
  await page.locator("#console-lines > div", { hasText: "Drawn:" }).nth(1).waitFor();
  await settled(page);
  expect(await page.getAttribute("#restore-palette", "aria-disabled"), "no edit to undo").toBe(
    "true",
  );
});

test("each field of the interlace is lit in turn", async () => {
  const { page, pixels } = await overlaid();
  const dimmedField = async () => {
    const shown = await canvasPixels(page);
    const lines = pixels.map((rgb, i) => (rgb === shown[i] ? 2 : Math.floor(i / 640) % 2));
    return [0, 1].filter((field) => lines.includes(field)).join();
  };
  await page.selectOption("#fields", "even");
  expect(await dimmedField()).toBe("1");
  await page.selectOption("#fields", "odd");
  expect(await dimmedField()).toBe("0");
  await page.selectOption("#fields", "turns");
  for (const field of ["1", "0"]) await expect.poll(dimmedField, { timeout: 20_000 }).toBe(field);
  await page.selectOption("#fields", "both");
  await expectCanvas(page, pixels);
});

test("the mouse and the arrow keys pick colours from the palette menu", async () => {
  const page = await visit(undefined, { viewport: { width: 1280, height: 720 } });
  await answer(page, "band", "", "", "equal", "2", "pick");
  await page.locator("#prompt", { hasText: "Colour 1 of 2" }).waitFor();
  // A swatch is 80 x 60. The third column's top one is 8 x 2 + 7.
  await page.click("#glass", { position: { x: 200, y: 30 } });
  await page.locator("#prompt", { hasText: "Colour 2 of 2" }).waitFor();
  await page.hover("#glass", { position: { x: 200, y: 30 } });
  await page.focus("#line");
  for (const key of ["ArrowRight", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await settled(page, "Drawn:");
  expect(String(await saved(page, "Save recording"))).toContain("colour: 23\ncolour: 30\n");
});
