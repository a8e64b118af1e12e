// Programs for what single-instruction vectors cannot show. Each logs words through R5 and halts.
// The logs below were reasoned out; test/shared/cpu runs the same programs on SIMH.

export const LOG = 0o10000;

/** Every trap logs its vector, the old PC and the old PSW, and returns. EMT 0 ends a program. */
const LOGGED_VECTORS = ["4", "10", "14", "20", "34", "64", "100", "244"];

const PROLOGUE = `
  mov #1000, sp; mov #${LOG.toString(8)}, r5; mov #end, @#30; mov #340, @#32
  mov #aborted, @#250; mov #340, @#252
  ${LOGGED_VECTORS.map((v) => `mov #v${v}, @#${v}; mov #340, @#${v}+2`).join("\n")}`;

const EPILOGUE = `
  end: halt; br end
  ${LOGGED_VECTORS.map((v) => `v${v}: mov #${v}, (r5)+; br logged`).join("\n")}
  logged: mov (sp), (r5)+; mov 2(sp), (r5)+; rtt
  aborted: mov @#177572, (r5)+; mov @#177576, (r5)+; bic #160000, @#177572; rtt
  map: clr r0; clr r1
  page: mov r1, 172340(r0); mov r1, 177640(r0); mov #77406, 172300(r0); mov #77406, 177600(r0)
    add #200, r1; add #2, r0; cmp r0, #20; bne page
    mov #7600, @#172356; mov #1, @#177572; rts pc
  user: mov #170000, -(sp); mov r0, -(sp); mov #30000, @#177776; mov #7000, -(sp); mtpi sp; rti`;

export const wholeProgram = (source: string) => `${PROLOGUE}\n${source}\n${EPILOGUE}`;

/** A log is written in the assembler's terms: octal numbers and labels. */
type Scenarios = Record<string, { source: string; log: string }>;

