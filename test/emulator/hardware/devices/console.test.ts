import { expect, test } from "vitest";
import { ConsolePort } from "../../../../emulator/hardware/devices/console.ts";
import { machineWith } from "../cpu/machine.ts";

const SEND_R0 = "send: tstb @#177564; bpl send; movb r0, @#177566";

function echo(source: string, keys: string) {
  const { bus, cpu } = machineWith(source);
  let output = "";
  const port = new ConsolePort(bus, (byte) => (output += String.fromCharCode(byte)));
  port.type(Buffer.from(keys));
  return { reason: cpu.run(20_000), output, milliseconds: bus.scheduler.now / 1e6 };
}

test("a polling program reads every key typed ahead, a millisecond apart", () => {
  const { output, milliseconds } = echo(
    `mov #5, r1; a: tstb @#177560; bpl a; movb @#177562, r0; ${SEND_R0}; sob r1, a; halt`,
    "Terak",
  );
  expect(output).toBe("Terak");
  expect(milliseconds).toBeCloseTo(5, 0);
});

test("keys interrupt a waiting program", () => {
  const source = `mov #key, @#60; mov #200, @#62; movb #100, @#177560; a: wait; br a
    key: mov @#177562, r0; ${SEND_R0}; rti`;
  expect(echo(source, "QDEM")).toMatchObject({ output: "QDEM", reason: "waiting" });
});

test("the maintenance bit sends output to the keyboard's registers, until RESET", () => {
  const source = `mov #4, @#177564; movb #101, @#177566; a: tstb @#177560; bpl a
    mov @#177562, r0; add @#177564, r0; sub #200, r0; reset; ${SEND_R0}; halt`;
  // "A" comes back, and the bit adds 4 to it.
  expect(echo(source, "")).toMatchObject({ output: "E", reason: "halted" });
});

test("a looped character that overruns another says so", () => {
  const { bus, cpu } = machineWith(`mov #4, @#177564; mov #3, r0; ${SEND_R0}; sob r0, send
    a: tstb @#177564; bpl a; mov @#177562, r0; halt`);
  new ConsolePort(bus, () => expect.fail("a looped character was printed"));
  cpu.run(20_000);
  expect(cpu.registers[0]).toBe(0o140001);
});

test("RESET disables its interrupts", () => {
  const source = "mov #100, @#177560; reset; wait; halt";
  expect(echo(source, "x").reason).toBe("waiting");
});
