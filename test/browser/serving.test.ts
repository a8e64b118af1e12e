import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { expectMistake, qdem, scratchFolder } from "../support/commands.ts";
import { startServer } from "./programs.ts";
import {
  canvasPixels,
  drop,
  expectInView,
  expectSamePixels,
  goldenPixels,
  HILL,
  settled,
  useBrowser,
} from "./visit.ts";

const visit = useBrowser();
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
};

async function serve() {
  const { url, stop } = await startServer();
  onTestFinished(() => void stop());
  return new URL(url);
}

test("it serves the page on loopback, and nothing from outside the page's folder", async () => {
  const url = await serve();
  const statusOf = async (path: string) => {
    const [response] = await once(get(url, { path }), "response");
    return response.resume().statusCode;
  };
  expect(url.hostname).toBe("127.0.0.1");
  for (const path of ["/", "/?from=here", "/worker.js"])
    expect(await statusOf(path), path).toBe(200);
  for (const path of ["/../../package.json", "/%2e%2e/%2e%2e/package.json", "/parts", "/%"]) {
    expect(await statusOf(path), path).toBe(404);
  }
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
});

test("a port that is taken, or is no port, gets one line", async () => {
  const { port } = await serve();
  expectMistake(qdem(["web", "--port", port]), new RegExp(`port ${port} is in use`));
  expectMistake(qdem(["web", "--port", "70000"]), /0 to 65535/);
});

/** A plain static host, with a copy of the page in museum/terak. */
async function hostCopy(headers: Record<string, string> = {}) {
  const site = scratchFolder();
  // The second copy brings the first up to date.
  for (let i = 0; i < 2; i++)
    expect(qdem(["web", "--copy", join(site, "museum/terak")]).status).toBe(0);
  const host = createServer(({ url = "" }, response) => {
    const path = join(site, url.replace(/\?.*/, ""));
    if (!existsSync(path)) return response.writeHead(404).end();
    const type = CONTENT_TYPES[extname(path)] ?? "text/plain";
    return response.writeHead(200, { "content-type": type, ...headers }).end(readFileSync(path));
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void host.close());
  return { site, url: `http://127.0.0.1:${(host.address() as AddressInfo).port}/museum/terak/` };
}

/** After a timer, since the test driver's own code is exempt from any policy. */
const mayMakeCode = () =>
  new Promise((resolve) => setTimeout(resolve))
    .then(() => Function("return true")())
    .catch(() => false);

test("the page's policy allows only its own files, and leaves the worker free to translate", async () => {
  const page = await visit("?pace=1985");
  const policy = await page.getAttribute("[http-equiv=Content-Security-Policy]", "content");
  expect(policy).toBe("default-src 'self'; base-uri 'none'; form-action 'none'");
  expect(await page.workers()[0].evaluate(mayMakeCode)).toBe(true);
});

test("a copy draws the same on a host whose policy binds the worker too", async () => {
  const { url } = await hostCopy({ "content-security-policy": "default-src 'self'" });
  const page = await visit(`${url}index.html#demo=equal-bands`);
  await settled(page, "Drawn:");
  expect(await page.workers()[0].evaluate(mayMakeCode)).toBe(false);
  expectSamePixels(await canvasPixels(page), goldenPixels("equal-bands"));
});

test("in an iframe, ?embed is only the machine, fits the frame, and keeps assumptions in view", async () => {
  const { site, url } = await hostCopy();
  writeFileSync(
    join(site, "museum/terak/gallery.html"),
    `<link rel="icon" href="icon.svg"><body style="margin: 0" data-activity>
     <iframe src="index.html?embed&pace=100" style="display: block; border: 0; width: 100vw; height: 100vh"></iframe>`,
  );
  const page = await visit(`${url}gallery.html`);
  const frame = page.frames()[1];
  const expectFit = async (...ids: string[]) => {
    for (const [width, height] of [
      [1000, 520],
      [640, 720],
      [640, 480],
      [400, 560],
    ]) {
      await page.setViewportSize({ width, height });
      await frame.waitForFunction((width) => innerWidth === width, width);
      await frame.evaluate(
        () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
      );
      for (const id of ["#monitor", "#console", "#time-line", ...ids])
        await expectInView(frame.locator(id));
      if (height === 480)
        expect((await frame.locator("#screen").boundingBox())!.height).toBeGreaterThan(270);
    }
  };
  await frame.locator("#status", { hasText: /^\d+%/ }).waitFor();
  await expectFit();
  for (const id of ["h1", "#story", "#demos", "#playing"])
    expect(await frame.isVisible(id), id).toBe(false);
  expect(await page.evaluate(() => document.activeElement?.tagName), "it takes no focus").toBe(
    "BODY",
  );

  await drop(frame, { "hill.asc": HILL });
  await frame.locator("#notes", { hasText: "metres assumed" }).waitFor();
  await expectFit("#caption");
});

test("a copy leaves another site's files alone", () => {
  const site = scratchFolder();
  writeFileSync(join(site, "index.html"), "mine");
  expectMistake(qdem(["web", "--copy", site]), /index\.html exists already/);
  expect(readFileSync(join(site, "index.html"), "utf8")).toBe("mine");
  expectMistake(qdem(["web", "--copy", join(site, "index.html")]), /cannot make the folder/);
});
