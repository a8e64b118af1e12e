// The package as a user gets it: installed in an empty folder, away from the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { scratchFolder } from "../support/commands.ts";

const ROOT = packagePath(".");
const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });

function packed() {
  const folder = scratchFolder();
  npm(ROOT, "pack", "--pack-destination", folder);
  return join(folder, readdirSync(folder)[0]);
}

test.each([
  ["a tarball", packed],
  ["a git URL", () => `git+${pathToFileURL(ROOT).href}`],
])("from %s, both commands and the library work", (_, source) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  npm(cwd, "install", "--no-audit", "--no-fund", source());
  const run = (command: string, ...args: string[]) => {
    const result = spawnSync(join(cwd, "node_modules/.bin", command), args, {
      cwd,
      encoding: "utf8",
    });
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };

  for (const command of ["qdem", "terak"]) {
    expect(run(command, "--version")).toBe(`${version}\n`);
    expect(run(command, "--help")).toContain("Examples:");
  }
  const golden = join(ROOT, "test/qdem/session/recording/golden/equal-bands.png");
  run("qdem", "map", "band", "--compare", golden);
  run("qdem", "replay", "equal-bands", "--compare", golden);
  run("qdem", "convert", "jacksboro", "sample.tif");
  run("qdem", "terrain", "bisect", "sample.tif", "-o", "mesh.glb");
  run("terak", "run", "ridges", "--png", "ridges.png");

  const installed = readdirSync(join(cwd, "node_modules/terak-qdem"), {
    recursive: true,
    encoding: "utf8",
  });
  expect(installed).toContain("dist/page/index.html");
  expect(installed.filter((path) => /^(test|shared)\b|\.test\./.test(path))).toEqual([]);
  expect(existsSync(join(cwd, "node_modules/typescript"))).toBe(false);

  writeFileSync(
    join(cwd, "use.ts"),
    `import { ColourSystem } from "terak-qdem/emulator";
     import { Qdem } from "terak-qdem/qdem";
     export const pixel: number = new ColourSystem().readDot(0, 0);
     export const text: string = (await Qdem.start()).text;`,
  );
  const tsc = [
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "use.ts",
  ];
  expect(spawnSync(process.execPath, tsc, { cwd, encoding: "utf8" }).stdout).toBe("");
  execFileSync(process.execPath, ["use.js"], { cwd });

  npm(cwd, "install", "--no-audit", "--no-fund", "typescript@6", "vitest@4");
  const manual = readFileSync(join(cwd, "node_modules/terak-qdem/docs/library.md"), "utf8");
  writeFileSync(join(cwd, "overlay.test.ts"), /```ts\n([^]*?)```/.exec(manual)![1]);
  expect(JSON.parse(run("vitest", "run", "--reporter=json")).numPassedTests).toBe(1);

  run("terak", "compile", "node_modules/terak-qdem/roms/examples/ridges.ts");
  run("terak", "run", "ridges.out", "--png", "again.png");
  expect(readFileSync(join(cwd, "again.png")).equals(readFileSync(join(cwd, "ridges.png")))).toBe(
    true,
  );
});
