#!/usr/bin/env node
// The build turns this into dist/bin/NAME.js, where it starts the bundle NAME.cjs. It is Node's own
// CommonJS loading, but from bytecode that the build has saved, which Node 20 cannot do by itself.
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";

type Chunk = (exports: object, require: (name: string) => unknown, ...place: string[]) => void;

const requirePackage = createRequire(import.meta.filename);
const loaded = new Map<string, object>();

function load(filename: string): object {
  let exports = loaded.get(filename);
  if (exports) return exports;
  loaded.set(filename, (exports = {}));
  // Another Node finds no bytecode of its own, and V8 refuses any that was made with other flags.
  const bytecode = `${filename}.${process.version}-${process.arch}.cache`;
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, "latin1"), { filename, cachedData });
  const require = (name: string): unknown =>
    name.startsWith("./") ? load(join(dirname(filename), name)) : requirePackage(name);
  (script.runInThisContext() as Chunk)(exports, require, filename, dirname(filename));
  return exports;
}

// When all is done, this spares Node the taking apart of its heap.
process.once("beforeExit", () => process.exit());
load(import.meta.filename.replace(/js$/, "cjs"));
