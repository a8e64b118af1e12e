// What each key and click does in the menu.
import type { Key, Mouse, TerminalEvent } from "../../../emulator/ui/terminal/input.ts";
import {
  paceAndZoomKeys,
  WHEEL_ROWS,
  type KeyActions,
} from "../../../emulator/ui/terminal/key-hints.ts";
import { contains } from "../../../emulator/ui/terminal/layout.ts";
import { ARROWS } from "../../../emulator/ui/terminal/picture-pane.ts";
import type { Renderer } from "../../../emulator/ui/terminal/renderer.ts";
import { pickedAnswer, placeCursor, stepChoice, stepCursor } from "../../session/pointing.ts";
import { choiceAt } from "./console-text.ts";
import type { MenuState } from "./menu-state.ts";

/** For keyboards whose function keys are taken, for hands used to a shell, and as for a guest. */
const ALIASES: Partial<Record<string, string>> = {
  ...{ "ctrl-g": "f1", "ctrl-p": "f2", "ctrl-n": "f3", "ctrl-f": "f4" },
  ...{ "ctrl-a": "home", "ctrl-e": "end", f5: "tab" },
};

export function handle(event: TerminalEvent, state: MenuState, renderer: Renderer): void {
  if (event.kind === "text") {
    state.showsHelp = false;
    state.editor.insert(event.text);
  } else if (event.kind === "key") {
    press({ ...event, name: ALIASES[event.name] ?? event.name }, state, renderer);
  } else if (event.kind === "mouse" && event.action !== "other") {
    point(event, state, renderer);
  }
}

function press(key: Key, state: MenuState, renderer: Renderer): void {
  const { editor, system, picture } = state;
  const { session } = system;
  if (state.showsHelp) {
    state.showsHelp = false;
    if (["f1", "escape", "enter"].includes(key.name)) return;
  }
  const direction = ARROWS[key.name];
  if (direction && (direction.x === 0 || editor.text === "")) {
    if (renderer.panes.picture && !state.isBlank) {
      stepCursor(session, direction, picture.stepLength(key.modifier));
      placeCursor(session, picture.nearest(session.screen.cursor));
    } else if (direction.y !== 0) {
      editor.text = stepChoice(editor.text, direction.y, session.prompt?.choices ?? []);
    }
    return;
  }
  const actions: KeyActions = {
    ...paceAndZoomKeys(system, picture.viewport),
    enter: () => state.enter(editor.text),
    escape: () => state.escape(),
    tab: () => state.turn(renderer.size),
    f1: () => (state.showsHelp = true),
    "page-up": () => page(1, state, renderer),
    "page-down": () => page(-1, state, renderer),
    "ctrl-d": () => (editor.text === "" ? state.enter("quit") : editor.press("delete")),
    "ctrl-l": () => renderer.forget(),
  };
  (actions[key.name] ?? (() => editor.press(key.name)))();
}

function page(direction: number, state: MenuState, renderer: Renderer): void {
  const pane = renderer.panes.console;
  if (pane) state.scrollback.back += direction * Math.max(pane.height - 3, 1);
  else state.turn(renderer.size);
}

function point({ action, column, row }: Mouse, state: MenuState, { panes }: Renderer): void {
  const { picture, system } = state;
  const isOnPicture = contains(panes.picture, column, row);
  const pixel = isOnPicture ? picture.pixelAt(column, row) : undefined;
  if (pixel && action !== "wheel-down") placeCursor(system.session, pixel);
  if (action === "wheel-up" || action === "wheel-down") {
    const isUp = action === "wheel-up";
    if (!isOnPicture) state.scrollback.back += isUp ? WHEEL_ROWS : -WHEEL_ROWS;
    else if (!isUp) picture.viewport.zoomOut();
    else if (pixel) picture.viewport.zoomIn();
  } else if (action === "press") {
    const pane = panes.console ?? panes.margin;
    const answer = contains(pane, column, row)
      ? choiceAt(state.shownRows.at(row - pane.y), column - pane.x)
      : pixel && pickedAnswer(system.session);
    if (answer !== undefined) state.enter(answer);
  }
}