export const SCENARIOS: Scenarios = {
  "a bus error leaves the register incremented": {
    source: "mov #164000, r0; ccc 17; tst (r0)+; a: mov r0, (r5)+",
    log: "4, a, 0, 164002",
  },
  "an odd word address does not trap": {
    source: "mov #1234, @#5001; mov @#5000, (r5)+",
    log: "1234",
  },
  "a push below 400 is done, and then traps": {
    source: "mov #402, sp; mov #1, -(sp); mov #2, -(sp); a: mov (sp), (r5)+; mov sp, (r5)+",
    log: "4, a, 0, 2, 376",
  },
  "so does a call": {
    source: "mov #400, sp; jsr pc, a; halt; a: mov sp, (r5)+",
    log: "4, a, 0, 376",
  },
  "a trap that passes the stack limit is followed by a second": {
    source: "mov #402, sp; iot; a: mov sp, (r5)+",
    log: "4, v20, 340, 20, a, 0, 402",
  },
  "RTI with T traps at once, RTT one instruction later": {
    source: `mov #off, @#14; mov #20, -(sp); mov #a, -(sp); rti
      a: mov #20, -(sp); mov #b, -(sp); rtt; b: inc r0; c: emt 0
      off: mov (sp), (r5)+; bic #20, 2(sp); rti`,
    log: "a, c",
  },
  "a traced trap instruction is not itself traced": {
    source: "mov #20, -(sp); mov #a, -(sp); rtt; a: trap 1; b: scc 1; c: emt 0",
    log: "34, b, 20, 14, c, 21",
  },
  "neither MTPS nor a write to the PSW sets T": {
    source: "mtps #377; mov @#177776, (r5)+; mov #37777, @#177776; mov @#177776, (r5)+",
    log: "357, 30757",
  },
  "a byte written to the PSW keeps the other half": {
    source: "mov #30000, @#177776; movb #345, @#177776; mov @#177776, (r5)+",
    log: "30345",
  },
  "each mode has its own stack pointer": {
    source:
      "mov #a, r0; jmp user; a: mov sp, (r5)+; mov #b, @#20; iot; b: mov @#177776, (r5)+; mov sp, (r5)+; mfpi sp; mov (sp), (r5)+",
    log: "7000, 30340, 774, 7000",
  },
  "in user mode HALT traps, and MTPS, RTI and RESET have no power": {
    source: `jsr pc, map; mov #a, r0; jmp user
      a: mtps #345; halt; b: reset; mov #340, -(sp); mov #c, -(sp); rti; c: iot; d: mov #e, @#20; iot
      e: mov @#177572, (r5)+`,
    log: "10, b, 170005, 20, d, 170000, 1",
  },
  "the user's stack has no limit": {
    source: "mov #a, r0; jmp user; a: mov #400, sp; clr -(sp); mov sp, (r5)+; emt 0",
    log: "376",
  },
  "a page is relocated in steps of 64 bytes": {
    source: "jsr pc, map; mov #51, @#172342; mov #777, @#20002; mov @#5102, (r5)+",
    log: "777",
  },
  "relocation wraps at 18 bits": {
    source: "jsr pc, map; mov #10051, @#172342; mov #777, @#20002; mov @#5102, (r5)+",
    log: "777",
  },
  "an absent page aborts": {
    source: "jsr pc, map; mov #77400, @#172304; mov #40000, r0; a: tst (r0)+; mov r0, (r5)+",
    log: "100005, a, 40002",
  },
  "a read-only page aborts writes, even of what it holds": {
    source: "jsr pc, map; mov #77402, @#172306; tst @#60000; a: clrb @#60001; b: bis #0, @#60000",
    log: "20007, a, 20007, b",
  },
  "a page's length counts upwards or downwards": {
    source: `jsr pc, map; mov #1006, @#172302; tst @#20276; a: tst @#20300
      mov #1016, @#172302; tst @#20200; b: tst @#20176`,
    log: "40003, a, 40003, b",
  },
  "an abort in user mode names the mode": {
    source: "jsr pc, map; clr @#177616; mov #a, r0; jmp user; a: tst @#177776; emt 0",
    log: "140157, a",
  },
  "MMR0 and MMR2 keep the first abort until it is cleared": {
    source: `jsr pc, map; mov #back, @#250; mov #77400, @#172302; mov #77400, @#172304
      a: tst @#20000; tst @#40000; mov @#177572, (r5)+; mov @#177576, (r5)+
      mov #1, @#177572; b: mov @#177576, (r5)+; emt 0; back: rti`,
    log: "100003, a, b",
  },
  "a write sets W, and loading either page register clears it": {
    source: `jsr pc, map; tst @#20000; mov @#172302, (r5)+; clr @#20000; mov @#172302, (r5)+
      mov #200, @#172342; mov @#172302, (r5)+; clr @#20000; mov @#172302, (r5)+
      mov #177777, @#172302; mov @#172302, (r5)+`,
    log: "77406, 77506, 77406, 77506, 77416",
  },
  "MFPI and MTPI reach the previous mode's memory": {
    source: `jsr pc, map; mov #50, @#177642; mov #30000, @#177776
      mov #321, -(sp); mtpi @#20004; mov @#5004, (r5)+; mfpd @#20004; mov (sp)+, (r5)+`,
    log: "321, 321",
  },
  "RESET turns the MMU off": {
    source:
      "jsr pc, map; mov #40, @#172516; mov @#172516, (r5)+; reset; mov @#177572, (r5)+; mov @#172516, (r5)+",
    log: "40, 0, 0",
  },
  "a console interrupt waits for the priority to fall below 4": {
    source:
      "mov #340, @#177776; mov #100, @#177564; mtps #200; mov #1, (r5)+; mtps #140; a: mov #2, (r5)+",
    log: "1, 64, a, 140, 2",
  },
  "a request that is withdrawn never interrupts": {
    source: "mov #340, @#177776; mov #100, @#177564; clr @#177564; mtps #0; mov @#177564, (r5)+",
    log: "200",
  },
  "WAIT ends with an interrupt": {
    source:
      "mov #340, @#177776; clr @#177566; mov #100, @#177564; mtps #0; wait; a: mov @#177564, (r5)+",
    log: "64, a, 0, 300",
  },
  "an interrupt leaves user mode and returns to it": {
    source: "mov #a, r0; jmp user; a: mov #100, @#177564; b: mov sp, (r5)+; emt 0",
    log: "64, b, 170000, 7000",
  },
  "a floating-point exception traps and records its place": {
    source: "ldf #40200, ac0; ccc 17; a: divf #0, ac0; b: stst (r5)+; stfps (r5)+",
    log: "244, b, 0, 4, a, 100000",
  },
  "MFPS into the PSW leaves the byte that it stored": {
    source: "scc 17; mfps @#177776; mov @#177776, (r5)+",
    log: "17",
  },
  "RESET clears the page and the mode of an abort": {
    source: `jsr pc, map; mov #b, @#250; clr @#177616; mov #a, r0; jmp user; a: tst @#177776
      b: mov @#177572, (r5)+; reset; mov @#177572, (r5)+`,
    log: "140157, 0",
  },
  "ADDF and DIVF of minus zero keep the floating condition codes": {
    source: `ldfps #44003; addf #100000, ac0; stfps (r5)+; divf #100000, ac0; stfps (r5)+`,
    log: "144003, 144003",
  },
};

