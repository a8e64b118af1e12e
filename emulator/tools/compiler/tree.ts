// The typed form of a program, which the front half builds and the back half turns into code.
import type { Instruction } from "./back/assembly.ts";

export type NumberType = "Int" | "Long" | "Double";

export const ARRAYS = {
  Uint8Array: { element: "Int", bytes: 1 },
  Int16Array: { element: "Int", bytes: 2 },
  Int32Array: { element: "Long", bytes: 4 },
  Float64Array: { element: "Double", bytes: 8 },
  "string[]": { element: "string", bytes: 2 },
  "readonly string[]": { element: "string", bytes: 2 },
} as const;
export type ArrayType = keyof typeof ARRAYS;

export type Type = NumberType | ArrayType | "boolean" | "string" | "void" | "() => void";

export const isArrayType = (name: string): name is ArrayType => Object.hasOwn(ARRAYS, name);
export const isTable = (type: Type): boolean => type === "string[]" || type === "readonly string[]";
export const sizeOf = (type: Type): number => (type === "Double" ? 8 : type === "Long" ? 4 : 2);

export interface SourceLine {
  readonly path: string;
  /** The first line is 1. */
  readonly number: number;
  readonly text: string;
}

/** Static storage. Without `content` it starts as zeros and takes no room in the file. */
export interface Datum {
  readonly name?: string;
  readonly size: number;
  /** Its words, of which some may be addresses. */
  readonly content?: readonly (number | Datum | Procedure)[];
  /** The text of a string literal. */
  readonly text?: string;
  /** Whether it may come to point into the heap. */
  readonly holdsText?: boolean;
  /** Where and how a module's variable or array was declared. */
  readonly declared?: { readonly path: string; readonly type: Type; readonly length?: number };
}

export interface Procedure {
  readonly name: string;
  readonly parameters: readonly Variable[];
  readonly result: Type;
  readonly steps: Step[];
  readonly neverReturns?: boolean;
  /** Code that is written by hand, in place of steps. */
  readonly assembly?: readonly Instruction[];
  /** Its heading and its closing brace, to which its entry and exit code belong. */
  readonly ends?: readonly [SourceLine, SourceLine];
}

export interface Constant {
  readonly kind: "constant";
  readonly type: Type;
  readonly value: number;
  /** Made of whole-number literals alone, so its size decides between Int and Long. */
  readonly loose?: boolean;
}

/** Local unless it has a datum. Every use of a variable is the same object. */
export interface Variable {
  readonly kind: "variable";
  readonly type: Type;
  readonly datum?: Datum;
  /** A local's or a parameter's name in the source. A temporary has none. */
  readonly name?: string;
  /** The value of a local that is assigned only once. An annotation vouches that it fits. */
  readonly fixed?: { readonly value: Expression; readonly isAnnotated: boolean };
}

export interface Element {
  readonly kind: "element";
  readonly type: NumberType | "string";
  readonly bytes: number;
  /** The array, which is an address or a variable that never changes, and the index. */
  readonly operands: readonly [Expression, Expression];
}

/** "shift" goes left, or right for a negative count; "clear" is `a & ~b`; "/" on Ints truncates. */
export type Operator = "+" | "-" | "*" | "/" | "%" | "|" | "^" | "clear" | "shift";
export type Relation = "===" | "!==" | "<" | "<=" | ">" | ">=";

interface Node<Kind, Operands> {
  readonly kind: Kind;
  readonly type: Type;
  readonly operands: Readonly<Operands>;
}
type Pair = [Expression, Expression];

/** An operation as the source has it. */
export interface Written {
  readonly line: SourceLine;
  readonly text: string;
}

export type Unary = Node<"negate" | "complement" | "abs" | "trunc" | "convert", [Expression]>;
export type Binary = Node<"binary", Pair> & {
  readonly operator: Operator;
  /** The source of a sum, a difference, a product or a left shift, for the wrapping warning. */
  readonly written?: Written;
};
export type Comparison = Node<"compare", Pair> & { readonly relation: Relation };
export type SystemCall = Node<"system", Expression[]> & {
  readonly number: number;
  /** Whether the first argument goes in R0; the others follow the `sys` instruction. */
  readonly usesR0: boolean;
  /** Whether R0 holds anything after a success. */
  readonly answers: boolean;
};

export type Expression =
  | Constant
  | Variable
  | Element
  | Unary
  | Binary
  | Comparison
  | SystemCall
  | { readonly kind: "address"; readonly type: Type; readonly datum: Datum | Procedure }
  | { readonly kind: "register"; readonly type: "Int"; readonly number: number }
  /** The same word as another type, or toInt of an Int that may have wrapped. It takes no code. */
  | Node<"cut", [Expression]>
  | Node<"choice", [Expression, Expression, Expression]>
  | Node<"assign", [Variable | Element, Expression]>
  | Node<"sequence", Pair>
  | (Node<"call", Expression[]> & { readonly procedure: Procedure });

export interface Program {
  readonly main: Procedure;
  /** The graphics library's functions that work its queue, if it is imported. */
  readonly queue?: Readonly<Record<"begin" | "flush" | "end", Procedure>>;
}

/** The number of the one system call that does not return. */
export const EXIT = 1;

export type Label = symbol;

export type Step =
  | { readonly kind: "label" | "goto"; readonly label: Label }
  | {
      readonly kind: "branch";
      readonly test: Expression;
      readonly yes: Label;
      readonly no: Label;
      /** Where the same branch stands again, at the foot of a loop. */
      readonly twin?: Label;
    }
  | { readonly kind: "do" | "return"; readonly value?: Expression }
  | { readonly kind: "source"; readonly line: SourceLine };

function some(tree: Expression, test: (node: Expression) => boolean): boolean {
  return test(tree) || ("operands" in tree && tree.operands.some((node) => some(node, test)));
}

const acts = ({ kind }: Expression): boolean => ["assign", "call", "system"].includes(kind);

export const hasEffects = (tree: Expression): boolean => some(tree, acts);

export const mentions = (tree: Expression, part: Expression): boolean =>
  some(tree, (node) => node === part);

function disturbs(actor: Expression, other: Expression): boolean {
  const isExposed = (node: Expression): boolean =>
    node.kind === "variable"
      ? node.datum !== undefined ||
        some(actor, (a) => a.kind === "assign" && a.operands[0] === node)
      : node.kind === "element" || acts(node);
  return hasEffects(actor) && some(other, isExposed);
}

/** Whether two expressions may be evaluated in either order. */
export const independent = (a: Expression, b: Expression): boolean =>
  !disturbs(a, b) && !disturbs(b, a);

export const isConstant = (tree: Expression, value: number): boolean =>
  tree.kind === "constant" && tree.value === value;
