import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { expectMistake, qdem, scratchFolder } from "../support/commands.ts";
import { startServer } from "./server.ts";
import { canvasPixels, commandPixels, expectSamePixels, settled, useBrowser } from "./visit.ts";

const visit = useBrowser();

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

test("a copy works from a folder of a plain static host", async () => {
  const site = scratchFolder();
  // The second copy brings the first up to date.
  for (let i = 0; i < 2; i++)
    expect(qdem(["web", "--copy", join(site, "museum/terak")]).status).toBe(0);
  const types: Record<string, string> = {
    ".html": "text/html",
    ".js": "text/javascript",
    ".css": "text/css",
  };
  const host = createServer(({ url = "" }, response) => {
    const path = join(site, url);
    if (!existsSync(path)) return response.writeHead(404).end();
    return response
      .writeHead(200, { "content-type": types[extname(path)] ?? "text/plain" })
      .end(readFileSync(path));
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void host.close());

  const page = await visit(
    `http://127.0.0.1:${(host.address() as AddressInfo).port}/museum/terak/index.html`,
  );
  await settled(page, "Drawn:");
  expectSamePixels(
    await canvasPixels(page),
    commandPixels(["map", "shade", "--shade-limits", "20,70"]),
  );
});

test("a copy leaves another site's files alone", () => {
  const site = scratchFolder();
  writeFileSync(join(site, "index.html"), "mine");
  expectMistake(qdem(["web", "--copy", site]), /index\.html exists already/);
  expect(readFileSync(join(site, "index.html"), "utf8")).toBe("mine");
  expectMistake(qdem(["web", "--copy", join(site, "index.html")]), /cannot make the folder/);
});
