import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { describe, expect, test, vi } from "vitest";
import { createProgram } from "../../../../emulator/ui/cli/command-line.ts";
import { addDrawCommand } from "../../../../emulator/ui/cli/draw-command.ts";
import { packagePath } from "../../../../emulator/ui/host/files.ts";
import { expectMistake, scratchFolder, terak } from "../../../support/commands.ts";
import { readGif } from "../../../support/gif.ts";

const MIX = `# Red ORed with blue is magenta.
color 7
box 0 0 9 9
color -8
box 0 0 5 9
color -16
box 4 0 9 0
`;
const [RED, BLUE, MAGENTA, WHITE, BLACK] = [
  "255,0,0",
  "0,0,255",
  "255,0,255",
  "255,255,255",
  "0,0,0",
];

/** terak draw in this process. A word with a dot in it is a file in a scratch folder. */
function bench() {
  const folder = scratchFolder();
  const path = (name: string) => join(folder, name);
  async function draw(script: string, options: string) {
    writeFileSync(path("script.txt"), script);
    const args = `draw script.txt ${options}`
      .split(" ")
      .map((w) => (w.includes(".") ? path(w) : w));
    const program = createProgram("terak", "");
    addDrawCommand(program);
    let stdout = "";
    const print = vi
      .spyOn(process.stdout, "write")
      .mockImplementation((text) => !!(stdout += text));
    const errors: string[] = [];
    const tell = vi
      .spyOn(process.stderr, "write")
      .mockImplementation((text) => !!errors.push(String(text)));
    // The command's signal handlers are kept out of the test's process.
    const listen = vi.spyOn(process, "on").mockReturnThis();
    try {
      await program.parseAsync(args, { from: "user" });
      return { status: process.exitCode ?? 0, lines: stdout.trimEnd().split("\n"), errors };
    } finally {
      print.mockRestore();
      tell.mockRestore();
      listen.mockRestore();
      process.exitCode = undefined;
    }
  }
  const picture = (name: string) => {
    const { width, height, data } = PNG.sync.read(readFileSync(path(name)));
    const at = (x: number, y: number) =>
      data
        .subarray(4 * (y * width + x))
        .subarray(0, 3)
        .join();
    return { size: [width, height], at };
  };
  return { path, draw, picture };
}

test("a script becomes a picture and raw indices", async () => {
  const { path, draw, picture } = bench();
  expect((await draw(MIX, "--palette overlay -o a.png --indices a.raw")).status).toBe(0);
  const { size, at } = picture("a.png");
  expect(size).toEqual([640, 480]);
  expect([at(0, 0), at(4, 0), at(9, 0), at(9, 9)]).toEqual([RED, MAGENTA, BLUE, WHITE]);
  expect([...readFileSync(path("a.raw")).subarray(3, 7)]).toEqual([15, 31, 31, 23]);
});

test("one plane of one field", async () => {
  const { draw, picture } = bench();
  await draw(MIX, "-o even.png --plane 4 --field even");
  await draw(MIX, "--png odd.png --plane 4 --field odd");
  const [even, odd] = [picture("even.png"), picture("odd.png")];
  expect(even.size).toEqual([640, 240]);
  expect([even.at(3, 0), even.at(4, 0), odd.at(4, 0)]).toEqual([BLACK, WHITE, BLACK]);
});

