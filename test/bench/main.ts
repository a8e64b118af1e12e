// Runs every *.bench.ts here, or those whose names are given: npm run bench -- cpu
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

const parts = readdirSync(import.meta.dirname).flatMap(
  (file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? [],
);
const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !parts.includes(name));
if (unknown !== undefined) {
  console.error(`bench: there is no part "${unknown}"; the parts are ${parts.join(", ")}`);
  process.exit(1);
}
console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
for (const name of wanted.length > 0 ? wanted : parts) {
  console.log(`\n${name}`);
  await import(`./${name}.bench.ts`);
}
