// One use of QDEM's menu, from start to quit: runs the chart, asks its questions, does its tasks, and logs the inputs.
import { createActor } from "xstate";
import type { Screen } from "../../emulator/hardware/colour/pen.ts";
import type { Venix } from "../../emulator/systems/venix/venix.ts";
import { asInputError, attempt, InputError, sentence } from "../../emulator/common/input-error.ts";
import type { Caption } from "../../emulator/pictures/caption.ts";
import type { Terak } from "../../emulator/hardware/terak.ts";
import type { Usage } from "../../emulator/systems/usage.ts";
import { plainText } from "../../emulator/common/text.ts";
import type { Dem } from "../data/dem.ts";
import type { Table } from "../maps/statistics-text.ts";
import { UNWATCHED_SLICE, WATCHED_SLICE, type Progress } from "../maps/work.ts";
import { swatchAt } from "../procedures/rules/swatches.ts";
import { DialogueConsole } from "./console.ts";
import { chart, type DialogueEvent } from "./dialogue/chart.ts";
import {
  TaskContext,
  type Reporter,
  type ShownMap,
  type Surroundings,
} from "./dialogue/task-context.ts";
import { PaletteMenu } from "./dialogue/palette-menu.ts";
import { GENERAL_HELP, HELP } from "./dialogue/help.ts";
import {
  COMMANDS,
  layOut,
  NO_DEFAULT,
  readAnswer,
  withSoundDefault,
  type ChoicePlace,
  type Question,
} from "./dialogue/question.ts";
import { describeGround } from "./dialogue/status.ts";
import { QUESTIONS, TASKS } from "./dialogue/steps.ts";
import { wordNote, type Note, type Observer } from "../../emulator/common/observer.ts";
import {
  isQuestionName,
  type Answers,
  type Input,
  type QuestionName,
  type StopPoint,
} from "./dialogue/answers.ts";
import { RunningWork } from "./running-work.ts";

export interface Prompt {
  readonly name: QuestionName;
  /** The line that the user types on, with the default in brackets. */
  readonly text: string;
  /** The words of the numbered choices. */
  readonly choices: readonly string[];
  /** Where each choice was last printed. A place's `line` is an index into the session's `lines`. */
  readonly places: readonly ChoicePlace[];
  /** Enter alone picks the colour under the graphic cursor. */
  readonly usesCursor: boolean;
}

/** A sixtieth of a second of the console's output. */
const SLICE_CHARACTERS = 16;

export class Session {
  /** The inputs that took effect, and the data that they opened. */
  readonly inputs: Input[] = [];
  /** Each note that was printed, with the last input before it. */
  readonly notes: { readonly note: Note; readonly after?: Input }[] = [];
  /** Where the choices of every list so far stand, even of one that is still being printed. */
  readonly places: ChoicePlace[] = [];
  /** Why the last answer was turned down, if it was. */
  mistake?: InputError;
  /** While true, text waits for `advance` as work does. Otherwise it comes out at once. */
  isPaced = false;
  /** Called while a file is read, which holds up all else: a front end may paint from here. */
  onReading?: Observer["progress"];

  readonly #actor = createActor(chart).start();
  readonly #context: TaskContext;
  readonly #console: DialogueConsole;
  readonly #paletteMenu: PaletteMenu;
  #asking?: { readonly name: QuestionName; readonly question: Question };
  /** The answer whose task failed, which is not offered again. */
  #failed?: Answers[number];
  #work?: RunningWork;

  private constructor(surroundings: Surroundings) {
    this.#context = new TaskContext(surroundings);
    this.#paletteMenu = new PaletteMenu(this.terak);
    this.#console = new DialogueConsole(this.venix);
  }

  /** Resolves with the sample open, and the menu printed or, if it is paced, about to be. */
  static async start(surroundings: Surroundings, isPaced = false): Promise<Session> {
    const session = new Session(surroundings);
    session.isPaced = isPaced;
    session.say("Enter takes the answer in [brackets]. Any question takes help, back or quit.");
    await session.#proceed();
    return session;
  }

  /** One Terak serves the whole session. */
  get terak(): Terak {
    return this.venix.terak;
  }

  get venix(): Venix {
    return this.#context.venix;
  }

  get screen(): Screen {
    return this.terak.screen;
  }

  get shown(): ShownMap | undefined {
    return this.#context.shown;
  }

  get dem(): Dem {
    return this.#context.dem;
  }

  get demName(): string {
    return this.#context.demName;
  }

