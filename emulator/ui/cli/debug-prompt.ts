// The debugger at the keyboard, as `terak debug` and Ctrl-E in `terak boot` both have it.
import { homedir } from "node:os";
import { createInterface, type Interface } from "node:readline";
import type { Command, Debugger } from "../../tools/debugger/debugger.ts";
import { InputError } from "../../common/input-error.ts";
import { plainText } from "../../common/text.ts";
import type { ScreenOutput } from "./screen-output.ts";

const PROMPT = "(terak) ";

/** No shell has seen what is typed at the prompt, so `~/` is expanded here. */
export const typedPath = (word: string): string => word.replace(/^~(?=\/)/, homedir);

/** It has standard input from `open` to `close`. */
export class DebugPrompt {
  #reader?: Interface;
  #lines?: AsyncIterator<string, undefined>;
  #history: string[] = [];
  #previous = "";

  /** `onInterrupt` hears Ctrl-C. */
  open(onInterrupt: () => void): void {
    const { stdin: input, stdout: output } = process;
    this.#reader = createInterface({ input, output, history: this.#history })
      .on("history", (history) => (this.#history = history))
      .on("SIGINT", onInterrupt)
      .on("close", () => (this.#reader = undefined));
    this.#lines = this.#reader[Symbol.asyncIterator]();
  }

  close(): void {
    this.#reader?.close();
  }

  /** Undefined at the end of the input. Where no terminal echoes the answer, it is printed. */
  async ask(prompt: string): Promise<string | undefined> {
    this.#reader?.setPrompt(prompt);
    if (this.#reader?.terminal) this.#reader.prompt();
    const line = (await this.#lines?.next())?.value;
    if (!process.stdout.isTTY && line !== undefined) console.log(prompt + plainText(line));
    return line;
  }

  /** Carries out commands until one sets the machine going. False if the user leaves instead. */
  async untilGoal(session: Debugger): Promise<boolean> {
    while (!session.goal && !session.hasQuit) {
      const line = await this.ask(PROMPT);
      if (line === undefined) return false;
      // At a terminal, Enter alone repeats the last command.
      if (line.trim() !== "" || !process.stdin.isTTY) this.#previous = line;
      try {
        await session.execute(this.#previous);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        console.log(plainText(error.message));
      }
    }
    return !session.hasQuit;
  }

  screenCommand(screen: ScreenOutput): Command {
    return {
      usage: "screen [FILE]",
      does: "show the colour screen, or save it as a PNG",
      run: async (file) => {
        if (file !== undefined) {
          await screen.save(typedPath(file));
          return [`saved ${plainText(file)}`];
        }
        // Showing it asks the terminal what it can do, and the reply must not be read as typing.
        const { stdin } = process;
        const wasRaw = stdin.isRaw;
        this.#reader?.pause();
        if (wasRaw) stdin.setRawMode(false);
        await screen.show();
        if (wasRaw) stdin.setRawMode(true);
        this.#reader?.resume();
        return [];
      },
    };
  }
}
