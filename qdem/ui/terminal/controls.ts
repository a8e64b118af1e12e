// What each key and click does.
import { stepChoice } from "../../session/choices.ts";
import { PACES } from "../../session/pace.ts";
import { DIRECTIONS, pickedAnswer } from "../../session/pointing.ts";
import type { Display } from "./display.ts";
import type { Key, Mouse, TerminalEvent } from "./input.ts";
import { contains } from "./layout.ts";
import type { Seat } from "./seat.ts";

const WHEEL_ROWS = 3;
/** For keyboards whose function keys are taken, and for hands used to a shell. */
const ALIASES: Partial<Record<string, string>> = {
  ...{ "ctrl-g": "f1", "ctrl-p": "f2", "ctrl-n": "f3", "ctrl-f": "f4" },
  ...{ "ctrl-a": "home", "ctrl-e": "end" },
};

export function handle(event: TerminalEvent, seat: Seat, display: Display): void {
  if (event.kind === "text") {
    seat.showsHelp = false;
    seat.editor.insert(event.text);
  } else if (event.kind === "key") {
    press({ ...event, name: ALIASES[event.name] ?? event.name }, seat, display);
  } else if (event.kind === "mouse") {
    point(event, seat, display);
  }
}

function press(key: Key, seat: Seat, display: Display): void {
  const { editor, operator, picture } = seat;
  if (seat.showsHelp) {
    seat.showsHelp = false;
    if (["f1", "escape", "enter"].includes(key.name)) return;
  }
  const direction = DIRECTIONS[key.name];
  if (direction && (direction.x === 0 || editor.text === "")) {
    if (display.hasPicture) picture.stepCursor(direction, key.modifier);
    else if (direction.y !== 0)
      editor.text = stepChoice(editor.text, direction.y, operator.session.prompt?.choices ?? []);
    return;
  }
  const actions: Partial<Record<string, () => unknown>> = {
    enter: () => seat.enter(editor.text),
    escape: () => seat.escape(),
    tab: () => seat.turn(display.size),
    f1: () => (seat.showsHelp = true),
    f2: () => (operator.pace = PACES[(PACES.indexOf(operator.pace) + 1) % PACES.length]),
    f3: () => picture.viewport.zoomIn(),
    f4: () => picture.viewport.zoomOut(),
    "page-up": () => page(1, seat, display),
    "page-down": () => page(-1, seat, display),
    "ctrl-d": () => (editor.text === "" ? seat.enter("quit") : editor.press("delete")),
    "ctrl-l": () => display.forget(),
  };
  (actions[key.name] ?? (() => editor.press(key.name)))();
}

function page(direction: number, seat: Seat, display: Display): void {
  const pane = display.panes.console;
  if (pane) seat.scrollback.back += direction * Math.max(pane.height - 3, 1);
  else seat.turn(display.size);
}

function point({ action, column, row }: Mouse, seat: Seat, display: Display): void {
  const { picture, operator } = seat;
  const isOnPicture = contains(display.panes.picture, column, row);
  if (action === "wheel-up" || action === "wheel-down") {
    const isUp = action === "wheel-up";
    if (!isOnPicture) seat.scrollback.back += isUp ? WHEEL_ROWS : -WHEEL_ROWS;
    else if (!isUp) picture.viewport.zoomOut();
    else if (picture.placeCursor(column, row)) picture.viewport.zoomIn();
  } else if (isOnPicture) {
    const isPressed = picture.placeCursor(column, row) && action === "press";
    const answer = isPressed ? pickedAnswer(operator.session) : undefined;
    if (answer !== undefined) seat.enter(answer);
  } else if (action === "press") {
    const choice = display.choiceAt(column, row);
    if (choice !== undefined) seat.enter(choice);
  }
}
