import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { recordingFragment } from "../../qdem/ui/web/page/link.ts";
import { scratchFolder } from "../support/commands.ts";
import {
  answer,
  canvasPixels,
  commandPixels,
  drop,
  expectSamePixels,
  goldenPixels,
  pixelsOf,
  saved,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();
const DEMOS = readdirSync(packagePath("roms/recordings"))
  .filter((file) => file.endsWith(".rec"))
  .map((file) => basename(file, ".rec"));

test("the tour has every shipped recording, and each draws its golden picture", async () => {
  const page = await visit();
  for (const name of DEMOS) {
    const demo = page.locator(`#demo-list [value="${name}"]`);
    await demo.click();
    await settled(page);
    expect(await demo.textContent()).toContain(await page.textContent("#playing-about"));
    expect(await page.textContent("#notice-text"), name).toBe("");
    expectSamePixels(await canvasPixels(page), goldenPixels(name), name);
  }
});

test("a session comes back from its link, its recording and its PNG", async () => {
  const page = await visit();
  await answer(page, "aspect", "", "", "4", "");
  await settled(page, "Drawn:");
  const drawn = await canvasPixels(page);
  expectSamePixels(pixelsOf(await saved(page, "Save PNG")), drawn);

  const folder = scratchFolder();
  const recording = await saved(page, "Save recording");
  writeFileSync(join(folder, "mine.rec"), recording);
  expectSamePixels(drawn, commandPixels(["replay", "mine.rec"], folder));

  await page.click("#copy-link");
  const friend = await visit(await page.inputValue("#link"));
  await settled(friend, "Drawn:");
  expectSamePixels(await canvasPixels(friend), drawn);

  await friend.click("#restart");
  await friend.waitForSelector("#invitation");
  await drop(friend, { "mine.rec": recording });
  await settled(friend, "Drawn:");
  expectSamePixels(await canvasPixels(friend), drawn);
});

test.for([
  ["v1", "asking"],
  ["v1-moment", "paused"],
])("the stored link %s draws what its release drew", async ([name, activity]) => {
  const sample = (name: string) => readFileSync(packagePath(`test/qdem/ui/web/samples/${name}`));
  const page = await visit(String(sample(`${name}.link`)).trim());
  await page.waitForSelector(`body[data-activity=${activity}]`);
  expectSamePixels(pixelsOf(await saved(page, "Save PNG")), pixelsOf(sample(`${name}.png`)));
});

test("a link can name a demo, and Esc takes the keyboard back from it", async () => {
  const page = await visit(`?pace=1985#demo=${DEMOS[0]}`);
  await page.waitForSelector(`#demo-list [value="${DEMOS[0]}"][aria-current=true]`);
  await page.waitForSelector("body[data-activity=replaying]");
  await page.keyboard.press("Escape");
  await settled(page);
  await answer(page, "quit");
  await page.waitForSelector("body[data-activity=over]");
  await answer(page, "");
  await settled(page);
  expect(await page.textContent("#prompt")).toMatch(/Number or word/);
});

test("each bad link gets a message, and the machine goes on", async () => {
  const page = await visit("?pace=fast");
  const told = (message: RegExp) => page.locator("#notice.fault p", { hasText: message }).waitFor();
  await told(/pace must be 1985, 10, 100 or full/);
  for (const [fragment, message] of [
    [recordingFragment("QDEM recording 1\nmenu: shade\n").slice(0, -6), /damaged or cut short/],
    ["#demo=nothing", /no demonstration called "nothing"/],
    [recordingFragment("hello"), /Shared link/],
  ] as const) {
    await page.evaluate((fragment) => (location.hash = fragment), fragment);
    await told(message);
    await page.waitForSelector("body[data-activity=replaying], body[data-activity=asking]");
  }
});

test("the page keeps answering while the machine runs flat out", async () => {
  const page = await visit();
  await page.evaluate(() => {
    const shared = Object.assign(window, { framesSeen: new Set<string>() });
    const look = () => {
      shared.framesSeen.add(
        /^\d+%/.exec(document.querySelector("#status")?.textContent ?? "")?.[0] ?? "",
      );
      requestAnimationFrame(look);
    };
    look();
  });
  await answer(page, "shade", "", "", "", "", "");
  await settled(page, "Drawn:");
  expect(await page.evaluate("framesSeen.size"), "stages of progress on show").toBeGreaterThan(3);
});

test("at the pace of 1985 a drawing can be stopped, and the stop replays", async () => {
  const page = await visit();
  await page.check("#pace [value='1985']");
  await answer(page, "shade", "", "", "", "", "");
  await page.locator("#status", { hasText: /^\d+%/ }).waitFor();
  await page.click("#stop");
  await settled(page, /Stopped at \d%/);
  const folder = scratchFolder();
  writeFileSync(join(folder, "stopped.rec"), await saved(page, "Save recording"));
  expectSamePixels(await canvasPixels(page), commandPixels(["replay", "stopped.rec"], folder));
});
