// Programs for DEC's parts, each with what it must note, in octal. test/shared runs them on SIMH.
import { RK05, RL02, type DriveModel } from "../../../../emulator/hardware/devices/drive.ts";
import { bootDisk } from "./boot-disks.ts";

/** Starts a function, waits, and notes the status, bus address, disk address and word count. */
export const rl = (status: string, address: string, disk: string, count: string) =>
  `jsr r4, function; .word ${status}, ${address}, ${disk}, ${count}`;
/** The same, with the error register after the status. */
export const rk = rl;
/** A difference in bits 15 to 7, 20 for the lower head, 4 for inwards, and 1. */
const rlSeek = (request: string) => `mov #${request}, 4(r1); jsr pc, seek`;
const note = (...addresses: string[]) => addresses.map((at) => `mov @#${at}, (r5)+`).join("; ");
/** Notes the word at an 18-bit address, given in units of 64 bytes. */
const noteFar = (clicks: string) => `mov #${clicks}, r0; jsr pc, far`;

const ROUTINES = {
  rl: `function: mov (r4)+, r0; mov (r4)+, 2(r1); mov (r4)+, 4(r1); mov (r4)+, 6(r1); mov r0, (r1)
    busy: tstb (r1); bpl busy
    mov (r1), (r5)+; mov 2(r1), (r5)+; mov 4(r1), (r5)+; mov 6(r1), (r5)+; rts r4
    seek: mov #6, (r1); moving: bit #1, (r1); beq moving; tstb (r1); bpl moving; rts pc`,
  rk: `function: mov #1, (r1); clearing: tstb (r1); bpl clearing
    mov (r4)+, r0; mov (r4)+, 4(r1); mov (r4)+, 6(r1); mov (r4)+, 2(r1); mov r0, (r1)
    busy: tstb (r1); bpl busy
    mov (r1), (r5)+; mov -2(r1), (r5)+; mov 4(r1), (r5)+; mov 6(r1), (r5)+; mov 2(r1), (r5)+; rts r4`,
};
const FAR = `far: mov #77406, @#172300; mov #77406, @#172302; mov #77406, @#172316
  clr @#172340; mov r0, @#172342; mov #7600, @#172356
  inc @#177572; mov @#20000, (r5)+; clr @#177572; rts pc`;
/** It notes its vector and the controller's status. */
const catching = (vector: string) =>
  `mov #handler, @#${vector}; mov #340, @#${vector}+2; br main
  handler: mov #${vector}, (r5)+; mov (r1), (r5)+; rti; main:`;
/** Longer than any function, and than a tick. */
const DELAY = "jsr pc, delay";

export interface Scenario {
  readonly model: DriveModel;
  readonly source: string;
  readonly log: string;
}

/** The second drive holds the same as the first. */
export function disksOf({ model: { controller }, source }: Omit<Scenario, "log">) {
  const delay = "delay: mov #3, r2; outer: clr r3; inner: sob r3, inner; sob r2, outer; rts pc";
  const disk = bootDisk(controller, `${source}; halt; ${ROUTINES[controller]}; ${FAR}; ${delay}`);
  return [disk, disk];
}

const onRl = (source: string, log: string) => ({ model: RL02, source, log });
const onRk = (source: string, log: string) => ({ model: RK05, source, log });

