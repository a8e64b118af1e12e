// Just enough of an assembler for tests: DEC operands, octal numbers, labels, `.word`, and `;` or a
// new line between statements.
import { REGISTER_NAMES } from "../../../../emulator/hardware/cpu/disassemble.ts";
import {
  FORMS,
  type Mnemonic,
  OPCODES,
  encode,
} from "../../../../emulator/hardware/cpu/opcodes.ts";

export function assemble(source: string, origin: number) {
  const statements = source.split(/[;\n]/).map((text) => {
    const [, label, name, operands] = /^\s*(?:(\w+):)?\s*(\S*)\s*(.*?)\s*$/.exec(text)!;
    return { label, name, operands: operands ? operands.split(/,\s*/) : [] };
  });
  const labels: Record<string, number> = {};

  function pass(final: boolean) {
    const words: number[] = [];
    const here = () => origin + 2 * words.length;
    const term = (text: string) => {
      if (/^-?[0-7]+$/.test(text)) return parseInt(text, 8);
      if (final && !(text in labels)) throw new Error(`No label ${text}`);
      return labels[text] ?? here();
    };
    const value = (text: string) => text.split("+").reduce((sum, part) => sum + term(part), 0);

    function field(text: string): number {
      if (text.startsWith("@")) return field(text.slice(1)) | 0o10;
      if (/^(r\d|ac\d|sp|pc)$/.test(text)) return registerNumber(text);
      const [, before, register, after] = /^(.*)\((\w+)\)(\+?)$/.exec(text) ?? [];
      if (!register) {
        const immediate = text.startsWith("#");
        words.push(immediate ? value(text.slice(1)) : value(text) - here() - 2);
        return immediate ? 0o27 : 0o67;
      }
      const mode = after ? 2 : ({ "": 1, "-": 4 }[before] ?? 6);
      if (mode === 6) words.push(value(before));
      return (mode << 3) | registerNumber(register);
    }

    for (const { label, name, operands } of statements) {
      if (label) labels[label] = here();
      if (name === ".word") words.push(...operands.map(value));
      if (name === ".word" || name === "") continue;
      const first = words.push(0) - 1;
      const fields = FORMS[OPCODES[name as Mnemonic].form].map(({ kind }, index) => {
        const text = operands[index];
        if (kind === "number" || kind === "flags") return value(text);
        if (kind === "branch") return (value(text) - here()) / 2;
        return kind === "loop" ? (here() - value(text)) / 2 : field(text);
      });
      words[first] = encode(name as Mnemonic, ...fields);
    }
    return words.map((word) => word & 0xffff);
  }

  pass(false);
  return { words: pass(true), labels };
}

const registerNumber = (name: string) =>
  name.startsWith("ac") ? Number(name[2]) : REGISTER_NAMES.findIndex((known) => known === name);
