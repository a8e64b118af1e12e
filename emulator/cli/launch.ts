#!/usr/bin/env node
// The build copies this to dist/bin/NAME.js, where it starts the bundle NAME.cjs. It is Node's own
// CommonJS loading, but from bytecode that the build has saved, which Node 20 cannot do by itself.
// The built-in modules are not imported, since `import` would load all that hangs off each.
const { existsSync, readFileSync } = process.getBuiltinModule("node:fs");
const { createRequire } = process.getBuiltinModule("node:module");
const { dirname, join } = process.getBuiltinModule("node:path");
const { Script } = process.getBuiltinModule("node:vm");

type Chunk = (exports: object, require: (name: string) => unknown, filename: string) => void;

const requirePackage = createRequire(import.meta.url);
const loaded = new Map<string, object>();

function load(filename: string): object {
  let exports = loaded.get(filename);
  if (exports) return exports;
  loaded.set(filename, (exports = {}));
  // Another Node finds no bytecode of its own, and V8 refuses any that was made with other flags.
  const bytecode = `${filename}.${process.version}-${process.arch}.cache`;
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const require = (name: string): unknown =>
    name.startsWith("./") ? load(join(dirname(filename), name)) : requirePackage(name);
  (script.runInThisContext() as Chunk)(exports, require, filename);
  return exports;
}

load(import.meta.filename.replace(/js$/, "cjs"));
