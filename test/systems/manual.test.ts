// "Write a 1985 program", followed as it is written. Its sh blocks go to a shell. A console block
// becomes the script of the `terak boot` before it.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { decodePng } from "../../emulator/ui/host/png.ts";
import { nodeArguments, qdem, scratchFolder } from "../support/commands.ts";
import { imagePath } from "./images.ts";

const page = readFileSync(packagePath("docs/write-a-1985-program.md"), "utf8");

/** Each command's echo is passed over, so that it cannot stand for the output. */
function scriptOf(transcript: string) {
  const lines = transcript.trim().split("\n");
  const script = lines.map((line) => {
    const [, prompt, typed] = /^([:#]|.*\]:)(?: |$)(.*)/.exec(line) ?? [];
    if (!prompt) return `expect ${line}`;
    return `expect ${prompt} \nsend ${typed}${typed && `\nexpect ${typed}`}`;
  });
  return [...script, "expect # "].join("\n");
}

test("the page works as written, under 2.9BSD", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "rl0.dsk"), readFileSync(imagePath("rl0.dsk")));
  let commands = (["qdem", "terak"] as const)
    .map(
      (name) => `${name}() { '${[process.execPath, ...nodeArguments(name)].join("' '")}' "$@"; }`,
    )
    .join("\n");
  for (const { 1: kind, 2: block, index } of page.matchAll(/^```(\w+)\n(.*?)\n```/gms)) {
    commands += kind === "sh" ? `\n${block}` : ` --script ${index}.txt`;
    if (kind === "console") writeFileSync(join(folder, `${index}.txt`), scriptOf(block));
  }
  const env = { ...process.env, TERAK: packagePath("") };
  const result = spawnSync("sh", ["-ec", commands], { cwd: folder, env, encoding: "utf8" });

  expect(result.status, result.stderr).toBe(0);
  expect(result.stderr).toContain("0 pixels differ");
  const [drawn, shown] = [join(folder, "mix.png"), packagePath("docs/images/mix.png")].map((path) =>
    Buffer.from(decodePng(readFileSync(path), path).data),
  );
  expect(drawn.equals(shown)).toBe(true);
  const input = `${"\n".repeat(6)}quit\n`;
  const underVenix = qdem(["1985", "--compare", "shade.png"], { cwd: folder, input });
  expect([underVenix.status, underVenix.stderr]).toEqual([
    0,
    expect.stringMatching(/\b0 pixels differ/),
  ]);
  expect(readFileSync(join(folder, "rl0.dsk")).equals(readFileSync(imagePath("rl0.dsk")))).toBe(
    true,
  );
});