describe("--compare", () => {
  test("with a PNG counts the differing pixels, shows them and fails", async () => {
    const { draw, picture } = bench();
    await draw(MIX, "-o expected.png");
    expect((await draw(MIX, "--compare expected.png")).status).toBe(0);
    expect(
      await draw(`${MIX}color 7\nline 20 30 22 30`, "--compare expected.png --diff d.png"),
    ).toMatchObject({
      status: 1,
      lines: [
        "3 pixels differ, starting at x 20, y 30",
        expect.stringMatching(/^compared by colour/),
      ],
    });
    expect([picture("d.png").at(22, 30), picture("d.png").at(23, 30)]).toEqual([RED, BLACK]);
  });

  test("reads a PNG with bytes after its end, but not one that is cut short", async () => {
    const { path, draw } = bench();
    await draw(MIX, "-o e.png");
    const png = readFileSync(path("e.png"));
    writeFileSync(path("e.png"), Buffer.concat([png, Buffer.from("\nIEND")]));
    expect((await draw(MIX, "--compare e.png")).lines[0]).toBe("0 pixels differ");
    writeFileSync(path("e.png"), png.subarray(0, -20));
    await expect(draw(MIX, "--compare e.png")).rejects.toThrow(/damaged or cut short/);
  });

  test("with indices tells 8 from 0 and 63 from 7, which have the same colours", async () => {
    const { draw, picture } = bench();
    const [wanted, drawn] = ["color 63\ndot 5 6", "dot 5 6\ncolor 8\nline 1 2 2 2"];
    await draw(wanted, "--palette overlay -o e.png --indices e.raw");
    expect((await draw(drawn, "--palette overlay --compare e.png")).status).toBe(0);
    expect(await draw(wanted, "--compare e.raw")).toMatchObject({
      status: 0,
      lines: ["0 pixels differ", "compared by index"],
    });
    expect(await draw(drawn, "--compare e.raw --diff d.png")).toMatchObject({
      status: 1,
      lines: [
        "3 pixels differ, starting at x 1, y 2",
        "compared by index: that pixel holds 8, and 0 was expected",
        "plane 0: 0 pixels differ",
        "plane 1: 0 pixels differ",
        "plane 2: 0 pixels differ",
        "plane 3: 3 pixels differ (2 set, 1 clear)",
        "plane 4: 1 pixel differs (0 set, 1 clear)",
        "plane 5: 1 pixel differs (0 set, 1 clear)",
      ],
    });
    expect([picture("d.png").at(5, 6), picture("d.png").at(6, 6)]).toEqual([RED, BLACK]);
  });

  test("with a plane or a field takes the indices of that part, or of the whole screen", async () => {
    const { draw } = bench();
    await draw(MIX, "--indices whole.raw");
    await draw(MIX, "--indices part.raw --plane 4 --field odd");
    for (const file of ["whole.raw", "part.raw"]) {
      const options = `--compare ${file} --plane 4 --field odd`;
      expect((await draw(`${MIX}dot 20 20\ncolor -8\ndot 21 21`, options)).status).toBe(0);
      const { status, lines } = await draw(`${MIX}dot 21 21`, options);
      expect([status, lines.at(-1)]).toEqual([1, "plane 4: 1 pixel differs (1 set, 0 clear)"]);
    }
  });

  test.each([
    ["e.raw", new Uint8Array(0), "", /neither a PNG nor 307200 indices.*0 bytes/],
    ["e.raw", new Uint8Array(307_201), "", /307201 bytes/],
    ["e.raw", new Uint8Array(153_600), "", /153600 bytes/],
    ["e.raw", new Uint8Array(307_200).fill(64, 9), "", /byte 9 is 64/],
    ["e.png", new Uint8Array(10), "", /not a PNG/],
    ["e.raw", new Uint8Array(307_200), " --sheet", /--sheet can be compared only with a PNG/],
  ])("refuses what it cannot check: %s %#", async (name, bytes, more, cause) => {
    const { path, draw } = bench();
    writeFileSync(path(name), bytes);
    await expect(draw("", `--compare ${name}${more}`)).rejects.toThrow(cause);
  });
});

test("each failure gets a line, the run fails, and nothing is written", async () => {
  const { path, draw } = bench();
  const { status, errors } = await draw(
    "expect 1 1 15\nexpect box 0 0 1 1 2",
    "-o a.png --film a.gif",
  );
  expect([status, errors]).toEqual([
    1,
    [
      expect.stringMatching(/line 1: expected index 15/),
      expect.stringMatching(/line 2: expected index 2/),
    ],
  ]);
  expect([existsSync(path("a.png")), existsSync(path("a.gif"))]).toEqual([false, false]);
});

