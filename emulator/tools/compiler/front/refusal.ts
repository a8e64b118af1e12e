// The compiler's errors. `refuse` throws a reason, and the nearest `at` adds the file and line.
import type ts from "typescript";
import { InputError } from "../../../common/input-error.ts";
import type { SourceLine } from "../tree.ts";

class Refusal extends Error {}

export function refuse(reason: string): never {
  throw new Refusal(reason);
}

/** Enough of a node's text to know it by. */
export function excerpt(node: ts.Node): string {
  const [line] = node.getText().split(/[\r\n]/);
  return line.length > 40 ? `${line.slice(0, 37)}...` : line;
}

export function outsideSubset(node: ts.Node): never {
  refuse(`\`${excerpt(node)}\` is outside the subset`);
}

export function lineAt(file: ts.SourceFile, position: number): SourceLine {
  const { line } = file.getLineAndCharacterOfPosition(position);
  const text = file.text.slice(file.getLineStarts()[line], file.getLineEndOfPosition(position));
  return { path: file.fileName, number: line + 1, text: text.trim() };
}

export const lineOf = (node: ts.Node): SourceLine => lineAt(node.getSourceFile(), node.getStart());

export function errorAt(file: ts.SourceFile, position: number, reason: string): InputError {
  return new InputError(`${file.fileName}:${lineAt(file, position).number}: ${reason}`);
}

/** Does some work, and reports any refusal at this node's line. */
export function at<Result>(node: ts.Node, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    throw errorAt(node.getSourceFile(), node.getStart(), error.message);
  }
}