export const SCENARIOS: Record<string, Scenario> = {
  "RL11 boots with its unit in R0 and its address in R1": onRl(
    "mov r0, (r5)+; mov r1, (r5)+; mov @#177776, r0; bic #17, r0; mov r0, (r5)+",
    "0 174400 340",
  ),
  "RL11 reads across sectors, and no further than its count": onRl(
    `${rl("14", "10000", "21", "-201")}; ${note("10000", "10376", "10400", "10402")}`,
    "215 10402 23 0 10 10 11 0",
  ),
  "RL11 seeks by a difference, and stops at the edge": onRl(
    `${rlSeek("425")}; ${rl("14", "10000", "500", "-1")}; ${note("10000")}
    ${rlSeek("1001")}; ${rl("14", "10000", "20", "-1")}; ${note("10000")}`,
    "215 10002 501 0 144 215 10002 21 0 10",
  ),
  "RL11 tells the cylinder and head in a header": onRl(
    `${rlSeek("625")}; mov #10, (r1); a: tstb (r1); bpl a; mov 6(r1), r0; bic #77, r0; mov r0, (r5)+`,
    "700",
  ),
  "RL11 writes part of a sector, and fills it with zeros": onRl(
    `mov #123, @#10000; ${rl("412", "10000", "20", "-1")}; ${rl("414", "12000", "20", "-400")}
    ${note("12000", "12002", "12376", "12400")}; ${rl("14", "12000", "20", "-1")}; ${note("12000")}`,
    "613 10002 21 0 615 13000 22 0 123 0 0 10 215 12002 21 0 10",
  ),
  "RL11 reads zeros past the end of a short image": onRl(
    `mov #1, @#10000; ${rlSeek("20005")}; ${rl("14", "10000", "20000", "-1")}; ${note("10000")}`,
    "215 10002 20001 0 0",
  ),
  "RL11 carries its address into bits 16 and 17": onRl(
    `${rl("34", "177400", "21", "-400")}; ${noteFar("3774")}; ${noteFar("4000")}`,
    "255 400 23 0 10 11",
  ),
  "RL11 stops at the end of a track": onRl(
    `${rl("14", "10000", "47", "-400")}; ${note("10376", "10400")}`,
    "102215 10400 50 177600 23 0",
  ),
  "RL11 finds no header for another cylinder, or for sector 40": onRl(
    `${rl("14", "10000", "200", "-1")}; ${rl("14", "10000", "50", "-1")}; ${note("10000")}`,
    "112215 10000 200 177777 112215 10000 50 177777 0",
  ),
  "RL11 checks a write": onRl(
    `${rl("14", "10000", "20", "-2")}; ${rl("2", "10000", "20", "-2")}
    inc @#10002; ${rl("2", "10000", "20", "-2")}`,
    "215 10004 21 0 203 10004 21 0 104203 10004 21 0",
  ),
  "RL11 gives a drive's status": onRl(rl("4", "0", "13", "0"), "205 0 13 235"),
  "RL11 interrupts once when done, and waits for the priority to fall": onRl(
    `${catching("160")} mtps #240; ${rl("114", "10000", "20", "-1")}; ${DELAY}
    mov #1, (r5)+; mtps #200; ${DELAY}; ${rl("14", "10000", "20", "-1")}; ${DELAY}`,
    "315 10002 21 0 1 160 315 215 10002 21 0",
  ),
  "RL11 ends a WAIT": onRl(
    `${catching("160")} mov #10000, 2(r1); mov #20, 4(r1); mov #-1, 6(r1); mtps #0; mov #114, (r1)
    wait; ${note("10000")}`,
    "160 315 10",
  ),
  "RESET withdraws the RL11's interrupt": onRl(
    `${catching("160")} ${rl("114", "10000", "20", "-1")}; reset; mtps #0; ${DELAY}; ${note("174400")}`,
    "315 10002 21 0 201",
  ),

  "RK11 boots with its unit in R0 and its address in R1": onRk(
    "mov r0, (r5)+; mov r1, (r5)+",
    "0 177404",
  ),
  "RK11 reads on from one cylinder to the next": onRk(
    `${rk("5", "10000", "33", "-401")}; ${note("10776", "11000", "11002")}`,
    "204 0 11002 41 0 27 30 0",
  ),
  "RK11 writes part of a sector, and fills it with zeros": onRk(
    `mov #123, @#10000; ${rk("3", "10000", "20010", "-1")}; ${rk("5", "12000", "20010", "-401")}
    ${note("12000", "12002", "12776", "13000")}`,
    "202 0 10002 20011 0 204 0 13002 20012 0 123 0 0 11",
  ),
  "RK11 carries its address into bits 16 and 17": onRk(
    `${rk("25", "177000", "10", "-1000")}; ${noteFar("3770")}; ${noteFar("4000")}`,
    "244 0 1000 12 0 10 11",
  ),
  "RK11 can hold its bus address": onRk(
    `${rk("4005", "10000", "10", "-401")}; ${note("10000", "10002")}`,
    "4204 0 10000 12 0 11 0",
  ),
  "RK11 overruns the last sector": onRk(
    rk("5", "10000", "14533", "-1000"),
    "140204 40000 11000 14540 177400",
  ),
  "RK11 refuses sector 12 and cylinder 203": onRk(
    `${rk("5", "10000", "14", "-1")}; ${rk("5", "10000", "14540", "-1")}`,
    "140204 40 10000 14 177777 140204 100 10000 14540 177777",
  ),
  "RK11 refuses a drive that is not there": onRk(
    rk("5", "10000", "160000", "-1"),
    "140204 200 10000 160000 177777",
  ),
  "RK11 refuses to write once the drive is locked": onRk(
    `${rk("17", "0", "0", "0")}; ${rk("3", "10000", "10", "-1")}`,
    "216 0 0 0 0 140202 20000 10000 10 177777",
  ),
  "RK11 ends a check at the first mismatch, if told to stop on a soft error": onRk(
    `${rk("5", "10000", "10", "-1000")}; inc @#10006; ${rk("407", "10000", "10", "-1000")}`,
    "204 0 12000 12 0 100606 1 10006 11 177003",
  ),
  "RK11 checks a write": onRk(
    `${rk("5", "10000", "10", "-2")}; ${rk("7", "10000", "10", "-2")}
    inc @#10002; ${rk("7", "10000", "10", "-2")}`,
    "204 0 10004 11 0 206 0 10004 11 0 100206 1 10004 11 0",
  ),
  "RK11 interrupts once when done, and waits for the priority to fall": onRk(
    `${catching("220")} mtps #240; ${rk("105", "10000", "10", "-1")}; mov #1, (r5)+; mtps #200; ${DELAY}`,
    "304 0 10002 11 0 1 220 304",
  ),
  "RK11 interrupts for a seek when it is accepted, and when the heads arrive": onRk(
    `${catching("220")} mtps #0; mov #20000+6200, 6(r1); mov #111, (r1); ${DELAY}
    mov @#177400, r0; bic #17777, r0; mov r0, (r5)+`,
    "220 310 220 20310 20000",
  ),

  "the clock's ticks are held off until bit 6 is set": onRl(
    `${catching("100")} reset; mtps #0; ${DELAY}; ${note("177546")}
    mov #100, @#177546; wait; clr @#177546; ${DELAY}`,
    "200 100 201",
  ),
};

/** SIMH's DMA reaches the 8 KB under the I/O page, which 18 address lines cannot. */
export const DEPARTURES_FROM_SIMH: Record<string, Scenario> = {
  "RL11 stops at the end of memory": onRl(
    `${rl("74", "157400", "20", "-400")}; ${noteFar("7574")}`,
    "120275 160000 21 177600 10",
  ),
  "RK11 stops at the end of memory": onRk(
    `${rk("65", "157000", "10", "-1000")}; ${noteFar("7570")}`,
    "140264 2000 160000 11 177400 10",
  ),
};
