// Strings and tables of them. Most of their operations are calls of guest/runtime/text.ts.
import { SP } from "../../../hardware/cpu/architecture.ts";
import { textDatum } from "../storage.ts";
import { isTable, type Datum, type Element, type Expression, type Procedure } from "../tree.ts";
import type { Relation } from "../tree.ts";
import { refuse } from "./refusal.ts";
import type { Callable } from "./scope.ts";
import {
  arithmetic,
  compare,
  expect,
  isInteger,
  isNumber,
  local,
  reusing,
  whole,
} from "./typing.ts";

const TO_THE_END = 0x7fff;

/** A function of the guest library, by its module's path there and its name. */
export type Library = (module: string, name: string) => Callable;

/** The text of a literal. */
export const knownText = (tree: Expression): string | undefined =>
  tree.kind === "address" && "text" in tree.datum ? tree.datum.text : undefined;

export const byteOf = (text: Expression, index: Expression): Expression =>
  reusing([text, expect(index, "Int")], (...[array, i]) => ({
    kind: "element",
    type: "Int",
    bytes: 1,
    operands: [array, i],
  }));

/** A table's first word is its length, as argc comes before argv. */
export const entryOf = (table: Expression, index: Expression): Element => ({
  kind: "element",
  type: "string",
  bytes: 2,
  operands: [table, arithmetic("+", index, whole(1))],
});

/** One program's text. */
export class Texts {
  readonly #literals = new Map<string, Datum>();
  /** The procedure that joins two texts, three, and so on, by their count. */
  readonly #joiners = new Map<number, Procedure>();

  constructor(private readonly library: Library) {}

  literal(text: string): Expression & { datum: Datum } {
    if (text.includes("\0")) refuse("a string cannot hold a zero byte");
    const datum = this.#literals.get(text) ?? textDatum(text);
    this.#literals.set(text, datum);
    return { kind: "address", type: "string", datum };
  }

  /** Entries that may change must be seen by the heap. */
  table(entries: readonly Expression[], isWritable: boolean): Datum {
    const content = entries.map(
      (entry) =>
        this.literal(knownText(entry) ?? refuse("a table is made of constant strings")).datum,
    );
    const size = 2 + 2 * content.length;
    return { size, content: [content.length, ...content], holdsText: isWritable };
  }

  lengthOf(value: Expression): Expression {
    if (isTable(value.type)) {
      return reusing([value], (table) => ({ ...entryOf(table, whole(-1)), type: "Int" }));
    }
    const text = knownText(value);
    return text === undefined
      ? this.#call("length", value)
      : whole(new TextEncoder().encode(text).length);
  }

  /** `+` and templates. However many the parts, they are joined by one call. */
  join(parts: readonly Expression[]): Expression {
    const joined: Expression[] = [];
    for (const part of parts.flatMap((each) => this.#partsOf(each))) {
      const before = joined.map(knownText).at(-1);
      const text = knownText(part);
      if (text === undefined) joined.push(part);
      else if (before !== undefined) joined[joined.length - 1] = this.literal(before + text);
      else if (text !== "") joined.push(part);
    }
    if (joined.length < 2) return joined.at(0) ?? this.literal("");
    return {
      kind: "call",
      type: "string",
      procedure: this.#joiner(joined.length),
      operands: joined,
    };
  }

  #joiner(count: number): Procedure {
    const known = this.#joiners.get(count);
    if (known) return known;
    // With no locals, only the return address lies below the arguments.
    const last = arithmetic("+", { kind: "register", type: "Int", number: SP }, whole(2));
    const joiner: Procedure = {
      name: `join${count}`,
      parameters: Array.from({ length: count }, () => local("string")),
      result: "string",
      steps: [{ kind: "return", value: this.#call("joinPushed", last, whole(count)) }],
    };
    this.#joiners.set(count, joiner);
    return joiner;
  }

  #partsOf(part: Expression): readonly Expression[] {
    const isJoin =
      part.kind === "call" && part.procedure === this.#joiners.get(part.operands.length);
    if (isJoin) return part.operands;
    if (!isNumber(part)) return [expect(part, "string")];
    if (!isInteger(part)) refuse("a Double becomes text by toFixed() or numberText()");
    if (part.kind === "constant") return [this.literal(String(part.value))];
    return [this.library("decimal", `textOf${part.type}`).call([part])];
  }

  /** Any two values, of which strings go by their bytes. */
  compare(relation: Relation, left: Expression, right: Expression): Expression {
    if (left.type !== "string") return compare(relation, left, right);
    const order =
      knownText(right) === "" ? byteOf(left, whole(0)) : this.#call("compare", left, right);
    return compare(relation, order, whole(0));
  }

  /** Undefined if the subset has no such method. */
  method(self: Expression, name: string, args: readonly Expression[]): Expression | undefined {
    const orElse = (...defaults: Expression[]): Expression[] => [
      ...args,
      ...defaults.slice(args.length),
    ];
    const isFound = (index?: Expression): Expression | undefined =>
      index && compare(">=", index, whole(0));
    if (name === "includes") return isFound(this.method(self, "indexOf", args));
    if (isNumber(self)) {
      if (name !== "toFixed" || args.length > 1) return undefined;
      return this.library("decimal", name).call([self, ...orElse(whole(0))]);
    }
    const call = (routine: string, count: number, given = args): Expression | undefined =>
      given.length === count ? this.#call(routine, self, ...given) : undefined;
    if (isTable(self.type)) {
      if (name === "join") return call(name, 1, orElse(this.literal(",")));
      return name === "indexOf" ? call("indexInTable", 1) : undefined;
    }
    switch (name) {
      case "charCodeAt":
        return args.length === 1 ? byteOf(expect(self, "string"), args[0]) : undefined;
      case "slice":
        return call(name, 2, orElse(whole(0), whole(TO_THE_END)));
      case "indexOf":
        return call(name, 2, orElse(whole(0), whole(0)));
      case "trim":
      case "toLowerCase":
        return call(name, 0);
      case "startsWith":
      case "endsWith":
      case "repeat":
      case "padStart":
      case "padEnd":
        return call(name, 1);
      default:
        return undefined;
    }
  }

  #call(name: string, ...args: Expression[]): Expression {
    return this.library("runtime/text", name).call(args);
  }
}
