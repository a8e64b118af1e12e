// From a function's statements to a flat list of steps: labels, branches and expressions.
import ts from "typescript";
import { EXIT, type Expression, type Label, type Procedure, type Step } from "../tree.ts";
import { declareLocals, reserveNames } from "./declarations.ts";
import { elementOf, lengthOf, lower } from "./expressions.ts";
import { at, lineOf, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, type Scope } from "./scope.ts";
import { arithmetic, assign, compare, condition, expect, local, truth, whole } from "./typing.ts";

interface Context {
  readonly scope: Scope;
  readonly breakTo?: Label;
  readonly continueTo?: Label;
}

/** Fills in a procedure's steps. `scope` holds its parameters. */
export function lowerBody(procedure: Procedure, body: ts.Block, scope: Scope): void {
  const writer = new StepWriter(procedure);
  writer.block(body.statements, { scope });
  if (procedure.neverReturns && (writer.isReachable || procedure.steps.some(isReturn))) {
    refuse(`${procedure.name} is declared never to return, but can`);
  }
  if (writer.isReachable && procedure.result !== "void") {
    refuse(`${procedure.name} can end without returning a value`);
  }
}

const isReturn = ({ kind }: Step): boolean => kind === "return";

class StepWriter {
  isReachable = true;
  private readonly reached = new Set<Label>();

  constructor(private readonly procedure: Procedure) {}

  block(statements: readonly ts.Statement[], context: Context): void {
    for (const node of statements) {
      if (ts.isVariableStatement(node)) reserveNames(node.declarationList, context.scope);
    }
    for (const node of statements) this.statement(node, context);
  }

  private statement(node: ts.Statement, context: Context): void {
    const { scope } = context;
    at(node, () => {
      if (ts.isBlock(node))
        return this.block(node.statements, { ...context, scope: scope.inner() });
      this.quote(node);
      if (ts.isExpressionStatement(node)) this.perform(lower(node.expression, scope, false));
      else if (ts.isVariableStatement(node)) this.declare(node, scope);
      else if (ts.isIfStatement(node)) this.choose(node, context);
      else if (ts.isSwitchStatement(node)) this.select(node, context);
      else if (ts.isForStatement(node)) this.count(node, scope.inner());
      else if (ts.isForOfStatement(node)) this.visitEach(node, scope.inner());
      else if (ts.isWhileStatement(node) || ts.isDoStatement(node))
        this.loop(node, scope, node.expression);
      else if (ts.isReturnStatement(node)) this.leave(node, scope);
      else if (ts.isBreakOrContinueStatement(node) && !node.label) {
        const label = ts.isBreakStatement(node) ? context.breakTo : context.continueTo;
        this.goTo(label ?? refuse("there is no loop to leave"));
      } else if (!ts.isEmptyStatement(node)) outsideSubset(node);
    });
  }

  private declare(node: ts.VariableStatement, scope: Scope): void {
    if (node.modifiers) outsideSubset(node);
    if (!ts.isBlock(node.parent)) refuse("put braces round this declaration and its uses");
    for (const setUp of declareLocals(node.declarationList, scope)) this.perform(setUp);
  }

  private choose(node: ts.IfStatement, context: Context): void {
    const [yes, no, end] = [Symbol(), Symbol(), Symbol()];
    this.branch(lower(node.expression, context.scope), yes, no);
    this.mark(yes);
    this.statement(node.thenStatement, context);
    this.goTo(end);
    this.mark(no);
    if (node.elseStatement) this.statement(node.elseStatement, context);
    this.mark(end);
  }

  private select(node: ts.SwitchStatement, context: Context): void {
    const value = lower(node.expression, context.scope);
    const subject = local(value.type);
    const { clauses } = node.caseBlock;
    const [entries, end] = [clauses.map(() => Symbol()), Symbol()];
    this.perform(assign(subject, value));
    clauses.forEach((clause, i) => {
      if (ts.isDefaultClause(clause)) return;
      const next = Symbol();
      const test = at(clause, () =>
        context.scope.texts.compare("===", subject, lower(clause.expression, context.scope)),
      );
      this.branch(test, entries[i], next);
      this.mark(next);
    });
    this.goTo(entries.find((_, i) => ts.isDefaultClause(clauses[i])) ?? end);
    clauses.forEach((clause, i) => {
      this.mark(entries[i]);
      for (const inner of clause.statements) this.statement(inner, { ...context, breakTo: end });
    });
    this.mark(end);
  }

