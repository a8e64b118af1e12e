// The terminal's state, keys and renderer together, on a make-believe window and clock.
import { stripVTControlCharacters } from "node:util";
import { expect, it } from "vitest";
import { encodePng } from "../../../../emulator/ui/host/png.ts";
import { Abilities } from "../../../../emulator/ui/terminal/abilities.ts";
import { InputDecoder } from "../../../../emulator/ui/terminal/input.ts";
import { MenuSystem } from "../../../../qdem/session/menu-system.ts";
import type { Pace } from "../../../../emulator/systems/pace.ts";
import { parseRecording, type Recording } from "../../../../qdem/session/recording/recording.ts";
import { Session } from "../../../../qdem/session/session.ts";
import { Renderer } from "../../../../emulator/ui/terminal/renderer.ts";
import { MenuPanes } from "../../../../qdem/ui/terminal/menu-panes.ts";
import { smallDisk } from "../../../support/sessions.ts";

const TICK_MS = 20;
const SHADE = "shade\r\r\r\r\r\r";

async function sit(pace: Pace = "full", recording?: Recording) {
  let now = 0;
  const session = await Session.start({ disk: smallDisk(), encodePng }, pace !== "full");
  const system = Object.assign(new MenuSystem(session, () => now, recording), { pace });
  const contents = new MenuPanes(system);
  const { state } = contents;
  /** What was last shown: the text of each pane, and what was painted. */
  const window = { texts: {} as Record<string, string[]>, painted: "" };
  const show = (texts, painted) => Object.assign(window, { texts, painted });
  const tty = { size: { width: 80, height: 24 }, write() {}, lay() {}, show };
  const renderer = new Renderer(tty as never, contents, new Abilities("blocks", {}));
  async function tick() {
    now += TICK_MS;
    await contents.tick();
    renderer.paint();
  }
  async function type(keys: string) {
    for (const event of new InputDecoder().read(keys)) await contents.handle(event, renderer);
    do await tick();
    while (!system.isIdle);
  }
  const pane = (name: string) => stripVTControlCharacters(window.texts[name]?.join("\n") ?? "");
  return { session, state, renderer, window, tick, type, pane };
}

it.each([
  ["1985", 960],
  ["10", 9600],
] as const)(
  "at pace %s the console's text appears at %i characters a second",
  async (pace, rate) => {
    const { session, tick, pane } = await sit(pace);
    let ticks = 0;
    while (session.isPrinting) {
      await tick();
      const due = (++ticks * TICK_MS * rate) / 1000;
      // Text goes out 16 characters at a time, and the device rounds to 1 ms for each.
      if (session.isPrinting)
        expect(Math.abs(pane("console").length - due)).toBeLessThan(17 + 0.05 * due);
    }
    expect(ticks).toBeGreaterThan(2);
    expect(pane("console")).toMatch(/14 {2}quit\nNumber or word \[shade\]: $/);
  },
);

it("turns to the picture when one is drawn, and back for the next question", async () => {
  const { type, pane } = await sit();
  await type(SHADE);
  expect([pane("console"), pane("margin")]).toEqual(["", expect.stringMatching(/^Drawn[^]*quit/)]);
  await type("volcano\r");
  expect(pane("margin")).toMatch(/^"volcano" is not a choice/);
  await type("statistics\r");
  expect(pane("console")).toContain("Statistics of which coverage?");
});

it("zooms in as the wheel goes up over the picture, and scrolls back over the console", async () => {
  const { type, pane } = await sit();
  const [up, down] = [64, 65].map((button) => `\x1b[<${button};20;10M`);
  await type(SHADE);
  await type(up + up + down);
  expect(pane("readout")).toMatch(/zoom 2$/);
  await type("\t");
  await type(up);
  expect(pane("console")).toContain("More below");
});

it("keeps a line that is typed during a replay, for afterwards", async () => {
  const text = "QDEM recording 1\nmenu: reading\nreading: block\n";
  const { type, pane } = await sit("full", parseRecording(Buffer.from(text), "a.rec"));
  await type("slope\r");
  expect(pane("console")).toMatch(/Reading \[cell\]: block[^]*\[shade\]: slope$/);
});

it("shows how far the reading of a file has got", async () => {
  const { state, renderer, tick, pane } = await sit();
  state.reading = { task: "Reading a.tif", fraction: 0.4 };
  renderer.paint();
  expect(pane("status")).toMatch(/^40% +Reading a.tif/);
  await tick();
  expect(pane("status").trim()).toBe("");
});
