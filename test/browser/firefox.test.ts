// Debian's Firefox, which Playwright cannot drive, by WebDriver BiDi.
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findBrowser, startServer } from "./programs.ts";
import { expectSamePixels, goldenPixels, pixelsOf } from "./visit.ts";

/** With these, and Puppeteer's own settings, it asks nothing of the network. */
const QUIET = {
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.trr.mode": 5,
};

test("a demonstration in Firefox draws its golden picture", async () => {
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
  await page.waitForFunction(() => document.body.dataset.activity === "asking", { polling: 100 });
  await page.evaluate(() => new Promise(requestAnimationFrame));
  const url = await page.$eval("canvas#screen", (canvas) => canvas.toDataURL());
  expectSamePixels(
    pixelsOf(Buffer.from(url.split(",")[1], "base64")),
    goldenPixels("two-overlays"),
  );
  expect(await page.$eval("#notice-text", ({ textContent }) => textContent)).toBe("");
  expect(troubles).toEqual([]);
});
