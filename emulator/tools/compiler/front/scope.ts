// What names mean, and the types that annotations name.
import ts from "typescript";
import { isArrayType, type Expression, type Procedure, type Type } from "../tree.ts";
import type { Library, Texts } from "./text.ts";
import { at, outsideSubset, refuse } from "./refusal.ts";

export interface Callable {
  readonly kind: "function";
  readonly call: (args: Expression[]) => Expression;
  /** Whether `a / b` on integers, as its argument, is integer division. */
  readonly truncates?: boolean;
  readonly procedure?: Procedure;
}

export type Meaning =
  | Callable
  | { readonly kind: "type"; readonly type: Type }
  | {
      readonly kind: "value";
      readonly value: Expression;
      readonly assignable?: boolean;
      /** A module-level array's count of elements. */
      readonly length?: number;
    };

const KEYWORD_TYPES = new Map<ts.SyntaxKind, Type>([
  [ts.SyntaxKind.BooleanKeyword, "boolean"],
  [ts.SyntaxKind.StringKeyword, "string"],
  [ts.SyntaxKind.VoidKeyword, "void"],
]);

export class Scope {
  private readonly names = new Map<string, Meaning | "reserved">();

  constructor(
    readonly library: Library,
    readonly texts: Texts,
    private readonly outer?: Scope,
  ) {}

  inner(): Scope {
    return new Scope(this.library, this.texts, this);
  }

  /** Hides any outer meaning until the declaration is reached, as JavaScript does. */
  reserve(name: string): void {
    if (!this.names.has(name)) this.names.set(name, "reserved");
  }

  declare(name: string, meaning: Meaning): void {
    if (typeof this.names.get(name) === "object") refuse(`${name} is declared twice`);
    this.names.set(name, meaning);
  }

  has(name: string): boolean {
    return this.names.has(name) || (this.outer?.has(name) ?? false);
  }

  find(name: string): Meaning {
    const meaning = this.names.get(name) ?? this.outer?.find(name);
    if (meaning === "reserved") refuse(`${name} is used before its declaration`);
    return meaning ?? refuse(`${name} is not declared or imported`);
  }

  typeOf(node: ts.TypeNode): Type {
    return at(node, () => {
      if (node.kind === ts.SyntaxKind.NumberKeyword)
        refuse("write Int, Long or Double, not number");
      const name = node.getText();
      if (isArrayType(name)) return name;
      if (!ts.isTypeReferenceNode(node)) return KEYWORD_TYPES.get(node.kind) ?? outsideSubset(node);
      const meaning = this.find(name);
      return meaning.kind === "type" ? meaning.type : refuse(`${name} is not a type`);
    });
  }
}

export function nameOf(node: ts.Node): string {
  return ts.isIdentifier(node) ? node.text : outsideSubset(node);
}
