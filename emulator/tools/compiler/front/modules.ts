// Reads a program's modules, joins their imports and exports, and checks every function in them.
import ts from "typescript";
import { InputError } from "../../../common/input-error.ts";
import { GUEST_LIBRARY, type Sources } from "../sources.ts";
import { isArrayType, type Procedure, type Program } from "../tree.ts";
import { declareGlobals, reserveNames } from "./declarations.ts";
import { callable, CALLS, MACHINE, NUMBERS } from "./intrinsics.ts";
import { at, errorAt, lineAt, lineOf, outsideSubset, refuse } from "./refusal.ts";
import { nameOf, Scope, type Meaning } from "./scope.ts";
import { lowerBody } from "./statements.ts";
import { Texts, type Library } from "./text.ts";
import { local } from "./typing.ts";
import { findWrapping } from "./wrapping.ts";

/** Each export is given by a function, so that a module of the library is read only if it is used. */
type Exports = Map<string, () => Meaning>;

/** All that the program uses can be reached from its `main`. The warnings cover every function. */
export function readProgram(path: string, sources: Sources): Program & { warnings: string[] } {
  const loader = new Loader(sources, path);
  const main = procedureOf(loader.load(path), "main");
  if (!main) throw new InputError(`${path}:1: there is no \`export function main()\``);
  const [begin, flush, end] = ["beginDrawing", "flushDrawing", "endDrawing"].map((name) =>
    procedureOf(loader.loadedFromLibrary("drawing"), name),
  );
  const queue = begin && flush && end && { begin, flush, end };
  return { main, queue, warnings: loader.warnings };
}

function procedureOf(exports: Exports | undefined, name: string): Procedure | undefined {
  const meaning = exports?.get(name)?.();
  return meaning?.kind === "function" ? meaning.procedure : undefined;
}

class Loader {
  readonly warnings: string[] = [];
  private readonly modules = new Map<string, Exports | "loading">();
  /** The exports of each module so far, which the library's own strings may need while it loads. */
  private readonly declared = new Map<string, Exports>();
  private readonly inLibrary: (name: string) => string;
  /** The path of the library's index. */
  private readonly index: string;
  /** The path of the module that has another version for the CPU. */
  private readonly native: string;
  private readonly library: Library = (module, name) => {
    const path = this.inLibrary(module);
    const meaning = (this.declared.get(path) ?? this.load(path)).get(name)?.();
    if (meaning?.kind !== "function") throw new Error(`no ${name} in ${path}`);
    return meaning;
  };
  private readonly texts = new Texts(this.library);

  constructor(
    private readonly sources: Sources,
    entry: string,
  ) {
    this.index = sources.resolve(GUEST_LIBRARY, entry);
    this.inLibrary = (name) => sources.resolve(`./${name}.ts`, this.index);
    this.native = this.inLibrary("native");
    const builtIn = { numbers: NUMBERS, calls: CALLS, "runtime/machine": MACHINE };
    for (const [module, meanings] of Object.entries(builtIn)) {
      const exports = [...meanings].map(([name, meaning]) => [name, () => meaning] as const);
      this.modules.set(this.inLibrary(module), new Map(exports));
    }
  }

  loadedFromLibrary(name: string): Exports | undefined {
    const exports = this.modules.get(this.inLibrary(name));
    return exports === "loading" ? undefined : exports;
  }

  load(path: string, text = this.sources.read(path)): Exports {
    this.modules.set(path, "loading");
    const { statements } = parse(path, text);
    const scope = new Scope(this.library, this.texts);
    const exports: Exports = new Map();
    this.declared.set(path, exports);
    const each = <Node extends ts.Statement>(
      is: (node: ts.Node) => node is Node,
      work: (node: Node) => void,
    ): void => {
      for (const node of statements) if (is(node)) at(node, () => work(node));
    };
    const publish = (node: ts.FunctionDeclaration | ts.VariableStatement, name: string): void => {
      if (node.modifiers?.some(({ kind }) => kind !== ts.SyntaxKind.ExportKeyword))
        outsideSubset(node);
      if (node.modifiers) exports.set(name, () => scope.find(name));
    };
    const bodies: (() => Procedure)[] = [];

    each(isStray, (node) =>
      refuse(
        `a module holds only imports, exports, const, let and functions, not \`${node.getFirstToken()?.getText() ?? ""}\``,
      ),
    );
    each(ts.isImportDeclaration, (node) => {
      const { name, namedBindings } = node.importClause ?? {};
      if (name || !namedBindings || !ts.isNamedImports(namedBindings))
        refuse("only named imports are in the subset");
      for (const item of namedBindings.elements) {
        scope.declare(item.name.text, this.imported(item, node.moduleSpecifier));
      }
    });
    each(ts.isVariableStatement, (node) => reserveNames(node.declarationList, scope));
    each(ts.isFunctionDeclaration, (node) => {
      const name = node.name?.text ?? outsideSubset(node);
      bodies.push(declareFunction(name, node, scope));
      publish(node, name);
    });
    each(ts.isVariableStatement, (node) => {
      declareGlobals(node.declarationList, scope);
      for (const { name } of node.declarationList.declarations) publish(node, nameOf(name));
    });
    each(ts.isExportDeclaration, ({ exportClause, moduleSpecifier }) => {
      if (!exportClause || !ts.isNamedExports(exportClause))
        refuse("only named exports are in the subset");
      for (const item of exportClause.elements) {
        const find = (): Meaning =>
          moduleSpecifier
            ? this.imported(item, moduleSpecifier)
            : scope.find((item.propertyName ?? item.name).text);
        if (path !== this.index) find();
        exports.set(item.name.text, find);
      }
    });
    for (const lowerIt of bodies) this.warnings.push(...findWrapping(lowerIt()));
    this.modules.set(path, exports);
    return exports;
  }

