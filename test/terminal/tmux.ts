// A shell in a tmux server of its own, driven as a person would drive it.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { nodeArguments } from "../support/commands.ts";

const PATIENCE = { timeout: 45_000, interval: 40 };
const RESTORED = "alternate 0, mouse 00, caret 1, keypad 00";
const MODES =
  "alternate #{alternate_on}, mouse #{mouse_any_flag}#{mouse_sgr_flag}, caret #{cursor_flag}, " +
  "keypad #{keypad_flag}#{keypad_cursor_flag}";

export class Window {
  readonly folder = mkdtempSync(join(tmpdir(), "terak-"));

  constructor(columns: number, rows: number) {
    onTestFinished(() => {
      this.tmux("kill-server");
      rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    });
    const size = ["-x", String(columns), "-y", String(rows)];
    const shell = "env PS1='ready> ' HISTFILE= COLORTERM= bash --norc --noprofile";
    this.tmux("-f", "/dev/null", "new-session", "-d", ...size, "-c", this.folder, shell);
  }

  tmux(...args: string[]) {
    const socket = join(this.folder, "tmux");
    return execFileSync("tmux", ["-u", "-S", socket, ...args], { encoding: "utf8" });
  }

  /** Runs a command, noting the line settings before and after it, its process id and exit code. */
  async launch(name: "qdem" | "terak", args: string[], nodeOptions: string[] = []) {
    const words = [process.execPath, ...nodeOptions, ...nodeArguments(name), ...args];
    const command = words.map((word) => `'${word}'`).join(" ");
    const script = [
      "before=$(stty -g)",
      `sh -c 'echo $$ > pid; exec "$@"' sh ${command}`,
      "code=$?",
      '[ "$(stty -g)" = "$before" ] && echo "exit $code, settings kept"',
    ];
    writeFileSync(join(this.folder, "run"), script.join("\n"));
    await this.sees("ready>");
    this.answer("clear; sh run");
  }

  /** Opens the menu. */
  async start(args: string[] = [], nodeOptions: string[] = []) {
    await this.launch("qdem", args, nodeOptions);
    await expect.poll(() => this.isInPanes, PATIENCE).toBe(true);
    await this.sees("Tab");
    return this;
  }

  /** Runs a line of the shell, in which qdem and terak are ours, and waits for its end. */
  async run(line: string) {
    const commands = (["qdem", "terak"] as const).map(
      (name) => `${name}() { '${[process.execPath, ...nodeArguments(name)].join("' '")}' "$@"; }`,
    );
    writeFileSync(join(this.folder, "run"), [...commands, line, "printf 'exit %s' $?"].join("\n"));
    await this.sees("ready>");
    this.answer("clear; sh run");
    await this.sees(/exit \d+/);
    return this;
  }

  get text() {
    return this.tmux("capture-pane", "-p");
  }

  /** The text, with all that has scrolled off it. */
  get history() {
    return this.tmux("capture-pane", "-p", "-S", "-");
  }

  get isInPanes() {
    return this.tmux("display", "-p", "#{alternate_on}") === "1\n";
  }

  /** The id of the command that was launched. */
  get processId() {
    return Number(readFileSync(join(this.folder, "pid"), "utf8"));
  }

  get processorSeconds() {
    const fields = readFileSync(`/proc/${this.processId}/stat`, "utf8").split(" ");
    return (Number(fields[13]) + Number(fields[14])) / 100;
  }

  /** The row that the caret is on. */
  get promptRow() {
    return this.text.split("\n")[Number(this.tmux("display", "-p", "#{cursor_y}"))];
  }

  /** The 24-bit colours on the screen, as "red;green;blue". */
  get colours() {
    const found = this.tmux("capture-pane", "-p", "-e").matchAll(/[34]8;2;(\d+;\d+;\d+)/g);
    return new Set(Array.from(found, ([, colour]) => colour));
  }

  /** The cells that the half blocks span. */
  get blocks() {
    const rows = this.text
      .split("\n")
      .map((row, y) => ({ row, y }))
      .filter(({ row }) => row.includes("▀"));
    const x = Math.min(...rows.map(({ row }) => row.indexOf("▀")));
    const width = Math.max(...rows.map(({ row }) => row.lastIndexOf("▀"))) + 1 - x;
    return { x, y: rows[0].y, width, height: rows.at(-1)!.y + 1 - rows[0].y };
  }

  /** The colour of the swatch before these words, as "red;green;blue". */
  swatchOf(words: string) {
    const screen = this.tmux("capture-pane", "-p", "-e");
    const swatch = new RegExp(
      `38;2;([\\d;]+)m(?:.\\[[\\d;]*m)*██(?:.\\[[\\d;]*m)* ${words}(\\s|$)`,
    );
    return swatch.exec(screen)?.[1];
  }

  press(...keys: string[]) {
    this.tmux("send-keys", ...keys);
  }

  type(text: string) {
    this.press("-l", "--", text);
  }

  answer(...lines: string[]) {
    this.type(lines.map((line) => `${line}\r`).join(""));
  }

  /** The press and the release arrive in one read. */
  click(column: number, row: number) {
    const report = `\x1b[<0;${column + 1};${row + 1}`;
    this.type(`${report}M${report}m`);
  }

  async clickOn(text: string) {
    await this.sees(text);
    const rows = this.text.split("\n");
    const row = rows.findLastIndex((line) => line.includes(text));
    this.click(rows[row].indexOf(text), row);
  }

  resize(columns: number, rows: number) {
    this.tmux("resize-window", "-x", String(columns), "-y", String(rows));
  }

  until<Value>(read: () => Value) {
    return expect.poll(read, PATIENCE);
  }

  async sees(expected: string | RegExp) {
    await this.until(() => this.text).toMatch(expected);
  }

  async isAsked(expected: string | RegExp) {
    await this.until(() => this.promptRow).toMatch(expected);
  }

  async isRestored(exitCode?: number) {
    if (exitCode !== undefined) await this.sees(`exit ${exitCode}, settings kept`);
    await this.until(() => this.tmux("display", "-p", MODES).trim()).toBe(RESTORED);
  }
}
