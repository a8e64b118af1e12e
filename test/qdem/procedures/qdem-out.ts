// qdem.out at a keyboard, alone or side by side with today's menu.
import { expect } from "vitest";
import type { Disk } from "../../../emulator/systems/venix/disk.ts";
import { MemoryDisk } from "../../../emulator/systems/venix/memory-disk.ts";
import { ProcessSystem } from "../../../emulator/systems/venix/process-system.ts";
import { MemoryDataDisk, type DataDisk } from "../../../qdem/session/disk/data-disk.ts";
import type { Session } from "../../../qdem/session/session.ts";
import { LayeredDisk } from "../../../qdem/ui/1985/layered-disk.ts";
import { QDEM_OUT, qdemImage } from "../../../qdem/ui/1985/program.ts";
import { startSession } from "../../support/sessions.ts";

export type Files = Record<string, Uint8Array>;

export const MENU = "Number or word [shade]: ";

export const filesOf = (disk: DataDisk): Files =>
  Object.fromEntries(disk.list().map((name) => [name, disk.find(name)!.bytes]));

export class QdemOut {
  readonly own = new MemoryDisk();
  readonly system: ProcessSystem;
  /** All that has reached the console. */
  text = "";
  /** What followed the last answer, without its echo. */
  reply = "";

  constructor(sample: Files, args: string[] = [], wrap = (disk: Disk) => disk) {
    this.system = new ProcessSystem({ disk: wrap(new LayeredDisk(this.own, sample)) });
    this.system.watchConsole((bytes) => {
      this.text += Buffer.from(bytes).toString("latin1").replaceAll("\r", "");
    });
    this.system.start(qdemImage(), [QDEM_OUT, ...args]);
    this.settle();
    this.reply = this.text;
  }

  get screen() {
    return this.system.terak.screen;
  }

  get prompt() {
    return this.text.slice(this.text.lastIndexOf("\n") + 1);
  }

  press(keys: string) {
    this.system.type(Buffer.from(keys));
  }

  settle() {
    while (this.system.run(100) === "working");
  }

  /** The answers stand between bars: "shade||screen". */
  answer(answers: string) {
    for (const line of answers.split("|")) {
      const start = this.text.length;
      this.press(`${line}\r`);
      this.settle();
      this.reply = this.text.slice(start).replace(/^.*\n/, "");
    }
    return this;
  }
}

/** One line that matches, and then the same question. */
export function expectRefusal(qdem: QdemOut, answer: string, cause: string) {
  const { prompt } = qdem;
  const [line, ...rest] = qdem.answer(answer).reply.split("\n");
  expect(line).toContain(cause);
  expect(rest).toEqual([prompt]);
}

/** Types each answer into both menus, and holds them to the same questions and results. */
export class BothMenus {
  readonly answers: string[] = [];
  /** How many maps, files and tables have been compared. */
  readonly compared = { maps: 0, files: 0, tables: 0 };

  private constructor(
    readonly old: QdemOut,
    readonly today: Session,
    readonly disk: MemoryDataDisk,
  ) {}

  static async start(sample: Files) {
    const disk = new MemoryDataDisk({}, new MemoryDataDisk(sample));
    const sorted = Object.fromEntries(disk.list().map((name) => [name, sample[name]]));
    return new BothMenus(new QdemOut(sorted), await startSession(disk), disk);
  }

  point(x: number, y: number) {
    this.old.system.point(x, y);
    this.today.screen.moveCursor(x, y);
  }

  async answer(answers: string) {
    for (const line of answers.split("|")) {
      const { old, today } = this;
      const [asked, firstLine] = [today.prompt!.name, today.lines.length + 1];
      this.answers.push(line);
      await today.enter(line);
      await today.settle();
      old.answer(line);
      const story = `${this.answers.join("|")}\n${old.reply}`;
      expect(withoutGroup(old.prompt), story).toBe(withoutGroup(inAscii(today.prompt!.text)));
      if (today.prompt!.name !== "menu") continue;
      this.#compareMaps(story);
      this.#compareFiles(story);
      if (asked !== "statistics") continue;
      const table = tableIn(today.lines.slice(firstLine).join("\n"));
      expect(tableIn(old.reply), story).toBe(table);
      if (table) this.compared.tables++;
    }
    return this;
  }

  #compareMaps(story: string) {
    const { shown, screen } = this.today;
    if (!shown) return;
    const { x, y, width, height } = shown.layout.map;
    const [want, got] = [screen, this.old.screen].map((each) => each.frame().indices);
    for (let row = y; row < y + height; row++) {
      const [a, b] = [want, got].map((all) => all.subarray(640 * row + x, 640 * row + x + width));
      if (Buffer.compare(a, b) !== 0) expect([...b], `row ${row} of ${story}`).toEqual([...a]);
    }
    expect(this.old.screen.palette, story).toEqual(screen.palette);
    this.compared.maps++;
  }

  #compareFiles(story: string) {
    const asText = (files: [string, Uint8Array][]) =>
      Object.fromEntries(
        files.map(([name, bytes]) => [name, Buffer.from(bytes).toString("latin1")]),
      );
    const written = asText(this.disk.written.map(({ name, bytes }) => [name, bytes]));
    expect(asText(Object.entries(this.old.own.contents())), story).toEqual(written);
    this.compared.files = Object.keys(written).length;
  }
}

const inAscii = (text: string) => text.replaceAll("°", " deg");

/** qdem.out names merged classes in rising order, and today's menu in the order typed. */
const withoutGroup = (prompt: string) => prompt.replace(/, for .* \+ .*(?= \[)/, "");

/** From its heads to the menu that follows, whatever the widths of its columns. */
const tableIn = (text: string) =>
  inAscii(/^class {2}name.*(?=\nQDEM )/ms.exec(text)?.[0] ?? "").replace(/\s+/g, " ");
