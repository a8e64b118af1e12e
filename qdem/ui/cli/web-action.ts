// `qdem web`: serves the built page on loopback, or copies it.
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, extname, join, sep } from "node:path";
import { explained, packagePath, writeWhole } from "../../../emulator/ui/host/files.ts";
import { InputError } from "../../../emulator/common/input-error.ts";
import { DEMOS_FILE, SAMPLE_DISK_FILE } from "../web/assets.ts";

export interface WebOptions {
  readonly port: number;
  readonly copy?: string;
}

/** The page's files, by path within its folder. */
type Page = ReadonlyMap<string, Buffer>;

const LOOPBACK = "127.0.0.1";
const FRONT_PAGE = "index.html";
const CONTENT_TYPES: Partial<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
};

export async function runWeb({ port, copy }: WebOptions): Promise<void> {
  const page = readPage();
  if (copy === undefined) {
    console.log(`The Terak is at ${await serve(page, port)} (Ctrl-C stops it).`);
  } else {
    const earlier = copyPage(page, copy) ? ", and replaced the earlier copy" : "";
    console.log(`Copied the page to ${copy}${earlier}. Any static web host can serve that folder.`);
  }
}

/** The page is read once, so no request ever becomes a path on the disk. */
function readPage(): Page {
  const folder = packagePath("dist/page");
  if (!existsSync(join(folder, FRONT_PAGE))) {
    throw new InputError("the page has not been built; run npm run build");
  }
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return new Map(
    paths
      .filter((path) => statSync(join(folder, path)).isFile())
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]),
  );
}

async function serve(page: Page, port: number): Promise<string> {
  const server = createServer((request, response) => answer(page, request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EADDRINUSE") {
      throw new InputError(`port ${port} is in use; choose another with --port, or 0 for any`);
    }
    throw explained(error, `cannot use port ${port}`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

function answer(
  page: Page,
  { method, url = "/" }: IncomingMessage,
  response: ServerResponse,
): void {
  const path = url.replace(/^\/|\?.*/g, "") || FRONT_PAGE;
  const body = page.get(path);
  if (method !== "GET" && method !== "HEAD") {
    response.writeHead(405, { allow: "GET, HEAD" }).end();
  } else if (!body) {
    response.writeHead(404, { "content-type": CONTENT_TYPES[".txt"] }).end("Not found\n");
  } else {
    response.writeHead(200, {
      "content-type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
      "content-length": body.length,
      "cache-control": "no-cache",
      "x-content-type-options": "nosniff",
    });
    response.end(body);
  }
}

/** Gives whether it replaced an earlier copy. No other site's files are replaced. */
function copyPage(page: Page, folder: string): boolean {
  const isThere = (path: string): boolean => existsSync(join(folder, path));
  const clash = [...page.keys()].find(isThere);
  if (clash !== undefined && ![DEMOS_FILE, SAMPLE_DISK_FILE].every(isThere)) {
    throw new InputError(`${join(folder, clash)} exists already; choose a new folder`);
  }
  for (const [path, bytes] of page) {
    const target = join(folder, path);
    try {
      mkdirSync(dirname(target), { recursive: true });
    } catch (error) {
      throw explained(error, `cannot make the folder ${dirname(target)}`);
    }
    writeWhole(target, bytes);
  }
  return clash !== undefined;
}
