// Runs a module of the subset under our Venix, compiled or as JavaScript, with the whole library.
import ts from "typescript";
import * as guest from "../../../emulator/guest/index.ts";
import { Venix } from "../../../emulator/systems/venix/venix.ts";
import { compileWithLibrary } from "../tools/compiler/harness.ts";

interface Setting {
  readonly args?: string[];
  readonly typed?: string;
  readonly isCompact?: boolean;
}

function run(start: (venix: Venix) => object, { typed = "" }: Setting) {
  let output = "";
  const decoder = new TextDecoder();
  const keys = [...new TextEncoder().encode(typed)];
  const console = {
    write: (bytes: Uint8Array) => (output += decoder.decode(bytes, { stream: true })),
    read: (most: number) => Uint8Array.from(keys.splice(0, most)),
  };
  const venix = new Venix({ console });
  const outcome = start(venix);
  return { outcome, output, screen: venix.terak.screen, usage: venix.usage };
}

export function onCpu(source: string, setting: Setting = {}) {
  const { image } = compileWithLibrary(source, setting.isCompact);
  return run((venix) => {
    const process = venix.spawn(image, setting.args ?? ["main"]);
    return process.run(10_000_000) ?? process.kill("SIGKILL");
  }, setting);
}

export function onHost(source: string, setting: Setting = {}) {
  const code = ts.transpile(source, {
    module: ts.ModuleKind.CommonJS,
    target: ts.ScriptTarget.ES2022,
  });
  const exports = { main: (args: string[]): unknown => args };
  new Function("exports", ...Object.keys(guest), code)(exports, ...Object.values(guest));
  const main = () => exports.main(setting.args ?? ["main"]);
  return run((venix) => ({ status: venix.runOnHost(main) }), setting);
}

export const ENGINES = [
  ["the CPU", onCpu],
  ["the host", onHost],
] as const;
