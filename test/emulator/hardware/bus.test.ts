import { expect, test } from "vitest";
import { Bus, BusTimeout, type Device, EVENT_VECTOR } from "../../../emulator/hardware/bus.ts";

function latchAt(address: number): Device {
  let held = 0;
  return { address, words: 1, read: () => held, write: (_, word) => (held = word) };
}

test("a device answers at its own addresses, and nothing at the others", () => {
  const bus = new Bus();
  bus.attach(latchAt(0o164000));
  bus.writeByte(0o764001, 1);
  expect(bus.read(0o764000)).toBe(0o400);
  expect(bus.read(0o164000)).toBe(0);
  expect(() => bus.read(0o764002)).toThrow(BusTimeout);
  expect(() => bus.attach(latchAt(0o164000))).toThrow("two devices");
});

test("the event line is granted first, and at a higher priority than devices", () => {
  const bus = new Bus();
  for (const vector of [0o64, 0o60, EVENT_VECTOR]) bus.setInterrupt(vector, true);
  const granted = [6, 5, 4, 3, 3, 0].map((priority) => bus.grantInterrupt(priority));
  expect(granted).toEqual([undefined, EVENT_VECTOR, undefined, 0o60, 0o64, undefined]);
});