test("a film is at pace 100 unless told, and says so if that leaves nothing to see", async () => {
  const { path, draw } = bench();
  const length = () =>
    readGif(readFileSync(path("a.gif"))).frames.reduce((sum, frame) => sum + frame.milliseconds, 0);
  expect((await draw("wait 4", "--film a.gif")).errors).toEqual([
    expect.stringContaining("--pace 1985"),
  ]);
  expect(length()).toBe(40 + 3000);
  expect((await draw("wait 4", "--film a.gif --pace 10")).errors).toEqual([]);
  expect(length()).toBe(400 + 3000);
});

test.each([
  ["--sheet --indices a.raw", /--sheet needs/],
  ["--plane 1 --commands a.txt", /--plane and --field need/],
  ["--film a.png", /must end in .gif/],
  ["--interlace", /--interlace needs --film/],
  ["--film a.gif --field odd", /--film holds every plane and field/],
  ["--film a.gif --indices a.gif", /named for two outputs/],
  ["--diff a.png", /--diff needs --compare/],
  ["--commands script.txt", /is an input/],
  ["--indices a.out --commands a.out", /named for two outputs/],
])("%s would do nothing, or harm, and is refused", async (options, cause) => {
  await expect(bench().draw(MIX, options)).rejects.toThrow(cause);
});

test("a script may come from standard input, and a failed expect fails the command", () => {
  const input = "dot 1 1\nexpect 1 1 7\nexpect 1 1 6\n";
  expectMistake(terak(["draw", "-"], { input }), /standard input, line 3: .* 6 .* 7/);
});

describe("the paper's claims", () => {
  const claims = readFileSync(packagePath("roms/examples/claims.txt"), "utf8");

  test("all hold, and Figure 1 has the paper's guns", async () => {
    const { draw, picture } = bench();
    expect((await draw(claims, "-o a.png")).status).toBe(0);
    const { at } = picture("a.png");
    ["111", "100", "001", "101", "010", "110", "011", "111"].forEach((guns, hue) => {
      for (let lightness = 0; lightness < 8; lightness++) {
        const colour = [...guns].map((isOn) => Math.round((255 * lightness * Number(isOn)) / 7));
        expect(at(40 + 48 * hue, 446 - 20 * lightness)).toBe(colour.join());
      }
    });
  });

  test.each([
    ["two images of eight values", "color -40", "color 40"],
    ["setting", "color 23", "color -23"],
    ["OR", "color -23", "color 23"],
    ["six binary images", "color -4\n", "color -2\n"],
    ["Figure 1", "color -56\nbox 352", "color 56\nbox 352"],
    ["the two fields", "line 496 343 623 343", "line 496 342 623 342"],
  ])("a machine that got %s wrong would fail", async (_, right, wrong) => {
    const { errors } = await bench().draw(claims.replace(right, wrong), "-o a.png");
    expect(errors[0]).toMatch(/expected .*, but/);
  });

  test("a wrong gun in any of the 64 entries would fail", async () => {
    const spoilt = claims.replace(
      /^(palette \d+ \d \d) (\d)/gm,
      (_, start, blue) => `${start} ${blue ^ 1}`,
    );
    expect((await bench().draw(spoilt, "-o a.png")).errors).toHaveLength(64);
  });
});

test("the manual's red OR blue is red, magenta and blue", async () => {
  const manual = readFileSync(packagePath("docs/workbench.md"), "utf8");
  const script = manual
    .split(/^```.*\n/m)
    .find((block) => block.includes("text 100 210 Red OR blue"))!;
  const { draw, picture } = bench();
  await draw(script, "-o a.png");
  expect([120, 200, 280].map((x) => picture("a.png").at(x, 120))).toEqual([RED, MAGENTA, BLUE]);
});
