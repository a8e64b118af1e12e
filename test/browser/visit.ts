// A visitor's browser, pointed at a `qdem web` that the test file starts for itself.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  chromium,
  type Browser,
  type BrowserContextOptions,
  type Frame,
  type Locator,
  type Page,
} from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { decodePng } from "../../emulator/ui/host/png.ts";
import { qdem, scratchFolder } from "../support/commands.ts";
import { findBrowser, QUIET, startServer } from "./programs.ts";

const LONGEST_WAIT_MS = 120_000;
/** WORKER_LAG_MS=300 holds each request up, to bring out races between the page and its worker. */
const WORKER_LAG_MS = Number(process.env.WORKER_LAG_MS ?? 0);

export const WIDE = { viewport: { width: 1440, height: 900 } };
/** For `expect.poll`. */
export const PATIENTLY = { timeout: LONGEST_WAIT_MS };
export const PHONE = {
  viewport: { width: 390, height: 844 },
  deviceScaleFactor: 3,
  isMobile: true,
  hasTouch: true,
};

/** Every visit fails its test if the page logs an error or asks for anything outside its folder. */
export function useBrowser() {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer();
    browser = await chromium.launch({
      executablePath: findBrowser("CHROMIUM", "chromium"),
      args: QUIET,
    });
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });

  /** With no address, it ends at the menu of a blank screen. The pace is full unless it is given. */
  return async function visit(
    address?: string,
    options: BrowserContextOptions = WIDE,
    prepare?: (page: Page) => Promise<unknown>,
  ) {
    const url = new URL(address ?? "?pace=1985", server.url);
    if (!url.search) url.search = "pace=full";
    const context = await browser.newContext({ reducedMotion: "reduce", ...options });
    const troubles: string[] = [];
    context.setDefaultTimeout(LONGEST_WAIT_MS);
    context.on("weberror", (error) => troubles.push(String(error.error())));
    context.on("dialog", (dialog) => troubles.push(`dialog: ${dialog.message()}`));
    context.on("console", (message) => {
      if (message.type() === "error") troubles.push(message.text());
    });
    context.on("request", (request) => {
      const isOwn = request
        .url()
        .replace(/^blob:/, "")
        .startsWith(new URL(".", url).href);
      if (!isOwn) troubles.push(`request for ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(troubles).toEqual([]);
    });
    if (WORKER_LAG_MS > 0) await context.addInitScript(delayRequests, WORKER_LAG_MS);
    const page = await context.newPage();
    await prepare?.(page);
    await page.goto(url.href);
    await page.waitForSelector("body:not([data-activity=starting])");
    if (address === undefined) {
      await page.click("#restart");
      await page.check("#pace [value=full]");
      await settled(page);
    }
    return page;
  };
}

function delayRequests(milliseconds: number) {
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (request) {
    setTimeout(() => postMessage.call(this, request), milliseconds);
  };
}

/** Waits until QDEM has printed the text, if one is given, and wants an answer. */
export async function settled(page: Page, printed?: string | RegExp) {
  if (printed) await page.locator("#console-lines > div", { hasText: printed }).first().waitFor();
  await page.waitForSelector("body[data-activity=asking]");
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

/** Waits until the machine has come to rest in the middle of things. */
export async function paused(page: Page) {
  await page.waitForSelector("body[data-activity=paused]");
  await page.evaluate(() => new Promise(requestAnimationFrame));
}

export async function answer(page: Page, ...lines: string[]) {
  await page.focus("#line");
  for (const line of lines) {
    await page.keyboard.type(line);
    await page.keyboard.press("Enter");
  }
}

export async function canvasPixels(page: Page, selector = "#screen") {
  const url = await page.$eval(selector, (canvas: HTMLCanvasElement) => canvas.toDataURL());
  return pixelsOf(Buffer.from(url.split(",")[1], "base64"));
}

/** Row by row, each as 0xRRGGBB. */
export function pixelsOf(png: Uint8Array) {
  const { width, height, data } = decodePng(png, "picture");
  return Uint32Array.from(
    { length: width * height },
    (_, i) => (data[4 * i] << 16) | (data[4 * i + 1] << 8) | data[4 * i + 2],
  );
}

/** The picture that the command line makes. */
export function commandPixels(args: string[], cwd = scratchFolder()) {
  const { status, stderr } = qdem([...args, "-o", "expected.png"], { cwd });
  expect(status, stderr).toBe(0);
  const pixels = pixelsOf(readFileSync(join(cwd, "expected.png")));
  expect(new Set(pixels).size, "colours in the expected picture").toBeGreaterThan(2);
  return pixels;
}

/** The last picture of a shipped recording. */
export function goldenPixels(name: string) {
  return pixelsOf(readFileSync(packagePath(`test/qdem/session/recording/golden/${name}.png`)));
}

export function expectSamePixels(actual: Uint32Array, expected: Uint32Array, what = "picture") {
  expect(actual.length).toBe(expected.length);
  expect(
    actual.filter((pixel, i) => pixel !== expected[i]).length,
    `differing pixels in ${what}`,
  ).toBe(0);
}

/** It is in the window, and nothing lies over its middle. */
export async function expectUncovered(locator: Locator) {
  await expectInView(locator);
  const isOnTop = await locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });
  expect(isOnTop, `${locator} is on top`).toBe(true);
}

export async function expectInView(locator: Locator) {
  const { x, y, width, height } = (await locator.boundingBox())!;
  const window = locator.page().viewportSize()!;
  expect(
    Math.min(x, y, window.width - x - width, window.height - y - height),
    `the margin round ${locator}`,
  ).toBeGreaterThanOrEqual(0);
}

export function asciiGrid(valueAt: (x: number, y: number) => number) {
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

export const SOILS = asciiGrid((x, y) => 1 + Number(x > 20) + Number(y > 25));
export const HILL = asciiGrid((x, y) => Math.round(900 - 20 * Math.hypot(x - 25, y - 20)));

export async function drop(
  page: Page | Frame,
  files: Record<string, string | Uint8Array>,
  onto = "#drop-dem",
) {
  const entries = Object.entries(files).map(([name, data]) => [
    name,
    Buffer.from(data).toString("base64"),
  ]);
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, base64] of entries) {
      transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
    }
    return transfer;
  }, entries);
  await page.dispatchEvent("body", "dragover", { dataTransfer });
  await page.waitForSelector(onto);
  await page.dispatchEvent(onto, "drop", { dataTransfer });
}

/** A small map, which takes no time to draw. */
export async function withHill(page: Page) {
  await drop(page, { "hill.asc": HILL });
  await settled(page, "Drawn:");
  return page;
}

/** Waits until QDEM has printed the text so many times, and wants an answer. */
export async function settledAgain(page: Page, printed: string, times: number) {
  await page
    .locator("#console-lines > div", { hasText: printed })
    .nth(times - 1)
    .waitFor();
  await settled(page);
}

/** The names of the files that the page says are kept. */
export function keptFiles(page: Page) {
  return page.locator("#disk-list button:first-child").allTextContents();
}

export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder();
  for (const [name, data] of Object.entries(files)) writeFileSync(join(folder, name), data);
  return folder;
}

export async function saved(page: Page, buttonName: string) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: buttonName, exact: true }).click(),
  ]);
  return readFileSync(await download.path());
}
