// Debian's Firefox, which Playwright cannot drive, by WebDriver BiDi.
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findBrowser, startServer } from "./programs.ts";
import {
  commandPixels,
  expectSamePixels,
  folderWith,
  goldenPixels,
  HILL,
  pixelsOf,
} from "./visit.ts";

/** With these, and Puppeteer's own settings, it asks nothing of the network. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
};

test("Firefox draws a golden picture, and keeps an opened file through a reload", async () => {
  const server = await startServer();
  onTestFinished(() => void server.stop());
  const executablePath = findBrowser("FIREFOX", "firefox-esr", "firefox");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    extraPrefsFirefox: QUIET,
    timeout: 120_000,
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const troubles: unknown[] = [];
  page.on("pageerror", (error) => troubles.push(error));
  page.setDefaultTimeout(200_000);
  await page.goto(`${server.url}?pace=full#demo=two-overlays`);
  const drawn = async (text: string) => {
    await page.waitForFunction(
      (text) =>
        document.body.dataset.activity === "asking" &&
        document.querySelector("#console-lines")!.textContent!.includes(text),
      { polling: 100 },
      text,
    );
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const url = await page.$eval("canvas#screen", (canvas) => canvas.toDataURL());
    return pixelsOf(Buffer.from(url.split(",")[1], "base64"));
  };
  expectSamePixels(await drawn("Overlaid:"), goldenPixels("two-overlays"));

  const folder = folderWith({ "hill.asc": HILL });
  const expected = commandPixels(["map", "shade", "hill.asc"], folder);
  await (await page.$("input#chooser"))!.uploadFile(join(folder, "hill.asc"));
  expectSamePixels(await drawn("hill.asc"), expected);
  await page.reload();
  const open = await page.waitForSelector("[aria-label='Open hill.asc']");
  await open!.evaluate((button) => (button as HTMLElement).click());
  expectSamePixels(await drawn("hill.asc"), expected);
  expect(await page.$eval("#notice-text", ({ textContent }) => textContent)).toBe("");
  expect(troubles).toEqual([]);
});
