import { expect, test } from "vitest";
import { ColourSystem } from "../../../../emulator/hardware/colour/colour-system.ts";
import {
  BOX,
  CLEAR,
  COLOUR,
  DOT,
  LINE,
  PALETTE,
  READ_DOT,
  TEXT,
} from "../../../../emulator/hardware/colour/commands.ts";
import {
  COLOUR_DATA,
  COLOUR_STATUS,
  ColourPort,
} from "../../../../emulator/hardware/colour/port.ts";

function portAfter(...words: number[]) {
  const screen = new ColourSystem();
  const port = new ColourPort(screen);
  for (const word of words) port.write(COLOUR_DATA, word & 0xffff);
  return { screen, port };
}

test("command words draw what the calls do", () => {
  const { screen } = portAfter(
    ...[COLOUR, 5, BOX, -3, -3, 40, 9, COLOUR, -16, LINE, 0, 0, 30, 20, DOT, 50, 50],
    ...[TEXT, 2, 2, 2, 72, 105, CLEAR, 1, PALETTE, 9, 1, 2, 3],
  );
  const direct = new ColourSystem();
  direct.setColour(5);
  direct.box(-3, -3, 40, 9);
  direct.setColour(-16);
  direct.line(0, 0, 30, 20);
  direct.dot(50, 50);
  direct.text(2, 2, "Hi");
  direct.clear(1);
  expect(Buffer.compare(screen.frame().indices, direct.frame().indices)).toBe(0);
  expect(screen.palette[9]).toEqual([1, 2, 3]);
});

test("a pixel is read back, and -1 stands for one off the screen", () => {
  expect(portAfter(COLOUR, 41, DOT, 3, 4, READ_DOT, 3, 4).port.read(COLOUR_DATA)).toBe(41);
  expect(portAfter(READ_DOT, 640, 0).port.read(COLOUR_DATA)).toBe(0xffff);
});

test("9 places and shows the cursor, 10 hides it, and 11 and 12 read where it is", () => {
  expect(portAfter(9, 700, -5).screen.cursor).toEqual({ x: 639, y: 0, visible: true });
  expect(portAfter(9, 3, 4, 10).screen.cursor).toEqual({ x: 3, y: 4, visible: false });
  const { screen, port } = portAfter(9, 3, 4);
  screen.moveCursor(50, 60);
  const replies = [11, 12, 10, 11].map((command) => {
    port.write(COLOUR_DATA, command);
    return port.read(COLOUR_DATA);
  });
  expect(replies).toEqual([50, 60, 60, 50]);
  expect(port.read(COLOUR_STATUS)).toBe(0o200);
});

test.each([
  ["text", [TEXT, 2, 2, 9, 72]],
  ["box", [BOX, 2, 2]],
])("a reset drops a half-sent %s, so that the next word is a command", (_, words) => {
  const { screen, port } = portAfter(...words);
  port.write(COLOUR_STATUS, 0);
  for (const word of [COLOUR, 9, DOT, 300, 200]) port.write(COLOUR_DATA, word);
  expect(screen.readDot(300, 200)).toBe(9);
});

test.each([[[0]], [[13]], [[99]], [[COLOUR, 64]]])(
  "%j sets the error bit until the port is reset",
  (words) => {
    const { port } = portAfter(...words);
    expect(port.read(COLOUR_STATUS)).toBe(0o100200);
    port.write(COLOUR_STATUS, 0);
    expect(port.read(COLOUR_STATUS)).toBe(0o200);
  },
);