  /** How many procedures the work in hand has begun. */
  get procedures(): number {
    return this.#work?.procedures ?? 0;
  }

  /** How far the Terak has got; undefined when it is not running. */
  get progress(): Progress | undefined {
    return this.#work?.progress;
  }

  /** The title and legend of what is on the screen, as text. */
  get caption(): Caption | undefined {
    return this.#paletteMenu.caption ?? this.#context.caption;
  }

  /** The console so far, without the open prompt. It only grows. */
  get lines(): readonly string[] {
    return this.#console.lines;
  }

  /** The line that is coming out, as far as it has got; empty once there is a prompt. */
  get openLine(): string {
    return this.prompt ? "" : this.#console.openLine;
  }

  /** The open question. There is none while a task runs or text is coming out, or after the end. */
  get prompt(): Prompt | undefined {
    return this.isPrinting ? undefined : this.#prompt;
  }

  get #prompt(): Prompt | undefined {
    if (!this.#asking) return undefined;
    const { name, question } = this.#asking;
    const { text, choices = [], usesCursor = false } = question;
    const fallback = this.#fallback(question, this.screen.cursor);
    return {
      name,
      text: plainText(`${text} [${fallback ?? NO_DEFAULT}]:`) + " ",
      choices: choices.map(({ word }) => word),
      places: this.places.slice(this.places.length - choices.length),
      usesCursor,
    };
  }

  /** The `mistake` in the menu's words. */
  get refusal(): string | undefined {
    return this.mistake?.menuMessage;
  }

  /** The statistics that were last counted. Each count makes a new object. */
  get table(): Table | undefined {
    return this.#context.table;
  }

  get lastUsage(): Usage | undefined {
    return this.#context.lastUsage;
  }

  get isWorking(): boolean {
    return this.#work !== undefined;
  }

  /** The open question takes its answer from the graphic cursor, even if it is still being printed. */
  get isPicking(): boolean {
    return this.#asking?.question.usesCursor ?? false;
  }

  get isPrinting(): boolean {
    return this.#console.hasUnsent;
  }

  get isOver(): boolean {
    return this.#actor.getSnapshot().status === "done";
  }

  /** `listener` is given the console's bytes as they come out, in place of any earlier one. */
  listen(listener: (bytes: Uint8Array) => void): void {
    this.#console.onOutput = listener;
  }

  say(...lines: string[]): void {
    for (const line of lines) this.#console.print(line);
    this.#showPrompt();
  }

  /** The cell and the height at a pixel; empty where it shows no ground. */
  groundAt(x: number, y: number): string {
    const { shown } = this.#context;
    return shown && !this.#paletteMenu.isShown
      ? describeGround(shown, x, y, this.screen.readDot(x, y))
      : "";
  }

