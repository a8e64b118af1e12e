// A kiosk with no one there, and with a visitor who comes and goes.
import puppeteer from "puppeteer-core";
import { expect, onTestFinished, test } from "vitest";
import { findBrowser, QUIET, startServer } from "./programs.ts";
import { drop, HILL, PATIENTLY, settled, useBrowser, WIDE } from "./visit.ts";

const visit = useBrowser();
/** KIOSK_ROUNDS=20 makes it a long soak. */
const ROUNDS = Number(process.env.KIOSK_ROUNDS ?? 2);
const MEGABYTE = 2 ** 20;

test("a touch takes over, and after a minute's rest the visitor and their file are gone", async () => {
  const page = await visit("?kiosk&pace=10", WIDE, (page) => page.clock.install());
  await page.mouse.click(5, 5);
  await page.check("#pace [value=full]");
  await drop(page, { "secret.asc": HILL });
  await settled(page, "secret.asc");
  await page.click("#restart");
  await page.waitForSelector("#disk", { state: "hidden" });

  await drop(page, { "secret.asc": HILL });
  await settled(page, "Drawn:");
  await page.getByLabel("Plane 2").uncheck();
  await page.click("#copy-link");
  await page.fill("#line", "secret");

  await page.clock.pauseAt((await page.evaluate(() => Date.now())) + 5000);
  await page.mouse.move(9, 9);
  await page.clock.fastForward(59_000);
  expect(await page.textContent("#disk-list")).toContain("secret.asc");
  expect(await page.getAttribute("body", "data-kiosk")).toBe("visited");
  await page.clock.fastForward(2000);
  await page.clock.resume();
  await page.waitForSelector("body[data-kiosk=touring][data-activity=replaying]");
  expect(await page.content()).not.toMatch(/secret/i);
  expect([await page.inputValue("#line"), await page.inputValue("#link")]).toEqual(["", ""]);
  expect(await page.isChecked("#pace [value='10']")).toBe(true);
  expect(await page.getByLabel("Plane 2").isChecked()).toBe(true);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);

  await page.fill("#line", "dem");
  await page.keyboard.press("Enter");
  await page.locator("#prompt", { hasText: "DEM" }).waitFor();
  expect(await page.textContent("#console-lines")).not.toMatch(/secret/i);
});

test.for([
  [1440, 900],
  [1080, 1920],
])("at %i x %i, the first tap reaches the control under the finger", async ([width, height]) => {
  const screen = { viewport: { width, height }, hasTouch: true };
  const page = await visit("?kiosk&pace=1985", screen, (page) => page.clock.install());
  const placeOf = async (id: string) => (await page.locator(id).boundingBox())!;
  const tap = async (id: string) => {
    await page.waitForSelector("body[data-kiosk=touring][data-activity=replaying]");
    const before = await placeOf(id);
    await page.touchscreen.tap(before.x + before.width / 2, before.y + 12);
    await page.waitForSelector("body[data-kiosk=visited]");
    return before;
  };
  await page.locator("#heights-grid").scrollIntoViewIfNeeded();
  expect(await tap("#heights-grid")).toEqual(await placeOf("#heights-grid"));
  await page.clock.fastForward(61_000);
  await page.waitForFunction(() => scrollY === 0);
  await tap("#enter");
  // Enter stops the painting, and takes the menu's default.
  await page.locator("#console-lines > div", { hasText: "Stopped at" }).waitFor();
  await page.locator("#prompt", { hasText: "Coverage" }).waitFor();
});

test("a kiosk starts, though its files fail at first", async () => {
  const page = await visit("?kiosk&pace=1985");
  // A failure is logged as an error, which every other visit forbids.
  const context = await page.context().browser()!.newContext();
  onTestFinished(() => context.close());
  const files = ["demos.json", "disk.zip"];
  for (const file of files)
    await context.route(`**/${file}`, (route) => route.fulfill({ status: 503 }), { times: 1 });
  const kiosk = await context.newPage();
  await kiosk.clock.install();
  await kiosk.goto(page.url());
  for (const file of files) {
    await kiosk.locator("#notice.fault", { hasText: file }).waitFor(PATIENTLY);
    await kiosk.clock.fastForward(6000);
  }
  await kiosk.waitForSelector("body[data-activity=replaying]", PATIENTLY);
});

// Puppeteer, unlike Playwright, can ask a worker about its heap.
test(
  "it goes round the whole tour, again and again, without growing",
  { timeout: 300_000 * ROUNDS },
  async () => {
    const server = await startServer();
    onTestFinished(() => void server.stop());
    const args = [...QUIET, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
    const browser = await puppeteer.launch({
      executablePath: findBrowser("CHROMIUM", "chromium"),
      args,
      protocolTimeout: 0,
    });
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    const troubles: unknown[] = [];
    page.on("pageerror", (error) => troubles.push(error));
    await page.goto(`${server.url}?kiosk&pace=full`);
    await page.waitForSelector("#demo-list button");
    const tour = await page.$$eval("#demo-list button", (all) => all.map(({ value }) => value));
    const client = await page.createCDPSession();

    const rounds = [];
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of tour) {
        const selector =
          name === "race"
            ? "#race[open]"
            : `body:not(:has(#race[open])) #demo-list [value="${name}"][aria-current=true]`;
        await page.waitForFunction(
          (selector) => document.querySelector(selector) !== null,
          { timeout: 0, polling: 100 },
          selector,
        );
      }
      await page.waitForFunction(
        () => document.querySelector("#race-result")!.textContent!.includes("saved"),
        { timeout: 0, polling: 50 },
      );
      const sizes = [client, page.workers()[0].client].map(async (each) => {
        await each.send("HeapProfiler.collectGarbage");
        const { usedSize, backingStorageSize, embedderHeapUsedSize } =
          await each.send("Runtime.getHeapUsage");
        return (usedSize + backingStorageSize + embedderHeapUsedSize) / MEGABYTE;
      });
      rounds.push((await Promise.all(sizes)).reduce((sum, size) => sum + size));
      expect(await page.$eval("#notice-text", ({ textContent }) => textContent)).toBe("");
      if (process.env.KIOSK_ROUNDS)
        console.log(`round ${round + 1}: ${rounds[round].toFixed(1)} MB`);
    }
    expect(troubles).toEqual([]);
    // One session that is not let go holds over 3 MB, and a round has nine.
    expect(rounds.at(-1)! - rounds[0], `megabytes after each round: ${rounds}`).toBeLessThan(10);
  },
);
