// The menu's state on a terminal: what is being typed, and which screen is in view.
import type { MenuSystem } from "../../session/menu-system.ts";
import { Scrollback, type Row } from "./console-text.ts";
import { blankCaption, type Size } from "../../../emulator/pictures/caption.ts";
import { fitsBoth, type View } from "../../../emulator/ui/terminal/layout.ts";
import { LineEditor } from "./line-editor.ts";
import { PicturePane } from "../../../emulator/ui/terminal/picture-pane.ts";
import { WHOLE_SCREEN } from "../../../emulator/ui/terminal/viewport.ts";

export class MenuState {
  readonly editor = new LineEditor();
  readonly scrollback = new Scrollback();
  readonly picture: PicturePane;
  /** Lines that have been entered, and wait for their questions. */
  readonly typedAhead: string[] = [];
  /** The first console line after the last answer. */
  firstUnread = 0;
  /** What the console, or the margin beside the picture, was last seen to hold. */
  shownRows: readonly Row[] = [];
  showsHelp = false;
  /** Nothing is on the colour screen. */
  isBlank = true;
  /** How far the reading of a file has got. It holds up the tick in which it began. */
  reading?: { readonly task: string; readonly fraction: number };

  /** In a window too small for both screens, the picture is the one in view. */
  #facesPicture = false;
  /** In a window that holds both screens, the user has given it all to the picture. */
  #isEnlarged = false;
  /** The user has pressed Tab, so the view does not change by itself until the next answer. */
  #hasTurned = false;
  /** The last question to be asked takes its answer from the graphic cursor. */
  #isPicking = false;

  constructor(readonly system: MenuSystem) {
    this.picture = new PicturePane(system.terak.screen);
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

  /** During a replay the line is not entered, and stays in the editor. */
  enter(line: string): void {
    if (this.system.isReplaying) return;
    this.editor.text = "";
    this.typedAhead.push(line);
    this.system.enter(line);
  }

  escape(): void {
    if (this.system.isIdle && this.editor.text !== "") {
      this.editor.text = "";
    } else {
      this.typedAhead.length = 0;
      this.system.escape();
    }
  }

  /** Gives QDEM one tick, and turns to the screen on which something has happened. */
  async tick(): Promise<void> {
    const { session } = this.system;
    const [asked, lineCount] = [session.prompt, session.lines.length];
    if (asked) this.typedAhead.shift();
    await this.system.tick();
    this.reading = undefined;
    const hasChanged = this.#refreshPicture();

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
    if (hasChanged && !this.#hasTurned) this.#facesPicture = session.isWorking || !this.isBlank;
  }

  #refreshPicture(): boolean {
    const { picture } = this;
    const { caption } = this.system.session;
    if (caption) picture.caption = caption;
    // The palette menu has gone, and no map was under it.
    else if (picture.caption.labels) picture.caption = blankCaption(WHOLE_SCREEN);
    if (!picture.refresh()) return false;
    this.isBlank = !picture.picture.indices.some((index) => index !== 0);
    return true;
  }
}
