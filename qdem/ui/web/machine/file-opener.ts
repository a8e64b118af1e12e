// Shows a visitor's file by answering QDEM's questions for them, so that it is all in the recording.
import type { Session } from "../../../session/session.ts";
import type { QuestionName } from "../../../session/dialogue/answers.ts";
import { EXTENSIONS } from "../../../session/disk/data-disk.ts";
import type { Purpose } from "../messages.ts";

/** These only accompany another file. */
const SIDE_FILE = /\.(mor|prj|dbf|shx|cpg|sbn|sbx|qix|tfw|xml|ovr|stx|clr|txt)$/i;
const COVERAGE_FILE = /\.(2dre|geojson|json|shp)(\.gz|\.zip)?$/i;

/** From the menu back to the menu. A question that is not named takes its default. */
type Round = Partial<Record<QuestionName, string>>;

export class FileOpener {
  readonly #rounds: Round[];
  readonly #file: string;
  readonly #discard: () => void;
  #round?: Round;
  #lastAnswer?: string;

  /** `discard` is called if QDEM cannot read the file. */
  constructor(names: readonly string[], purpose: Purpose, discard: () => void) {
    const file = names.find((name) => !SIDE_FILE.test(name)) ?? names[0];
    this.#discard = discard;
    if (file.endsWith(EXTENSIONS.palette)) {
      this.#file = file.slice(0, -EXTENSIONS.palette.length);
      this.#rounds = [{ menu: "palette", palette: this.#file }];
    } else {
      this.#file = file;
      this.#rounds =
        purpose === "coverage" || COVERAGE_FILE.test(file)
          ? [{ menu: "overlay", overlay: file }]
          : [{ menu: "dem", dem: file }, { menu: "shade" }];
    }
  }

  /** Call at each question. Gives the line to type, if any, and why the opening failed, if it did. */
  next({ prompt, refusal }: Session): { line?: string; fault?: string } {
    if (this.#round && refusal !== undefined) {
      // Any later question, such as which of too many classes to show, is left for the visitor.
      if (this.#lastAnswer !== this.#file) return { fault: refusal };
      this.#discard();
      return { line: "cancel", fault: refusal };
    }
    if (prompt?.name === "menu") this.#round = this.#rounds.shift();
    else if (!this.#round) return { line: "cancel" };
    this.#lastAnswer = prompt && this.#round && (this.#round[prompt.name] ?? "");
    return { line: this.#lastAnswer };
  }
}
