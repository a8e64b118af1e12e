// The first part of "Write a 1985 program", on the web page.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { guestPrints, typeAtGuest } from "../browser/guest.ts";
import { canvasPixels, drop, pixelsOf, useBrowser } from "../browser/visit.ts";
import { imagePath } from "./images.ts";

const visit = useBrowser();

test("2.9BSD boots on the page, and compiles and draws the manual's picture", async () => {
  const examples = ["-C", packagePath("roms/examples"), "colour.c", "mix.c"];
  const tar = execFileSync("tar", ["--format=v7", "-cf", "-", ...examples]);
  const page = await visit();
  await drop(page, {
    "colour.tar": tar,
    "rl0.dsk.gz": gzipSync(readFileSync(imagePath("rl0.dsk"))),
  });
  await guestPrints(page, /40Boot\s+:$/);
  await typeAtGuest(page, "rl(0,0)rlunix");
  await guestPrints(page, /Erase=.*\s+#$/);
  await typeAtGuest(page, "tar xf /dev/rl1; cc -o mix mix.c colour.c; ./mix");
  await guestPrints(page, "all three 72");
  const expected = pixelsOf(readFileSync(packagePath("docs/images/mix.png")));
  const differing = async () =>
    (await canvasPixels(page)).filter((pixel, i) => pixel !== expected[i]).length;
  await expect.poll(differing, { timeout: 30_000 }).toBe(0);
  await page.getByRole("button", { name: "Take rl0.dsk home" }).waitFor();
});
