// The prompt that Ctrl-E opens in a booted system: the debugger, and the commands for its drives.
import { attempt, InputError } from "../../common/input-error.ts";
import { plainText, unquoted } from "../../common/text.ts";
import type { BootedSystem } from "../../systems/boot/booted-system.ts";
import { keyNamed } from "../../systems/boot/key-names.ts";
import { Debugger, type Command } from "../../tools/debugger/debugger.ts";
import type { DiskImages } from "../host/disk-images.ts";
import { DebugPrompt, typedPath } from "./debug-prompt.ts";
import type { ScreenOutput } from "./screen-output.ts";

/** A step or a call that takes no more than this ends without leaving the prompt. */
const SHORT_RUN = 2000;
const OFFER = "A new file to keep it in, or Enter to drop it: ";

export class MachineDebugger {
  readonly #prompt = new DebugPrompt();
  readonly #debugger: Debugger;

  /** From now on the system runs under the debugger, and pauses at its breakpoints. */
  constructor(
    private readonly system: BootedSystem,
    private readonly images: DiskImages,
    screen: ScreenOutput,
  ) {
    const commands = [this.#prompt.screenCommand(screen), ...this.#machineCommands()];
    this.#debugger = new Debugger(system, (line) => console.log(line), { commands });
    system.runProcessor = (limit) => this.#debugger.run(limit);
  }

  /** Says where the machine is, and has standard input until the user goes on or leaves. */
  async prompt(): Promise<"continue" | "quit"> {
    const answer = await this.#takeCommands();
    if (answer === "quit") await this.offerToKeep();
    else this.system.resume();
    return answer;
  }

  /** Before the guest's writes are dropped, a person at a terminal may keep them. */
  async offerToKeep(): Promise<void> {
    if (this.images.unkept.length === 0 || !process.stdin.isTTY) return;
    // Ctrl-C, pressed out of habit, must not drop them.
    this.#prompt.open(() => process.stdout.write(`\n${OFFER}`));
    try {
      for (const { unit, path } of this.images.unkept) await this.#offer(unit, path);
    } finally {
      this.#prompt.close();
    }
  }

  async #takeCommands(): Promise<"continue" | "quit"> {
    const session = this.#debugger;
    // Ctrl-C is the guest's key, and out of habit it must not switch the machine off.
    this.#prompt.open(() => process.stdout.write("\nquit leaves; continue goes on\n(terak) "));
    try {
      for (;;) {
        session.stop();
        if (!(await this.#prompt.untilGoal(session))) {
          // Ctrl-D leaves the caret after the prompt.
          if (!session.hasQuit && process.stdout.isTTY) process.stdout.write("\n");
          return "quit";
        }
        const isOpenEnded = session.goal?.instructions === Infinity && !session.goal.isReached;
        const reason = isOpenEnded ? "limit" : session.run(SHORT_RUN);
        if (reason !== "debugger" && reason !== "halted") return "continue";
      }
    } finally {
      this.#prompt.close();
    }
  }

  async #offer(unit: number, image: string): Promise<void> {
    console.log(`The guest has changed ${plainText(image)}.`);
    for (;;) {
      const path = unquoted((await this.#prompt.ask(OFFER))?.trim() ?? "");
      if (!path) return;
      const said = attempt(() => this.#keep(path, unit));
      console.log(said instanceof InputError ? plainText(said.message) : said);
      if (!(said instanceof InputError)) return;
    }
  }

  #keep(path: string, unit: number): string {
    this.images.keep(unit, typedPath(path));
    return `kept drive ${unit} in ${plainText(path)}`;
  }

  #machineCommands(): Command[] {
    const { system, images } = this;
    const listing = (): string[] => images.describe().map(plainText);
    return [
      { usage: "drives", does: "list the images in the drives", run: listing },
      {
        usage: "mount FILE [DRIVE]",
        does: "put a file in a drive (default: 1)",
        run: async (path, drive = "1") => {
          if (path === undefined) throw new InputError("mount needs a file");
          const unit = unitOf(drive.replace(/!$/, ""));
          if (!drive.endsWith("!") && images.unkept.some((image) => image.unit === unit)) {
            throw new InputError(
              `the guest has changed drive ${unit}: keep it first, or give the drive as ${unit}! to drop the changes`,
            );
          }
          system.mount(unit, await images.load(unit, typedPath(path)));
          return listing();
        },
      },
      {
        usage: "keep FILE [DRIVE]",
        does: "save a drive in a new file (default: the one that has changed)",
        run: (path, drive) => {
          if (path === undefined) throw new InputError("keep needs the name of a new file");
          if (drive === undefined && images.unkept.length > 1) {
            const units = images.unkept.map(({ unit }) => unit).join(" and ");
            throw new InputError(`drives ${units} have changed: say which, as in keep ${path} 0`);
          }
          const unit = drive === undefined ? (images.unkept.at(0)?.unit ?? 0) : unitOf(drive);
          return [this.#keep(path, unit)];
        },
      },
      {
        usage: "send [KEY]",
        does: "type a key such as ^E, the default, when the guest goes on",
        run: (name = "^E") => {
          system.keyboard.queue(keyNamed(name));
          return [`${name} will be typed at continue`];
        },
      },
    ];
  }
}

function unitOf(word: string): number {
  if (!/^\d+$/.test(word)) throw new InputError(`a drive is a number, not "${word}"`);
  return Number(word);
}
