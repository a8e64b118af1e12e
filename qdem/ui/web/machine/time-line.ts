// The paintings of a session, and when each of their pixels reached the 8600. Dragging the time line
// shows a moment from this at once, while the machine runs again to get there.
import { BOX, DOT } from "../../../../emulator/hardware/colour/commands.ts";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "../../../../emulator/hardware/colour/frame-buffer.ts";
import type { Palette } from "../../../../emulator/hardware/colour/palette.ts";
import type { Screen } from "../../../../emulator/hardware/colour/pen.ts";
import type { Input } from "../../../session/dialogue/answers.ts";
import type { Session } from "../../../session/session.ts";
import type { TimeLineView } from "../messages.ts";
import { comparePositions, type Position } from "../position.ts";
import { Variables } from "./variables.ts";

/** Only the latest paintings keep their films, which take 2 MB each. */
const FILMS_KEPT = 8;
const NEVER = 2 ** 31 - 1;

export interface Still {
  readonly indices: Uint8Array;
  readonly palette: Palette;
}

/** A place on the time line: a painting, and a count of its cells or runs. */
export type Thumb = Omit<TimeLineView, "paintings">;

/** A painting is one procedure's run, whether or not it draws. */
interface Painting {
  readonly start: Required<Position>;
  readonly task: string;
  readonly total: number;
  film?: Film;
}

/** A procedure paints no pixel twice, so one count for each pixel tells the whole story. */
class Film {
  readonly #before: Still;
  readonly #after: Uint8Array;
  /** How many cells were done when the pixel was painted. */
  readonly #paintedAt = new Int32Array(SCREEN_WIDTH * SCREEN_HEIGHT).fill(NEVER);

  constructor(screen: Screen) {
    this.#before = { indices: screen.frame().indices, palette: screen.palette };
    this.#after = this.#before.indices.slice();
  }

  record(screen: Screen, words: readonly number[], done: number): void {
    const [command, left, top, right = left, bottom = top] = words;
    if (command !== DOT && command !== BOX) return;
    for (let y = Math.max(top, 0); y <= Math.min(bottom, SCREEN_HEIGHT - 1); y++) {
      for (let x = Math.max(left, 0); x <= Math.min(right, SCREEN_WIDTH - 1); x++) {
        this.#after[y * SCREEN_WIDTH + x] = screen.readDot(x, y);
        this.#paintedAt[y * SCREEN_WIDTH + x] = done;
      }
    }
  }

  at(done: number): Still {
    const indices = this.#before.indices.slice();
    for (let i = 0; i < indices.length; i++)
      if (this.#paintedAt[i] < done) indices[i] = this.#after[i];
    return { indices, palette: this.#before.palette };
  }
}

export class TimeLine {
  #paintings: Painting[] = [];
  #session!: Session;
  /** The procedure that was last seen running. */
  #running?: { readonly variables: Variables; readonly painting: Painting; done: number };

  constructor(session: Session) {
    this.follow(session);
  }

  /** Call with each session that runs the same recording again. */
  follow(session: Session): void {
    this.#session = session;
    this.#running = undefined;
    session.terak.colourPort.watch({
      word: () => session.venix.process === this.#running?.variables.process || this.#observe(),
      command: (words) => {
        const running = this.#observe();
        running?.painting.film?.record(session.screen, words, running.done);
      },
    });
  }

  /** The variables of the procedure that is running. */
  get variables(): Variables | undefined {
    return this.#observe()?.variables;
  }

  get position(): Position {
    const running = this.#observe();
    if (running) return positionIn(running.painting, running.done);
    const answers = answersGiven(this.#session);
    return this.#session.isWorking ? { answers, work: { procedure: 0, done: 0 } } : { answers };
  }

  /** The end of a painting is where whatever follows it begins. */
  positionOf(index: number, done: number): Position | undefined {
    const painting = this.#paintings.at(index);
    if (!painting) return undefined;
    const { answers, work } = painting.start;
    return done < painting.total
      ? positionIn(painting, done)
      : { answers, work: { procedure: work.procedure + 1, done: 0 } };
  }

  /** The visitor has taken over, so what came after this moment will not come again. */
  forgetFuture(): void {
    const { position } = this;
    this.#paintings = this.#paintings.filter(({ start }) => comparePositions(start, position) <= 0);
  }

  /** The picture at a count of cells, or as near to it as has been painted. */
  still(index: number, done: number): Still | undefined {
    const painting = this.#paintings.at(index);
    return painting?.film?.at(done < painting.total ? done : NEVER);
  }

  /** The thumb is where it was put, or else in the painting that the machine is in or has last left. */
  view(thumb?: Thumb): TimeLineView | undefined {
    if (this.#paintings.length === 0) return undefined;
    const paintings = this.#paintings.map(({ task, total }) => ({ task, total }));
    const { position } = this;
    const current =
      thumb?.current ??
      this.#paintings.findLastIndex(({ start }) => comparePositions(start, position) <= 0);
    if (current < 0) return { paintings, current: 0, done: 0 };
    const done = thumb?.done ?? this.#observe()?.done ?? Infinity;
    return { paintings, current, done: Math.min(done, this.#endOf(current)) };
  }

  /** A painting that was stopped ends early. It is the last that its answer began. */
  #endOf(index: number): number {
    const { start, total } = this.#paintings[index];
    if (this.#paintings.at(index + 1)?.start.answers === start.answers) return total;
    const { inputs } = this.#session;
    const answer = inputs.filter(({ kind }) => kind === "answer")[start.answers - 1];
    const next = inputs.slice(inputs.indexOf(answer) + 1).find(({ kind }) => kind !== "uses");
    return next?.kind === "stop" ? Math.round((total * next.percent) / 100) : total;
  }

  #observe(): { variables: Variables; painting: Painting; done: number } | undefined {
    const { venix, progress } = this.#session;
    const { process } = venix;
    if (!process || process.outcome || !progress) return undefined;
    if (process !== this.#running?.variables.process) {
      this.#running = {
        variables: new Variables(process),
        painting: this.#begin(progress),
        done: 0,
      };
    }
    // Only the low word is read, since a slice may end between the two halves of an addition.
    const running = this.#running;
    running.done += (running.variables.int("workDone", 1) - running.done) & 0xffff;
    return running;
  }

  #begin({ task, total }: { readonly task: string; readonly total: number }): Painting {
    const session = this.#session;
    const start = {
      answers: answersGiven(session),
      work: { procedure: session.procedures, done: 0 },
    };
    let painting = this.#paintings.find((known) => comparePositions(known.start, start) === 0);
    if (!painting) {
      painting = { start, task, total: Math.ceil(total) };
      this.#paintings = [...this.#paintings, painting].sort((a, b) =>
        comparePositions(a.start, b.start),
      );
    }
    painting.film ??= new Film(session.screen);
    for (const old of this.#paintings.slice(0, -FILMS_KEPT))
      if (old !== painting) old.film = undefined;
    return painting;
  }
}

export function answersGiven({ inputs }: { readonly inputs: readonly Input[] }): number {
  return inputs.filter(({ kind }) => kind === "answer").length;
}

function positionIn({ start: { answers, work } }: Painting, done: number): Position {
  return { answers, work: { ...work, done } };
}
