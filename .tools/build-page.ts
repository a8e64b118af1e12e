// Bundles the web page into dist/page/, with the sample disk and the shipped recordings.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, relative, sep } from "node:path";
import { build, type OutputOptions } from "rolldown";
import { packagePath, writeWhole } from "../emulator/ui/host/files.ts";
import { parseRecording } from "../qdem/session/recording/recording.ts";
import { DEMOS_FILE, SAMPLE_DISK_FILE, type Demo } from "../qdem/ui/web/assets.ts";
import { packSampleDisk } from "../qdem/ui/web/sample-disk.ts";
import epsg from "../roms/epsg.json" with { type: "json" };

const PAGE = packagePath("dist/page");
/** After the page's own opening, from the plainest to the most involved. Any others follow. */
const TOUR = [
  "equal-bands",
  "varying-bands",
  "aspect",
  "moved-light",
  "slope-in-a-class",
  "two-overlays",
  "statistics",
  "custom-palette",
];
/** These packages have no licence file. Each has its notice at the head of this file. */
const NOTICES_IN_CODE = new Map([["@xterm/headless", "lib-headless/xterm-headless.mjs"]]);
const source = (path: string): string => packagePath(`qdem/ui/web/${path}`);

function filesIn(folder: string): [name: string, bytes: Buffer][] {
  const names = readdirSync(packagePath(folder)).sort();
  return names.map((name) => [name, readFileSync(packagePath(`${folder}/${name}`))]);
}

function demoOf([file, bytes]: [string, Buffer]): Demo {
  const { title, about } = parseRecording(bytes, file);
  if (!title || !about) throw new Error(`${file} needs a title: line and an about: line`);
  return { name: basename(file, ".rec"), title, about, text: bytes.toString() };
}

/** Gives the paths of the files that went in. */
async function bundle(input: Record<string, string>, output: OutputOptions): Promise<string[]> {
  const built = await build({
    input,
    platform: "browser",
    transform: { target: "es2023" },
    output: { ...output, dir: PAGE, minify: true, topLevelVar: false },
  });
  return built.output
    .flatMap((file) => (file.type === "chunk" ? file.moduleIds : []))
    .map((path) => relative(packagePath("."), path).replaceAll(sep, "/"));
}

function unindented(text: string): string {
  return text.replace(/^ +/gm, "");
}

/** The bundler takes no CSS, so the sheets that style.css imports are joined and packed here. */
function styleSheet(): string {
  const read = (name: string): string => readFileSync(source(`styles/${name}`), "utf8");
  const joined = read("style.css").replace(/@import "(.+)";/g, (_, name: string) => read(name));
  return unindented(joined.replace(/\/\*.*?\*\/\n/gs, ""));
}

/** The bundles hold copies of other people's libraries, whose licences must travel with them. */
function licencesOf(inputs: readonly string[]): string {
  const libraries = inputs.flatMap(
    (path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [".", ...new Set(libraries.sort())].map((folder) => {
    const read = (file: string): string => readFileSync(packagePath(`${folder}/${file}`), "utf8");
    const { name, license } = JSON.parse(read("package.json")) as Record<string, string>;
    const texts = readdirSync(packagePath(folder)).filter((file) =>
      /^(licen[cs]e|notice)/i.test(file),
    );
    const opening = NOTICES_IN_CODE.get(name);
    const notice = opening ? [read(opening).split("*/", 1)[0] + "*/"] : texts.map(read);
    return [`==== ${name} (${license}) ====`, ...notice].join("\n\n");
  });
  return [...notices, "==== The table of coordinate systems ====", epsg.notice].join("\n\n");
}

rmSync(PAGE, { recursive: true, force: true });
// A plain script, which can still run from a file: address to say that it needs a server.
const pageInputs = await bundle({ page: source("page/main.ts") }, { format: "iife" });
// Split, so that an importer is fetched only when a file needs it.
const workerInputs = await bundle(
  { worker: source("machine/worker.ts") },
  { format: "esm", chunkFileNames: "parts/[name]-[hash].js" },
);
// Apart from the exhibit, whose first load must not grow for a guest.
const guestInputs = [
  ...(await bundle({ guest: source("guest/page.ts") }, { format: "esm" })),
  ...(await bundle(
    { "guest-worker": source("guest/worker.ts") },
    { format: "esm", chunkFileNames: "parts/guest-[name]-[hash].js" },
  )),
];
cpSync(source("guest/guest.css"), `${PAGE}/guest.css`);
writeWhole(`${PAGE}/style.css`, styleSheet());
writeWhole(`${PAGE}/licences.txt`, licencesOf([...pageInputs, ...workerInputs, ...guestInputs]));

writeWhole(`${PAGE}/${SAMPLE_DISK_FILE}`, packSampleDisk(Object.fromEntries(filesIn("roms/disk"))));
const recordings = filesIn("roms/recordings").filter(([name]) => name.endsWith(".rec"));
const opening = demoOf(["opening.rec", readFileSync(source("opening.rec"))]);
const place = ({ name }: Demo): number => [...TOUR, name].indexOf(name);
const demos = recordings.map(demoOf).sort((a, b) => place(a) - place(b));
writeWhole(`${PAGE}/${DEMOS_FILE}`, JSON.stringify([opening, ...demos]));
cpSync(source("static/icon.svg"), `${PAGE}/icon.svg`);
// Last, so that a build that fails leaves no front page.
writeWhole(`${PAGE}/index.html`, unindented(readFileSync(source("static/index.html"), "utf8")));
