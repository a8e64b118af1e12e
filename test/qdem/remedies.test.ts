import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { wordNote } from "../../emulator/common/observer.ts";
import { InputError } from "../../emulator/common/input-error.ts";

const OPTION = /(?<![\w-])--[a-z]/;
const REMEDY = { command: "give --void", menu: "name the void" };

/** The strings that name an option, other than in a remedy's `command` or as a CSS property. */
function optionsNamedIn(source) {
  const found = [];
  const visit = (node) => {
    if (ts.isPropertyAssignment(node) && node.name.text === "command") return;
    if (ts.isCallExpression(node) && node.expression.name?.text === "setProperty") return;
    const isText = ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node);
    if (isText && OPTION.test(node.text.replaceAll("var(--", ""))) found.push(node.text);
    ts.forEachChild(node, visit);
  };
  if (OPTION.test(source)) visit(ts.createSourceFile("", source, ts.ScriptTarget.Latest));
  return found;
}

test("only the command line, and a remedy's wording for it, name an option", () => {
  const named = readdirSync(packagePath("qdem"), { recursive: true })
    .filter((path) => path.endsWith(".ts") && !path.startsWith("ui/cli/"))
    .flatMap((path) =>
      optionsNamedIn(readFileSync(packagePath(`qdem/${path}`), "utf8")).map(
        (text) => `${path}: ${text}`,
      ),
    );
  expect(named).toEqual([]);
});

test("the search finds an option in a note, and in the menu's wording", () => {
  const source = 'note(`${a} (--crs)`); f({ command: "--band", menu: "--void" }); i--; // --json';
  expect(optionsNamedIn(source)).toEqual([" (--crs)", "--void"]);
});

test("an error has its remedy in both wordings", () => {
  expect(new InputError("a spike", REMEDY)).toMatchObject({
    message: "a spike: give --void",
    menuMessage: "a spike: name the void",
  });
  expect(new InputError("a.tif: a spike", { command: "give --void" })).toMatchObject({
    message: "a.tif: a spike; give --void",
    menuMessage: "a.tif: a spike",
  });
});

test("a note has its remedy in the front end's wording", () => {
  const note = { kind: "remark", text: "a spike", remedy: REMEDY };
  expect(wordNote(note, "command")).toBe("a spike (give --void)");
  expect(wordNote(note, "menu")).toBe("a spike (name the void)");
  expect(wordNote({ ...note, remedy: { command: "give --void" } }, "menu")).toBe("a spike");
});
