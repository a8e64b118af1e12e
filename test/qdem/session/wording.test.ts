// Only the `command` wording of a remedy may name an option, since the menu and the page have none.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "../../../emulator/ui/host/files.ts";

const OPTION = /(^|[\s(])(--[a-z]|-o\b)|\bqdem (map|import|convert|stats|terrain)|command line/;
/** Code that neither the menu nor the page runs. */
const COMMANDS_ONLY = /^(emulator|qdem)\/ui\/cli\/|^emulator\/ui\/host\/disk-images/;

function isExempt({ parent }: ts.Node): boolean {
  if (!parent) return false;
  if (ts.isPropertyAssignment(parent) && parent.name.getText() === "command") return true;
  // CSS variables are spelled as options are.
  if (ts.isCallExpression(parent) && /\.[gs]etProperty/.test(parent.expression.getText()))
    return true;
  return isExempt(parent);
}

function optionsNamedIn(source: string) {
  const found: string[] = [];
  const visit = (node: ts.Node) => {
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    if (isText && OPTION.test(node.text) && !isExempt(node)) found.push(node.text);
    node.forEachChild(visit);
  };
  if (/--|-o|qdem |command line/.test(source))
    visit(ts.createSourceFile("a.ts", source, ts.ScriptTarget.Latest, true));
  return found;
}

test("the search finds an option in a message, and passes one in a command's remedy", () => {
  const source = 'fail(`${name} needs --void`, { command: "give --crs", menu: "or -o" }); i--;';
  expect(optionsNamedIn(source)).toEqual([" needs --void", "or -o"]);
});

test("no text that the menu or the page can show names an option", () => {
  const files = ["qdem", "emulator"]
    .flatMap((top) => readdirSync(packagePath(top), { recursive: true }).map((f) => `${top}/${f}`))
    .map((file) => file.replaceAll("\\", "/"))
    .filter((file) => file.endsWith(".ts") && !COMMANDS_ONLY.test(file));
  expect(files).toContain("qdem/formats/import/place.ts");
  const named = files.flatMap((file) =>
    optionsNamedIn(readFileSync(packagePath(file), "utf8")).map((text) => `${file}: ${text}`),
  );
  expect(named).toEqual([]);
});

test("nor do the page's own words and the shipped demonstrations", () => {
  const recordings = readdirSync(packagePath("roms/recordings")).map((f) => `roms/recordings/${f}`);
  for (const file of ["qdem/ui/web/static/index.html", ...recordings]) {
    expect(readFileSync(packagePath(file), "utf8"), file).not.toMatch(/[\s(>]--[a-z]/);
  }
});