  /**
   * Answers the open question. Resolves at the next one, or when the Terak has work to `advance`.
   * A recording's answer comes with the fingerprints of the data that it may open, by name.
   */
  async enter(line: string, recorded?: ReadonlyMap<string, string>): Promise<void> {
    if (!this.#asking) throw new Error("QDEM is not asking anything");
    const { name, question } = this.#asking;
    const typed = plainText(this.#console.type(line));
    this.#console.print((this.#prompt?.text ?? "") + typed);
    this.#console.send();
    this.mistake = undefined;
    this.#context.isReplay = recorded !== undefined;
    if (!recorded) this.#context.finder.forgetFingerprints();
    for (const used of recorded ? [typed, ...recorded.keys()] : []) {
      this.#context.finder.expect(used, recorded?.get(used));
    }
    const isPicked = question.usesCursor && typed === "";
    const cursor = isPicked ? this.terak.pen.readCursor() : this.screen.cursor;
    const asked = { ...question, fallback: this.#fallback(question, cursor) };
    const text = attempt(() => readAnswer(asked, typed, recorded !== undefined));
    if (text instanceof InputError) this.#refuse(text);
    else if (text === undefined) this.#printQuestion(question, "", HELP[name], GENERAL_HELP);
    else await this.#take(name, text, recorded ? undefined : question.obstacle);
  }

  async #take(question: QuestionName, text: string, check: Question["obstacle"]): Promise<void> {
    const command = COMMANDS.find((word) => word === text);
    const obstacle = command ? undefined : await check?.(text);
    if (obstacle) {
      this.#refuse(obstacle);
      return;
    }
    this.inputs.push({ kind: "answer", question, text });
    await this.#proceed(command ? { type: command } : { type: "answer", question, text });
  }

  /** Runs the Terak for one slice: a little waiting text, or else at most so many instructions. */
  async advance(instructions = WATCHED_SLICE): Promise<void> {
    if (this.isPrinting) {
      this.#console.send(this.isPaced ? SLICE_CHARACTERS : Infinity);
      return;
    }
    const event = this.#runWork(instructions);
    if (!event) return;
    this.#work = undefined;
    await this.#proceed(event);
  }

  /** Runs the Terak until the next question. */
  async settle(): Promise<void> {
    while (this.#work ?? this.isPrinting) await this.advance(UNWATCHED_SLICE);
  }

  stop(at?: StopPoint): void {
    this.#work?.stop(at);
  }

  /** Gives an event once the work has ended, failed or stopped. */
  #runWork(instructions: number): DialogueEvent | undefined {
    try {
      const ending = this.#work?.run(instructions);
      if (!ending) return undefined;
      if (ending === "done") return { type: "done" };
      this.inputs.push({ kind: "stop", ...ending });
      this.say(`Stopped at ${ending.percent}%.`);
      return { type: "cancel" };
    } catch (error) {
      return this.#fail(error);
    }
  }

  /** Follows the chart until it needs an answer or time on the Terak. */
  async #proceed(first?: DialogueEvent): Promise<void> {
    this.#asking = undefined;
    this.#showPrompt();
    if (first) this.#actor.send(first);
    while (!this.#work) {
      const { value: state, context } = this.#actor.getSnapshot();
      if (state === "over" || state === "parameters") break;
      if (isQuestionName(state)) {
        const question = await QUESTIONS[state](context.answers, this.#context);
        if (question) {
          const hasFailed =
            state === this.#failed?.question && question.fallback === this.#failed.text;
          this.#ask(
            state,
            hasFailed ? { ...question, fallback: undefined } : withSoundDefault(question),
          );
          return;
        }
        this.#actor.send({ type: "skip" });
        continue;
      }
      this.#paletteMenu.hide();
      try {
        const work = await TASKS[state](context.answers, this.#context, this.#reporter);
        if (work) this.#work = new RunningWork(work);
        else this.#actor.send({ type: "done" });
      } catch (error) {
        if (state === "starting") throw error;
        this.#actor.send(this.#fail(error));
      }
    }
    this.#paletteMenu.hide();
  }

  #ask(name: QuestionName, question: Question): void {
    const { palette, usesCursor, fallback } = question;
    if (palette) this.#paletteMenu.show(palette, usesCursor ? Number(fallback) : undefined);
    else this.#paletteMenu.hide();
    this.#asking = { name, question };
    if (name === "menu") this.#failed = undefined;
    this.#printQuestion(question);
  }

  #printQuestion(question: Question, ...help: string[]): void {
    const { headingLines, choiceLines, places } = layOut(question);
    for (const line of headingLines) this.#console.print(line);
    const { nextLine } = this.#console;
    this.places.push(...places.map((place) => ({ ...place, line: nextLine + place.line })));
    this.say(...choiceLines, ...help);
  }

  #showPrompt(): void {
    const prompt = this.#prompt;
    if (prompt) this.#console.prompt(prompt.text);
    if (!this.isPaced) this.#console.send();
  }

  #fallback(
    { fallback, usesCursor }: Question,
    { x, y }: { x: number; y: number },
  ): string | undefined {
    return usesCursor ? String(swatchAt(x, y)) : fallback;
  }

  /** The answer that led to a failed task is taken back and asked for again. */
  #fail(error: unknown): DialogueEvent {
    this.#refuse(error);
    this.#failed = this.#actor.getSnapshot().context.answers.at(-1);
    this.inputs.length = this.inputs.findLastIndex(({ kind }) => kind === "answer");
    return { type: "back" };
  }

  #refuse(error: unknown): void {
    const mistake = asInputError(error);
    if (!mistake) throw error;
    this.mistake = mistake;
    this.say(sentence(mistake.menuMessage));
  }

  readonly #reporter: Reporter = {
    progress: (task, fraction) => {
      if (!this.#work) this.onReading?.(task, fraction);
    },
    say: (...lines) => this.say(...lines),
    note: (note) => {
      this.notes.push({ note, after: this.inputs.at(-1) });
      this.say(sentence(wordNote(note, "menu")));
    },
    uses: (name, fingerprint) => this.inputs.push({ kind: "uses", name, fingerprint }),
  };
}