/** Here DEC's diagnostics for the chip set want one thing, and SIMH 3.8.1 does another. */
export const DEPARTURES_FROM_SIMH: Scenarios = {
  "a trap with no stack to go on saves its new PSW and the old PC at 2 and 0": {
    source: `mov #b, @#4; mov #245, @#22; mov #164000, sp; iot; a: halt
      b: mov sp, (r5)+; mov @#0, (r5)+; mov @#2, (r5)+`,
    log: "0, a, 245",
  },
  "a trap that fails on the user's stack aborts on the kernel's": {
    source: `jsr pc, map; mov #77402, @#177602; mov #140017, @#22; mov #c, @#250; mov #a, r0; jmp user
      a: mov #40002, sp; iot; b: halt
      c: mov sp, (r5)+; mov (sp), (r5)+; mov 2(sp), (r5)+; mov @#177572, (r5)+`,
    log: "774, b, 170017, 20143",
  },
  "writing MMR0 does not set its page's W bit": {
    source: `jsr pc, map; mov #77406, @#172316; mov #1, @#177572; mov @#172316, (r5)+
      clr @#172516; mov @#172316, (r5)+`,
    log: "77406, 77506",
  },
  "a second abort adds no error bit to a frozen MMR0": {
    source: `jsr pc, map; mov #back, @#250; mov #77400, @#172302; mov #77402, @#172304
      tst @#20000; clr @#40000; mov @#177572, (r5)+; emt 0; back: rti`,
    log: "100003",
  },
  "LDCDF of minus zero sets FN and FZ as it traps, and keeps the accumulator": {
    source:
      "ldf #40200, ac0; ldfps #4003; ccc 17; ldcdf #100000, ac0; a: stfps (r5)+; stf ac0, (r5)+",
    log: "244, a, 0, 104014, 40200, 0",
  },
  "TSTF and TSTD of minus zero set FN and FZ as they trap": {
    source: `ldfps #4003; ccc 17; tstf #100000; a: stfps (r5)+
      ldfps #4203; ccc 17; tstf #100000; b: stfps (r5)+`,
    log: "244, a, 0, 104014, 244, b, 0, 104214",
  },
  "a floating-point exception replaces the trace trap": {
    source: `mov #c, @#244; mov #20, -(sp); mov #a, -(sp); rtt; a: divf #0, ac0; b: halt
      c: mov (sp), (r5)+; mov 2(sp), (r5)+`,
    log: "b, 20",
  },
};