  private imported(item: ts.ImportOrExportSpecifier, from: ts.Expression): Meaning {
    const specifier = ts.isStringLiteral(from) ? from.text : outsideSubset(from);
    const named = asRefusal(() => this.sources.resolve(specifier, from.getSourceFile().fileName));
    const path = named === this.native ? this.inLibrary("runtime/native") : named;
    const exports =
      this.modules.get(path) ??
      this.load(
        path,
        asRefusal(() => this.sources.read(path)),
      );
    if (exports === "loading") refuse(`importing ${specifier} makes a cycle`);
    const name = (item.propertyName ?? item.name).text;
    const meaning = exports.get(name)?.() ?? refuse(`${specifier} does not export ${name}`);
    return meaning.kind === "value" ? { ...meaning, assignable: false } : meaning;
  }
}

/** A missing file is the fault of the line that imports it. */
function asRefusal(work: () => string): string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) refuse(error.message);
    throw error;
  }
}

function isStray(node: ts.Node): node is ts.Statement {
  const allowed = [
    ts.isImportDeclaration,
    ts.isExportDeclaration,
    ts.isVariableStatement,
    ts.isFunctionDeclaration,
    ts.isEmptyStatement,
  ];
  return !allowed.some((is) => is(node));
}

function parse(path: string, text: string): ts.SourceFile {
  const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true, ts.ScriptKind.TS);
  // Only a Program gives out the parser's complaints; an empty one will do.
  const mistake = ts
    .createProgram([], { noLib: true, types: [] })
    .getSyntacticDiagnostics(file)
    .at(0);
  if (!mistake) return file;
  throw errorAt(file, mistake.start, ts.flattenDiagnosticMessageText(mistake.messageText, " "));
}

/** Gives the work of lowering the body, which must wait until the whole module is declared. */
function declareFunction(
  name: string,
  node: ts.FunctionDeclaration,
  module: Scope,
): () => Procedure {
  const { body } = node;
  if (!body || node.asteriskToken || node.typeParameters) outsideSubset(node);
  const scope = module.inner();
  const parameters = node.parameters.map((parameter) =>
    at(parameter, () => {
      if (parameter.initializer || parameter.questionToken || parameter.dotDotDotToken)
        outsideSubset(parameter);
      const value = local(
        module.typeOf(parameter.type ?? refuse(`${nameOf(parameter.name)} needs a type`)),
        nameOf(parameter.name),
      );
      if (value.type === "void") refuse("a parameter cannot be void");
      scope.declare(nameOf(parameter.name), {
        kind: "value",
        value,
        assignable: !isArrayType(value.type),
      });
      return value;
    }),
  );
  const neverReturns = node.type?.kind === ts.SyntaxKind.NeverKeyword;
  const result = neverReturns
    ? "void"
    : module.typeOf(node.type ?? refuse(`${name} needs a result type`));
  if (isArrayType(result)) refuse(`a function cannot return a ${result}`);
  const types = parameters.map(({ type }) => type);
  const suitsMain =
    ["", "readonly string[]"].includes(types.join()) && (result === "Int" || result === "void");
  if (name === "main" && !suitsMain) {
    refuse("main takes no parameters or `args: readonly string[]`, and returns Int or void");
  }
  const ends = [lineOf(node), lineAt(node.getSourceFile(), body.end - 1)] as const;
  const procedure: Procedure = { name, parameters, result, steps: [], ends, neverReturns };
  module.declare(name, callable(procedure, types));
  return () => {
    at(node, () => lowerBody(procedure, body, scope));
    return procedure;
  };
}