  private count(node: ts.ForStatement, scope: Scope): void {
    const { initializer } = node;
    if (initializer && ts.isVariableDeclarationList(initializer)) {
      for (const setUp of declareLocals(initializer, scope)) this.perform(setUp);
    } else if (initializer) {
      this.perform(lower(initializer, scope, false));
    }
    this.loop(node, scope, node.condition, node.incrementor);
  }

  private visitEach(node: ts.ForOfStatement, scope: Scope): void {
    const { initializer, expression, awaitModifier } = node;
    const isConst =
      ts.isVariableDeclarationList(initializer) && initializer.flags & ts.NodeFlags.Const;
    if (!isConst || awaitModifier) outsideSubset(node);
    const index = local("Int");
    const value = elementOf(expression, index, scope);
    const isInside = compare("<", index, lengthOf(expression, scope));
    const name = nameOf(initializer.declarations[0].name);
    const variable = local(value.type, name);
    const [top, body, continueTo, breakTo] = [Symbol(), Symbol(), Symbol(), Symbol()];
    scope.declare(name, { kind: "value", value: variable });
    this.perform(assign(index, whole(0)));
    this.mark(top);
    this.branch(isInside, body, breakTo);
    this.mark(body);
    this.perform(assign(variable, value));
    this.statement(node.statement, { scope, breakTo, continueTo });
    this.mark(continueTo);
    this.quote(node);
    this.perform(assign(index, arithmetic("+", index, whole(1))));
    this.goTo(top);
    this.mark(breakTo);
  }

  /** The test stands before the loop and again at its foot, so each turn takes one branch. */
  private loop(
    node: ts.IterationStatement,
    scope: Scope,
    test?: ts.Expression,
    step?: ts.Expression,
  ): void {
    const [top, continueTo, foot, breakTo] = [Symbol(), Symbol(), Symbol(), Symbol()];
    const decide = (twin?: Label): void =>
      this.branch(test ? lower(test, scope) : truth(true), top, breakTo, twin);
    if (!ts.isDoStatement(node)) decide(foot);
    this.mark(top);
    this.statement(node.statement, { scope, breakTo, continueTo });
    this.mark(continueTo);
    this.quote(test ?? node);
    if (step) this.perform(lower(step, scope, false));
    this.mark(foot);
    this.quote(test ?? node);
    decide();
    this.mark(breakTo);
  }

  private leave({ expression }: ts.ReturnStatement, scope: Scope): void {
    const { result } = this.procedure;
    if (!expression && result !== "void") refuse(`expected a result of type ${result}`);
    this.add({ kind: "return", value: expression && expect(lower(expression, scope), result) });
    this.isReachable = false;
  }

  private perform(value: Expression): void {
    this.add({ kind: "do", value });
    if (value.kind === "system" && value.number === EXIT) this.isReachable = false;
    if (value.kind === "call" && value.procedure.neverReturns) this.isReachable = false;
  }

  private branch(test: Expression, yes: Label, no: Label, twin?: Label): void {
    condition(test);
    if (test.kind === "constant") return this.goTo(test.value ? yes : no);
    this.jump({ kind: "branch", test, yes, no, twin }, yes, no, ...(twin ? [twin] : []));
  }

  private goTo(label: Label): void {
    this.jump({ kind: "goto", label }, label);
  }

  private jump(step: Step, ...targets: Label[]): void {
    this.add(step);
    if (this.isReachable) for (const label of targets) this.reached.add(label);
    this.isReachable = false;
  }

  private mark(label: Label): void {
    this.isReachable ||= this.reached.has(label);
    this.add({ kind: "label", label });
  }

  /** Notes the node's line for the listing and the debugger. */
  private quote(node: ts.Node): void {
    this.add({ kind: "source", line: lineOf(node) });
  }

  private add(step: Step): void {
    if (this.isReachable) this.procedure.steps.push(step);
  }
}
