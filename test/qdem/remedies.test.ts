// Only the `command` wording of a remedy may name an option, since the menu and the page have none.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { packagePath } from "../../emulator/ui/host/files.ts";
import { InputError, wordError } from "../../emulator/common/input-error.ts";
import { wordNote } from "../../emulator/common/observer.ts";
import { quotedSettings, settingsOf } from "../../emulator/common/remedy.ts";
import { forEachLine } from "../../emulator/common/text.ts";

const OPTION = /(^|[\s(])(--[a-z]|-o\b)|\bqdem (map|import|convert|stats|terrain)|command line/;
/** Code that neither the menu nor the page runs. */
const COMMANDS_ONLY = /^(emulator|qdem)\/ui\/cli\/|^emulator\/ui\/host\/(disk-images|image-lock)/;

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

test("an error has its remedy in both wordings", () => {
  expect(new InputError("a spike", { command: "give --void", menu: "name it" })).toMatchObject({
    kind: "mistake",
    message: "a spike: give --void",
    menuMessage: "a spike: name it",
  });
  expect(new InputError("a.tif: a spike", { command: "give --void" })).toMatchObject({
    message: "a.tif: a spike; give --void",
    menuMessage: "a.tif: a spike",
  });
});

const SPIKE = {
  file: "a.tif",
  text: "has a spike",
  remedy: { preamble: "if false", settings: [{ name: "void", value: "9" }], purpose: "drop it" },
};
const inFields = (settings) => `set ${quotedSettings(settings)} below`;

test.each([
  ["command", "if false, --void 9 drops it"],
  ["menu", 'if false, add "void 9" after its name to drop it'],
  [inFields, 'if false, set "void 9" below to drop it'],
])("each front end words a setting for itself: %s", (wording, remedy) => {
  expect(wordNote({ ...SPIKE, kind: "remark" }, wording)).toBe(`a.tif has a spike (${remedy})`);
  expect(wordError(new InputError(SPIKE.text, SPIKE), wording)).toBe(
    `a.tif has a spike: ${remedy}`,
  );
});

test("a front end may leave a setting out, and its other remedies are the menu's", () => {
  expect(wordNote(SPIKE, () => undefined)).toBe("a.tif has a spike");
  const remedy = { command: "give --name", menu: "rename it" };
  expect(wordNote({ text: "taken", remedy }, inFields)).toBe("taken (rename it)");
  expect(settingsOf(remedy)).toEqual([]);
  expect(settingsOf(SPIKE.remedy)).toEqual([{ name: "void", value: "9" }]);
});

test("a mistake in a line keeps its remedy, and gains its place", () => {
  const fail = () => {
    throw new InputError(SPIKE.text, SPIKE);
  };
  expect(() => forEachLine("\nx", "b.rec", fail)).toThrow(
    expect.objectContaining({
      file: "b.rec",
      line: 2,
      remedy: SPIKE.remedy,
      message: "b.rec, line 2: a.tif has a spike; if false, --void 9 drops it",
    }),
  );
});
