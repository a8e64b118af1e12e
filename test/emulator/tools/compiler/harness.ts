// Runs one source two ways: compiled, on a bare CPU, and as JavaScript.
import ts from "typescript";
import { expect } from "vitest";
import { Bus } from "../../../../emulator/hardware/bus.ts";
import { compile } from "../../../../emulator/tools/compiler/compile.ts";
import { PC, Psw, SP, Vector } from "../../../../emulator/hardware/cpu/architecture.ts";
import { Cpu } from "../../../../emulator/hardware/cpu/cpu.ts";
import * as guest from "../../../../emulator/guest/index.ts";
import { toInt, toLong } from "../../../../emulator/guest/numbers.ts";
import { SOURCE_FILES } from "../../../../emulator/ui/host/source-files.ts";
import { InputError } from "../../../../emulator/common/input-error.ts";

type Modules = Record<string, string>;

/** One line, so that it can share the first line of a test's source. */
const IMPORTS =
  'import { exit, read, toInt, toLong, write, type Double, type Int, type Long } from "terak-qdem/guest";';

const SHOW = `${IMPORTS}
  const pair = new Int16Array(2);
  export function show(value: Long): void {
    pair[0] = toInt(value);
    pair[1] = toInt(value >> 16);
    write(1, pair, 0, 4);
  }`;

const withShow = (main: string, others: Modules): Modules => ({
  "main.ts": `${IMPORTS} import { show } from "./show.ts"; ${main}`,
  "show.ts": SHOW,
  ...others,
});

export const compileText = (main: string, others: Modules = {}, isCompact = false) =>
  compileModules(withShow(main, others), isCompact);

export function compileWithLibrary(main: string, isCompact = false) {
  const names = [...Object.keys(guest), "type Int", "type Long", "type Double"];
  return compileModules(
    {
      "main.ts": `import { ${names.join()} } from "terak-qdem/guest"; ${main}`,
    },
    isCompact,
  );
}

function compileModules(modules: Modules, isCompact: boolean) {
  return compile(
    "main.ts",
    {
      resolve: (specifier, importer) =>
        importer in modules && specifier.startsWith("./")
          ? specifier.slice(2)
          : SOURCE_FILES.resolve(specifier, importer),
      read(path) {
        if (path in modules) return modules[path];
        if (path.includes("emulator")) return SOURCE_FILES.read(path);
        throw new InputError(`cannot read ${path}`);
      },
    },
    isCompact,
  );
}

const bus = new Bus();
const cpu = new Cpu(bus);

/** Answers a Venix call, given its number, R0 and the words after it. Minus errno is a failure. */
type Kernel = (call: {
  number: number;
  r0: number;
  block: Uint16Array;
  memory: Uint8Array;
}) => number;

const [EXIT, WRITE, LSEEK] = [1, 4, 19];

/** Serves exit and the write that `show` makes, and leaves other calls to `kernel`. */
export function onCpu(
  main: string,
  others: Modules = {},
  kernel: Kernel = () => 0,
  isCompact = false,
) {
  const { image } = compileText(main, others, isCompact);
  const [, textSize, dataSize] = new Uint16Array(image.buffer, 0, 3);
  const { words, bytes: memory } = bus;
  const { registers } = cpu;
  cpu.reset();
  memory.fill(0, 0, 0o160000).set(image.subarray(16, 16 + textSize + dataSize));
  registers.fill(0)[SP] = 0o160000;
  const shown: number[] = [];
  cpu.onTrap = (vector) => {
    expect(vector).toBe(Vector.trap);
    let at = cpu.instructionPc >> 1;
    if ((words[at] & 0xff) === 0) {
      at = words[at + 1] >> 1;
      registers[PC] += 2;
    }
    const [number, r0, block] = [words[at] & 0xff, registers[0], words.subarray(at + 1)];
    cpu.flags &= ~Psw.c;
    if (number === EXIT) cpu.stop();
    else if (number === WRITE && r0 === 1)
      shown.push(words[block[0] >> 1] | (words[(block[0] >> 1) + 1] << 16));
    else {
      const result = kernel({ number, r0, block, memory });
      if (result < 0) cpu.flags |= Psw.c;
      registers.set(number === LSEEK && result >= 0 ? [result >> 16, result] : [Math.abs(result)]);
    }
    return true;
  };
  expect(cpu.run(10_000_000)).toBe("stopped");
  return { shown, status: toInt(registers[0]) };
}

function asJavaScript(main: string, others: Modules) {
  const modules = withShow(main, others);
  const shown: number[] = [];
  const write = (_: number, pair: Int16Array) => shown.push((pair[0] & 0xffff) | (pair[1] << 16));
  const loaded = new Map<string, object>([["terak-qdem/guest", { toInt, toLong, write }]]);
  function load(specifier: string) {
    if (!loaded.has(specifier)) {
      const code = ts.transpile(modules[specifier.slice(2)], {
        module: ts.ModuleKind.CommonJS,
        target: ts.ScriptTarget.ES2022,
      });
      loaded.set(specifier, {});
      new Function("require", "exports", code)(load, loaded.get(specifier));
    }
    return loaded.get(specifier);
  }
  const status = (load("./main.ts") as { main(): number | undefined }).main() ?? 0;
  return { shown, status };
}

export function expectAgreement(main: string, others: Modules = {}, isCompact = false) {
  const expected = asJavaScript(main, others);
  expect(expected.shown.length).toBeGreaterThan(0);
  expect(onCpu(main, others, undefined, isCompact)).toEqual(expected);
}
