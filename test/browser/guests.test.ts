// Programs, booted systems and the 1985 QDEM, on the page.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { bootDisk } from "../emulator/systems/boot/boot-disks.ts";
import { scratchFolder, terak } from "../support/commands.ts";
import { guestPrints, typeAtGuest } from "./guest.ts";
import {
  canvasPixels,
  commandPixels,
  drop,
  expectSamePixels,
  pixelsOf,
  saved,
  settled,
  useBrowser,
  WIDE,
} from "./visit.ts";

const visit = useBrowser();

/**
 * Draws a box and shows the cursor. At each key it prints the key in octal, the cursor's x as a
 * letter, and the first byte of drive 1. A "w" makes it write to its disk.
 */
const DISK = bootDisk(
  "rk",
  `mov #4, @#175002; clr @#175002; clr @#175002; mov #100, @#175002; mov #100, @#175002
  mov #11, @#175002; mov #101, @#175002; mov #101, @#175002
  mov #hello, r2; jsr pc, print
  again: jsr pc, key; mov r0, r3; mov #-6, r2
  digit: mov r3, r0; ash r2, r0; bic #-10, r0; add #60, r0; jsr pc, put; add #3, r2; ble digit
  mov #13, @#175002; mov @#175002, r0; jsr pc, put
  mov #20000, 6(r1); mov #10000, 4(r1); mov #-1, 2(r1); mov #5, (r1); a: tstb (r1); bpl a
  mov @#10000, r0; jsr pc, put; mov #40, r0; jsr pc, put; cmp r3, #167; bne again
  mov #10, 6(r1); mov #10000, 4(r1); mov #-1, 2(r1); mov #3, (r1); b: tstb (r1); bpl b; br again
  hello: .ascii Hello~`,
);

/** One frame that holds the bytes as they are, in one block. */
function zstdOf(bytes: Uint8Array) {
  const head = Buffer.from("28b52ffd0038000000", "hex");
  head.writeUIntLE((bytes.length << 3) | 1, 6, 3);
  return Buffer.concat([head, bytes]);
}

const screenBecomes = (page: Page, expected: Uint32Array) =>
  expect
    .poll(
      async () => (await canvasPixels(page)).filter((pixel, i) => pixel !== expected[i]).length,
      { timeout: 60_000 },
    )
    .toBe(0);

test("a packed image boots with a second drive, raw keys, the cursor and the planes", async () => {
  const page = await visit();
  await drop(page, { "b.tar": "x", "a.dsk.gz": gzipSync(DISK) });
  await guestPrints(page, "Hello");
  for (const key of ["Control+c", "Escape", "ArrowRight", "Tab"]) await page.keyboard.press(key);
  await guestPrints(page, /003[AB]x 033[AB]x 011Bx/);
  const { x, y, width, height } = (await page.locator("#glass").boundingBox())!;
  await page.mouse.click(x + (width * 90.5) / 640, y + height / 2);
  await page.keyboard.type("a");
  await guestPrints(page, "141Zx");

  expect((await canvasPixels(page))[0]).toBe(0xffffff);
  for (const plane of [0, 1, 2]) await page.getByLabel(`Plane ${plane}`).uncheck();
  await expect.poll(async () => (await canvasPixels(page))[0]).toBe(0);
});

test("a changed image is not lost unasked, is taken home, and the exhibit comes back as it was", async () => {
  const page = await visit("#demo=equal-bands");
  await settled(page);
  const before = await canvasPixels(page);
  await drop(page, { "a.dsk.zst": zstdOf(DISK) });
  await guestPrints(page, "Hello");
  const warnsOfLeaving = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  expect(await warnsOfLeaving()).toBe(false);
  await drop(page, { "note.txt": "y" });
  await expect
    .poll(async () => (await page.keyboard.type("w"), page.textContent("#guest-rows")), {
      timeout: 60_000,
    })
    .toContain("167Ay");
  await page.getByRole("button", { name: "Take a.dsk home" }).waitFor();
  expect(await warnsOfLeaving()).toBe(true);

  await page.click("#guest-leave");
  await page.getByRole("button", { name: "Cancel" }).click();
  expect((await saved(page, "Take a.dsk home"))[8 * 512]).toBe("y".charCodeAt(0));
  await expect.poll(warnsOfLeaving).toBe(false);
  await page.click("#guest-leave");
  await screenBecomes(page, before);
  await settled(page);
});

test("an image that cannot boot changes nothing, and an a.out file draws as under terak run", async () => {
  const page = await visit();
  await drop(page, { "floppy.dsk": new Uint8Array(256_256) });
  await page.locator("#notice-text", { hasText: "floppy.dsk is an RX01 floppy" }).waitFor();
  expect(await page.isVisible("#line")).toBe(true);

  const cwd = scratchFolder();
  const program = readFileSync(packagePath("roms/built/ridges.out"));
  writeFileSync(join(cwd, "ridges"), program);
  expect(terak(["run", "./ridges", "--png", "a.png"], { cwd }).status).toBe(0);
  await drop(page, { ridges: program });
  await page.locator("#status", { hasText: "ended, with status 0" }).waitFor();
  await screenBecomes(page, pixelsOf(readFileSync(join(cwd, "a.png"))));
});

test("the exhibit's first load has nothing of the guests, and one click starts the 1985 program", async () => {
  const fetched: string[] = [];
  const page = await visit(undefined, WIDE, async (page) =>
    page.context().on("request", (request) => fetched.push(request.url())),
  );
  expect(fetched.filter((url) => url.includes("guest"))).toEqual([]);
  await page.dblclick("#run-1985");
  await guestPrints(page, /\]: *$/);
  expect(await page.locator("#guest").count()).toBe(1);
});

test("?1985 draws the map that today's QDEM does, and can be looked inside", async () => {
  const page = await visit("?1985&pace=10");
  await typeAtGuest(page, "shade", "", "", "", "", "");
  await page.click("#look-inside");
  await page.locator("#cell-name", { hasText: "Cell in hand" }).waitFor();
  await page.click("#step-cell");
  await page.waitForSelector("body[data-activity=paused]");
  const keyInHand = async () =>
    Number((await page.locator("#read-rows td").first().textContent())!.replaceAll(",", ""));
  const key = await keyInHand();
  await page.click("#step-cell");
  await expect.poll(keyInHand).toBe(key + 1);
  expect(await page.textContent("#program-name")).toBe("qdem.out");
  const heights = readFileSync(packagePath("roms/disk/jacksboro.mor"));
  expect(await page.locator("#read-rows td").nth(3).textContent()).toBe(
    `${heights.readInt16LE(2 * key + 2)} m`,
  );

  await page.click("#close-inside");
  await page.check("#pace [value=full]");
  await page.click("#pause");
  await page.waitForSelector("body[data-activity=asking]");
  await page.evaluate(() => new Promise(requestAnimationFrame));
  // The legend, on the right, is plainer in 1985.
  const mapOf = (pixels: Uint32Array) => pixels.filter((_, i) => i % 640 < 440);
  expectSamePixels(mapOf(await canvasPixels(page)), mapOf(commandPixels(["map", "shade"])));
});
