import type { Inside } from "../messages.ts";
import type { ProgramGuest } from "./guests.ts";
export class GuestProbe {
  constructor(readonly guest: ProgramGuest) {}
  read(): Inside | undefined {
    return undefined;
  }
  finishCell(): void {}
  close(): void {}
  step(_: string): void {}
}
