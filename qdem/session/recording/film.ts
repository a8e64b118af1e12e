// Replays for the two kinds of GIF: the painting of the colour screen alone, and a `Film`.
import { GifWriter } from "../../../emulator/pictures/gif.ts";
import type { MenuSystem } from "../menu-system.ts";
import type { Session } from "../session.ts";
import type { Player } from "./player.ts";

/** The painting gives each piece of work so many frames, however long it takes. */
const FRAMES = 40;
const FRAME_MS = 70;
const PICTURE_MS = 1500;
const PALETTE_MENU_MS = 500;

export async function filmReplay(session: Session, player: Player): Promise<Uint8Array> {
  const { screen } = session;
  const film = new GifWriter();
  let filmed = screen.revision;
  const shoot = (milliseconds: number): void => {
    film.add(screen.frame({ cursor: true }), milliseconds);
    filmed = screen.revision;
  };
  while (await player.step()) {
    for (let frame = -1; session.isWorking;) {
      const due = Math.floor(FRAMES * (session.progress?.fraction ?? 0));
      if (due !== frame && screen.revision !== filmed) shoot(FRAME_MS);
      frame = due;
      await session.advance();
    }
    if (screen.revision !== filmed)
      shoot(session.prompt?.name === "menu" ? PICTURE_MS : PALETTE_MENU_MS);
  }
  shoot(PICTURE_MS);
  return film.finish();
}

/** Plays to the end with no pauses, in the ticks through which a camera sees the system. */
export async function playByTicks(system: MenuSystem, player: Player): Promise<void> {
  do while (!system.isIdle) await system.tick();
  while (await player.step());
}
