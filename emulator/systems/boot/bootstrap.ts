// Fits DEC's parts to a Terak, and does the work of a boot ROM.
import { registerBlock } from "../../hardware/bus.ts";
import { Psw, SP } from "../../hardware/cpu/architecture.ts";
import type { Drive } from "../../hardware/devices/drive.ts";
import { Rk11, RK_STATUS } from "../../hardware/devices/rk11.ts";
import { Rl11, RL_STATUS } from "../../hardware/devices/rl11.ts";
import type { Terak } from "../../hardware/terak.ts";

/** As SIMH's bootstraps do, it loads two blocks. */
export const BOOT_WORDS = 512;
/** It reads 0, and what is written to its lights is not kept. */
const SWITCH_REGISTER = 0o177570;
/** Above what is loaded, for a boot block that traps or calls before it has set a stack of its own. */
const FIRST_STACK = 0o2000;

/** Puts a cartridge in a unit of its own kind of controller. */
export type Mount = (unit: number, drive: Drive) => void;

/** Both controllers are fitted. The drives go in from unit 0, and the first is booted. */
export function bootstrap(terak: Terak, drives: readonly Drive[]): Mount {
  const { bus, cpu } = terak;
  const isRk = drives[0].model.controller === "rk";
  const controllers = { rk: new Rk11(bus), rl: new Rl11(bus) };
  const mount: Mount = (unit, drive) => controllers[drive.model.controller].mount(unit, drive);
  drives.forEach((drive, unit) => mount(unit, drive));
  bus.attach(controllers.rk);
  bus.attach(controllers.rl);
  bus.attach(registerBlock(SWITCH_REGISTER, 1, { read: () => 0, write: () => undefined }));
  terak.clock.fitRegister();

  bus.dmaWrite(0, drives[0].read(0, BOOT_WORDS));
  // A boot block starts at 0, with its unit in R0 and its controller in R1. No interrupt comes
  // until it lowers the priority.
  cpu.clear();
  cpu.psw = Psw.priority;
  cpu.registers[1] = isRk ? RK_STATUS : RL_STATUS;
  cpu.registers[SP] = FIRST_STACK;
  return mount;
}
