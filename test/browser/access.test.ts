// Windows of every size, a keyboard alone, and a finger alone.
import { expect, test } from "vitest";
import {
  answer,
  canvasPixels,
  commandPixels,
  expectInView,
  expectSamePixels,
  paused,
  PHONE,
  pixelsOf,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();

test("the picture, the words and the console are in view together, at every size", async () => {
  const page = await visit("?pace=1985#at=9.1.100&demo=two-overlays");
  await paused(page);
  const sizes = [
    [1920, 1080, 900],
    [1080, 1920, 1000],
    [1440, 900, 780],
    [1280, 720, 640],
    [1024, 768, 640],
    [390, 844, 350],
    [375, 667, 335],
  ];
  for (const [width, height, leastWidth] of sizes) {
    await page.setViewportSize({ width, height });
    await paused(page);
    expect((await page.locator("#screen").boundingBox())!.width).toBeGreaterThanOrEqual(leastWidth);
    for (const id of ["#screen", "#playing-about", "#console-screen"])
      await expectInView(page.locator(id));
    const spilling = await page.$$eval(".chin *", (all) =>
      all
        .filter((each) => {
          const [own, chin] = [each, each.closest(".chin")!].map((box) =>
            box.getBoundingClientRect(),
          );
          return (
            own.height > 0 &&
            (own.top < chin.top || own.bottom > chin.bottom || own.right > chin.right)
          );
        })
        .map((each) => each.textContent),
    );
    expect(spilling, `labels outside their bezel at ${width}`).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  }
});

test.for([
  [1280, 720, 1, 0],
  [1280, 720, 2, 0],
  [1920, 1080, 1, 1],
])(
  "at %i x %i and a ratio of %d, an edge is blurred over at most %i pixels",
  async ([width, height, deviceScaleFactor, blur]) => {
    const page = await visit(undefined, { viewport: { width, height }, deviceScaleFactor });
    await answer(page, "palette", "build", "");
    await page.locator("#prompt", { hasText: "Red, green and blue" }).waitFor();
    await settled(page);
    const glass = (await page.locator("#screen").boundingBox())!;
    const drawn = new Set(await canvasPixels(page));
    // A line across the palette menu's swatches.
    const clip = {
      x: glass.x + 2,
      y: Math.round(glass.y + 0.1 * glass.height),
      width: glass.width - 4,
      height: 1,
    };
    const line = Array.from(pixelsOf(await page.screenshot({ clip })), (rgb) =>
      drawn.has(rgb) ? "." : "x",
    ).join("");
    expect(line).not.toContain("x".repeat(blur + 1));
  },
);

test("full screen on a laptop fills its height", async () => {
  const page = await visit(undefined, { viewport: { width: 1366, height: 768 } });
  await page.click("#full-screen");
  await expect
    .poll(async () => (await page.locator("#screen").boundingBox())!.height, { timeout: 20_000 })
    .toBe(768);
});

test("the keyboard alone draws a map, reads it, and reaches every control", async () => {
  const page = await visit();
  await page.focus("#line");
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("ArrowDown", "ArrowDown");
  expect(await page.inputValue("#line")).toBe("slope");
  await press("Escape", "4", "Enter");
  await page.locator("#prompt", { hasText: "Coverage" }).waitFor();
  await press("Escape");
  await page.locator("#prompt", { hasText: "Number or word" }).waitFor();
  await press(...Array<string>(6).fill("Enter"));
  await settled(page, "Drawn:");

  const reached = new Set<string>();
  const focused = () => page.evaluate(() => document.activeElement?.closest("[id]")?.id ?? "");
  for (let i = 0; i < 90; i++) {
    await press("Tab");
    reached.add(await focused());
  }
  const controls = await page.$$eval("button, select, input, [tabindex]", (all) =>
    all
      .filter(
        (each) =>
          each.checkVisibility() &&
          !each.closest("details:not([open])") &&
          !each.matches("#console-screen, .choices *"),
      )
      .map((each) => each.closest("[id]")?.id ?? ""),
  );
  expect(controls.filter((id) => !reached.has(id))).toEqual([]);

  while ((await focused()) !== "glass") await press("Tab");
  await press("ArrowLeft", "Shift+ArrowUp");
  await page.locator("#pixel-place", { hasText: /x 319 y 224 +cell/ }).waitFor();

  while ((await focused()) !== "swatches") await press("Tab");
  await press("ArrowRight", "ArrowUp", "Tab", "Home");
  await page.getByRole("radio", { name: "Entry 13: red 0", checked: true }).waitFor();
});

test("on a phone, taps alone draw a map and read it, and nothing spills sideways", async () => {
  const page = await visit(undefined, PHONE);
  await page.tap(".choices [value=shade]:enabled");
  await page.tap(".choices [value=none]");
  await page.tap(".choices [value=screen]");
  for (let i = 0; i < 3; i++) await page.tap("#enter");
  await settled(page, "Drawn:");
  expectSamePixels(await canvasPixels(page), commandPixels(["map", "shade"]));

  await page.getByLabel("Plane 5").tap();
  const glass = (await page.locator("#glass").boundingBox())!;
  expect(glass.y, "the monitor stays in view").toBeGreaterThanOrEqual(0);
  expect(glass.width).toBeGreaterThan(0.85 * PHONE.viewport.width);
  await page.tap("#glass");
  await page.locator("#pixel-place", { hasText: "cell" }).waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(
    PHONE.viewport.width,
  );
});
