// What each key and click does.
import { PACES } from "../../../emulator/systems/pace.ts";
import { DIRECTIONS, pickedAnswer, stepChoice } from "../../session/pointing.ts";
import type { Renderer } from "../../../emulator/ui/terminal/renderer.ts";
import type { Key, Mouse, TerminalEvent } from "../../../emulator/ui/terminal/input.ts";
import { contains } from "../../../emulator/ui/terminal/layout.ts";
import type { TerminalState } from "./menu-panes.ts";

const WHEEL_ROWS = 3;
/** For keyboards whose function keys are taken, and for hands used to a shell. */
const ALIASES: Partial<Record<string, string>> = {
  ...{ "ctrl-g": "f1", "ctrl-p": "f2", "ctrl-n": "f3", "ctrl-f": "f4" },
  ...{ "ctrl-a": "home", "ctrl-e": "end" },
};

export function handle(event: TerminalEvent, state: TerminalState, renderer: Renderer): void {
  if (event.kind === "text") {
    state.showsHelp = false;
    state.editor.insert(event.text);
  } else if (event.kind === "key") {
    press({ ...event, name: ALIASES[event.name] ?? event.name }, state, renderer);
  } else if (event.kind === "mouse") {
    point(event, state, renderer);
  }
}

function press(key: Key, state: TerminalState, renderer: Renderer): void {
  const { editor, system, picture } = state;
  if (state.showsHelp) {
    state.showsHelp = false;
    if (["f1", "escape", "enter"].includes(key.name)) return;
  }
  const direction = DIRECTIONS[key.name];
  if (direction && (direction.x === 0 || editor.text === "")) {
    if (renderer.hasPicture) picture.stepCursor(direction, key.modifier);
    else if (direction.y !== 0)
      editor.text = stepChoice(editor.text, direction.y, system.session.prompt?.choices ?? []);
    return;
  }
  const actions: Partial<Record<string, () => unknown>> = {
    enter: () => state.enter(editor.text),
    escape: () => state.escape(),
    tab: () => state.turn(renderer.size),
    f1: () => (state.showsHelp = true),
    f2: () => (system.pace = PACES[(PACES.indexOf(system.pace) + 1) % PACES.length]),
    f3: () => picture.viewport.zoomIn(),
    f4: () => picture.viewport.zoomOut(),
    "page-up": () => page(1, state, renderer),
    "page-down": () => page(-1, state, renderer),
    "ctrl-d": () => (editor.text === "" ? state.enter("quit") : editor.press("delete")),
    "ctrl-l": () => renderer.forget(),
  };
  (actions[key.name] ?? (() => editor.press(key.name)))();
}

function page(direction: number, state: TerminalState, renderer: Renderer): void {
  const pane = renderer.panes.console;
  if (pane) state.scrollback.back += direction * Math.max(pane.height - 3, 1);
  else state.turn(renderer.size);
}

function point({ action, column, row }: Mouse, state: TerminalState, renderer: Renderer): void {
  const { picture, system } = state;
  const isOnPicture = contains(renderer.panes.picture, column, row);
  if (action === "wheel-up" || action === "wheel-down") {
    const isUp = action === "wheel-up";
    if (!isOnPicture) state.scrollback.back += isUp ? WHEEL_ROWS : -WHEEL_ROWS;
    else if (!isUp) picture.viewport.zoomOut();
    else if (picture.placeCursor(column, row)) picture.viewport.zoomIn();
  } else if (isOnPicture) {
    const isPressed = picture.placeCursor(column, row) && action === "press";
    const answer = isPressed ? pickedAnswer(system.session) : undefined;
    if (answer !== undefined) state.enter(answer);
  } else if (action === "press") {
    const choice = renderer.choiceAt(column, row);
    if (choice !== undefined) state.enter(choice);
  }
}
