// Where the user is: the line being typed, the lines waiting, and which screen they face.
import type { Operator } from "../../session/operator.ts";
import { Scrollback } from "./console-text.ts";
import type { Size } from "../../../emulator/pictures/caption.ts";
import { fitsBoth, type View } from "./layout.ts";
import { LineEditor } from "./line-editor.ts";
import { PicturePane } from "./picture-pane.ts";

export class TerminalState {
  readonly editor = new LineEditor();
  readonly scrollback = new Scrollback();
  readonly picture: PicturePane;
  /** Entered, and waiting for their questions. */
  readonly typedAhead: string[] = [];
  /** The first console line after the last answer. */
  firstUnread = 0;
  showsHelp = false;
  /** How far the reading of a file has got. It holds up the tick in which it began. */
  reading?: { readonly task: string; readonly fraction: number };

  /** Counts only where the window cannot hold both screens. */
  #facesPicture = false;
  /** Counts only where it can. */
  #isEnlarged = false;
  /** The user has chosen the view, which then holds until the next answer. */
  #hasTurned = false;
  /** The last question to be asked takes its answer from the graphic cursor. */
  #isPicking = false;

  constructor(readonly operator: Operator) {
    this.picture = new PicturePane(operator.session);
  }

  view(window: Size): View {
    const isRoomy = fitsBoth(window);
    if (!this.showsHelp && (isRoomy ? this.#isEnlarged : this.#facesPicture)) return "picture";
    return isRoomy ? "both" : "console";
  }

  turn(window: Size): void {
    if (fitsBoth(window)) this.#isEnlarged = !this.#isEnlarged;
    else this.#facesPicture = !this.#facesPicture;
    this.#hasTurned = true;
  }

  /** In a replay the line stays where it is, for the user to enter afterwards. */
  enter(line: string): void {
    if (this.operator.isReplaying) return;
    this.editor.text = "";
    this.typedAhead.push(line);
    this.operator.type(line);
  }

  escape(): void {
    if (this.operator.isIdle && this.editor.text !== "") {
      this.editor.text = "";
    } else {
      this.typedAhead.length = 0;
      this.operator.escape();
    }
  }

  /** Gives QDEM one tick, and faces the screen on which something has happened. */
  async tick(): Promise<void> {
    const { session } = this.operator;
    const [asked, lineCount] = [session.prompt, session.lines.length];
    if (asked) this.typedAhead.shift();
    await this.operator.tick();
    this.reading = undefined;
    const hasChanged = this.picture.refresh();

    const isAnswered = asked !== undefined && session.lines.length > lineCount;
    const wasPicking = this.#isPicking;
    if (session.prompt) this.#isPicking = session.prompt.usesCursor;
    if (isAnswered) {
      const isEchoed = session.lines[lineCount].startsWith(asked.text.trimEnd());
      this.firstUnread = isEchoed ? lineCount + 1 : lineCount;
      this.scrollback.back = 0;
      this.#hasTurned = false;
      if (wasPicking) this.#facesPicture = true;
      else if (session.refusal === undefined && !hasChanged) this.#facesPicture = false;
      if (!this.#facesPicture && !hasChanged && !session.isWorking) this.#isEnlarged = false;
    }
    // The whole palette menu must be in view.
    if (this.#isPicking && !wasPicking)
      [this.#facesPicture, this.picture.viewport.zoom] = [true, 1];
    if (hasChanged && !this.#hasTurned)
      this.#facesPicture = session.isWorking || !this.picture.isBlank;
  }
}
