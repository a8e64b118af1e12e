import { describe, expect, it } from "vitest";
import { Window } from "./tmux.ts";

const MENU = "Number or word [shade]:";
const SHADE = ["shade", "", "", "", "", ""];
const PICK = ["band", "", "", "equal", "3", "pick"];
/** Guns 0 to 7 are shown as round(255 x gun / 7). */
const MID_GREY = "146;146;146";

const SCREEN = { x: 0, y: 0, width: 640, height: 480 };
/** The sample, in the middle of what the legend leaves. */
const MAP = { x: 38, y: 68, width: 403, height: 344 };

const pixelIn = (text: string) => /x (\d+) y (\d+)/.exec(text)?.slice(1).map(Number) ?? [];

describe.each([
  { columns: 80, rows: 24 },
  { columns: 160, rows: 50 },
])("at $columns x $rows", ({ columns, rows }) => {
  const open = (...args: string[]) => new Window(columns, rows).start(args);
  function clickPixel(window: Window, x: number, y: number, shown = SCREEN) {
    const { blocks } = window;
    window.click(
      blocks.x + Math.floor(((x - shown.x) / shown.width) * blocks.width),
      blocks.y + Math.floor(((y - shown.y) / shown.height) * blocks.height),
    );
  }

  it("draws a map on Enter alone, keeps it in view with the menu, and reads it out", async () => {
    const window = await open();
    for (const prompt of [MENU, "[none]", "[screen]", "azimuth", "altitude", "Angles"]) {
      await window.isAsked(prompt);
      window.press("Enter");
    }
    await window.sees("Drawn:");
    await window.isAsked(MENU);
    expect(window.text).toMatch(/1 {2}band[^]*14 {2}quit/);
    expect(window.text).toMatch(/in 1985, [\d,]+ instructions, [\d,]+ seeks/);
    expect(window.colours.size).toBeGreaterThan(5);

    clickPixel(window, 240, 200, MAP);
    await window.sees(/cell \d+,\d+ +[\d.]+ (m|ft) .*planes 000[01]{3} +colour [0-7]/);
    const [x, y] = pixelIn(window.text);
    expect(Math.abs(x - 240) + Math.abs(y - 200)).toBeLessThan(16);
    window.press("C-Right", "C-Down", "C-Down");
    await window.sees(new RegExp(`x ${x + 1} y ${y + 2}\\b`));
    window.press("S-Left");
    await window.until(() => pixelIn(window.text)[0]).toBeLessThan(x - 30);

    window.press("F3", "F3", "F3", "F3");
    await window.sees("zoom 16");
    await window.until(() => window.colours).toContain(MID_GREY);
    const [before] = pixelIn(window.text);
    window.press("Right");
    await window.sees(`x ${before + 1} y`);
  });

  it("picks colours by arrow keys and by mouse, with the palette menu and the prompt in view", async () => {
    const window = await open();
    window.answer(...PICK);
    await window.isAsked(/Colour 1 of 3/);
    await window.until(() => window.colours.size).toBeGreaterThan(20);
    window.press(...Array(8).fill("Left"), ...Array(8).fill("Down"), "Right", "Right", "Up");
    await window.isAsked(/Colour 1 of 3.*\[17\]:/);
    window.press("Enter");
    await window.isAsked(/Colour 2 of 3/);
    clickPixel(window, 5 * 80 + 40, 2 * 60 + 30);
    await window.isAsked(/Colour 3 of 3/);
    window.answer("9");
    await window.sees("Drawn:");
    if (columns === 80) window.press("Tab");
    await window.sees(/Colour 1 of 3.*\[17\]:.*\n.*Colour 2 of 3.*: 45\b/);
  });

  it("takes a click on a choice, edits the line, explains a wrong answer and goes back", async () => {
    const window = await open();
    await window.clickOn("palette");
    await window.isAsked("Palette [automatic]:");
    window.press("Escape");
    await window.isAsked(MENU);
    window.answer("{red-fg}山{/}");
    await window.sees('"{red-fg}山{/}" is not a choice');
    window.type("spxct");
    window.press("Left", "Left", "BSpace", "e", "Home", "a");
    await window.isAsked(`${MENU} aspect`);
    window.press("Escape");
    await window.isAsked(/\[shade\]:( {2}|$)/);
    window.press("Down", "Down", "Enter");
    await window.sees(`${MENU} slope`);
  });

  it("paints at 1985's pace, shows what is typed meanwhile, changes pace, and stops", async () => {
    const window = await open("--pace", "1985");
    window.answer(...SHADE);
    await window.sees(/\d+% +about \d+ s in 1985/);
    window.type("band\rno");
    await window.isAsked("Typed ahead: band¶ no");
    window.press("F2");
    await window.sees("pace 10x");
    window.press("Escape");
    await window.sees(/Stopped at \d+%/);
    await window.isAsked(`${MENU} no`);
  });

  it("follows a resize down to a few cells and back", async () => {
    const window = await open();
    window.answer(...SHADE);
    await window.sees("Drawn:");
    window.resize(160, 50);
    await window.sees(/Terak 8510\/b console +8600 colour screen/);
    window.resize(80, 24);
    await window.sees("What next?");
    expect(window.text).not.toContain("8510/b console");
    window.resize(12, 3);
    window.type("sl");
    await window.isAsked(/^<.*: sl$/);
    window.resize(90, 50);
    await window.sees(/8600 colour screen[^]*▀[^]*Terak 8510\/b console/);
    await window.isAsked(`${MENU} sl`);
  });
});

it("takes a paste as lines, and scrolls back through the console", async () => {
  const window = await new Window(80, 24).start();
  window.tmux("set-buffer", "reading\nblock\n".repeat(3) + "sta\tt");
  window.tmux("paste-buffer", "-p");
  await window.isAsked(`${MENU} sta t`);
  expect(window.text).not.toContain("Enter takes the answer");
  window.press(...Array(6).fill("PageUp"));
  await window.sees(/Enter takes the answer[^]*More below/);
  await window.isAsked(`${MENU} sta t`);
  window.press("F1");
  await window.sees("Shift-arrows");
});

it("hands the machine over after a watched replay", async () => {
  const recorder = await new Window(80, 24).start(["--record", "mine.rec"]);
  recorder.answer(...SHADE, "quit");
  await recorder.isRestored(0);

  const window = await new Window(80, 24).start(["replay", `${recorder.folder}/mine.rec`]);
  await window.sees("Drawn:");
  await window.until(() => window.text).not.toContain("end replay");
  window.answer("reading");
  await window.isAsked("Reading [cell]:");
});
