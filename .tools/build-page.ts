// Bundles the web page into dist/page/, with the sample disk and the shipped recordings.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { zipSync } from "fflate";
import { packagePath, writeWhole } from "../emulator/host/files.ts";
import { parseRecording } from "../qdem/session/recording/recording.ts";
import { DEMOS_FILE, SAMPLE_DISK_FILE, type Demo } from "../qdem/ui/web/assets.ts";

const PAGE = packagePath("dist/page");
/** The paper's best-known picture, then the rest in its order. Any others follow. */
const TOUR = [
  "two-overlays",
  "equal-bands",
  "varying-bands",
  "aspect",
  "moved-light",
  "slope-in-a-class",
  "statistics",
  "custom-palette",
];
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
async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    ...options,
    absWorkingDir: packagePath("."),
    outdir: PAGE,
    bundle: true,
    minify: true,
    target: "es2023",
    metafile: true,
  });
  return Object.keys(metafile.inputs);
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
    return [`==== ${name} (${license}) ====`, ...texts.map(read)].join("\n\n");
  });
  return notices.join("\n\n");
}

rmSync(PAGE, { recursive: true, force: true });
const pageInputs = await bundle({
  entryPoints: { page: source("page/main.ts"), style: source("styles/style.css") },
});
// Split, so that an importer is fetched only when a file needs it.
const workerInputs = await bundle({
  entryPoints: { worker: source("machine/worker.ts") },
  format: "esm",
  splitting: true,
  chunkNames: "parts/[name]-[hash]",
});
writeWhole(`${PAGE}/licences.txt`, licencesOf([...pageInputs, ...workerInputs]));

// A fixed date keeps the build the same from run to run.
const disk = zipSync(Object.fromEntries(filesIn("roms/disk")), { mtime: "1985-06-01" });
writeWhole(`${PAGE}/${SAMPLE_DISK_FILE}`, disk);
const recordings = filesIn("roms/recordings").filter(([name]) => name.endsWith(".rec"));
const place = ({ name }: Demo): number => [...TOUR, name].indexOf(name);
const demos = recordings.map(demoOf).sort((a, b) => place(a) - place(b));
writeWhole(`${PAGE}/${DEMOS_FILE}`, JSON.stringify(demos));
// Last, so that a build that fails leaves no front page.
cpSync(source("static"), PAGE, { recursive: true });
