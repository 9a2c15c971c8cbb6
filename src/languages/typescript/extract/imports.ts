import type { Declare, Expression, Statement } from "../../../model/code";
import { declareName, dropStatic } from "./declarations";
import type { Lowering } from "./lowering";
import { implicitMember, markImplicit } from "./nodes";
import { isExported, isIdentifier, isStringLike, Kind, nameSpan, type ts } from "./syntax";
import { lowerIdentifier } from "./variables";

export function addRequest(
  lowering: Lowering,
  specifier: string,
  { isRequire, isKept }: { isRequire: boolean; isKept: boolean },
): number {
  const request = isKept ? { specifier, isRequire } : { specifier, isRequire, uses: [] };
  return lowering.facts.requests.push(request) - 1;
}

/** For an `import` or `export ... from`, which is kept unless it only brings types. */
export function addStatementRequest(
  lowering: Lowering,
  specifier: string,
  isTypeOnly: boolean,
  isAlwaysKept: boolean,
): number {
  const { keepsUnusedImports, moduleOutput } = lowering.options;
  const isKept = !isTypeOnly && (isAlwaysKept || keepsUnusedImports);
  return addRequest(lowering, specifier, { isRequire: moduleOutput === "commonjs", isKept });
}

/** Imported names can be used above their import. */
export function declareImports(lowering: Lowering, statements: readonly ts.Statement[]): void {
  for (const statement of statements) {
    if (statement.kind === Kind.ImportDeclaration) {
      declareImport(lowering, statement as ts.ImportDeclaration);
    } else if (statement.kind === Kind.ImportEqualsDeclaration) {
      declareImportEquals(lowering, statement as ts.ImportEqualsDeclaration);
    }
  }
}

function declareImport(lowering: Lowering, node: ts.ImportDeclaration): void {
  const { importClause: clause, moduleSpecifier } = node;
  if (!isStringLike(moduleSpecifier)) return;
  lowering.hasModuleSyntax = true;
  const isTypeOnly = clause?.phaseModifier === Kind.TypeKeyword;
  const request = addStatementRequest(lowering, moduleSpecifier.text, isTypeOnly, !clause);
  const isDeferred = clause?.phaseModifier === Kind.DeferKeyword;
  if (!isDeferred) lowering.importRequests.set(node, request);
  if (clause?.name) addImport(lowering, clause.name.text, request, "default", isTypeOnly);
  const named = clause?.namedBindings;
  if (named?.kind === Kind.NamespaceImport) {
    addImport(lowering, named.name.text, request, "*", isTypeOnly, isDeferred);
    return;
  }
  for (const element of named?.elements ?? []) {
    const imported = (element.propertyName ?? element.name).text;
    addImport(lowering, element.name.text, request, imported, isTypeOnly || element.isTypeOnly);
  }
}

function declareImportEquals(lowering: Lowering, node: ts.ImportEqualsDeclaration): void {
  const { moduleReference: reference, name, isTypeOnly } = node;
  if (reference.kind !== Kind.ExternalModuleReference) {
    const traits = { role: "variable", isExported: isExported(node) } as const;
    const variable = declareName(lowering, name.text, nameSpan(name), traits);
    if (variable.kind === "own") dropStatic(lowering, variable.binding);
  } else if (isStringLike(reference.expression)) {
    lowering.hasModuleSyntax = true;
    const isKept = !isTypeOnly && (lowering.options.keepsUnusedImports || isExported(node));
    const request = addRequest(lowering, reference.expression.text, { isRequire: true, isKept });
    lowering.importRequests.set(node, request);
    addImport(lowering, name.text, request, "=", isTypeOnly);
  }
}

function addImport(
  lowering: Lowering,
  name: string,
  request: number,
  imported: string,
  isTypeOnly: boolean,
  isDeferred = false,
): void {
  const fact = { name, request, imported };
  lowering.facts.imports.push(fact);
  lowering.scope.add(name, { kind: "import", fact, isTypeOnly, isDeferred });
}

export function lowerImport(
  lowering: Lowering,
  node: ts.ImportDeclaration,
  out: Statement[],
): void {
  const request = lowering.importRequests.get(node);
  if (request !== undefined) addLoad(lowering, request, node.moduleSpecifier, out);
}

/** tsc keeps an import that names a key of an interface, although no code is left to use it. */
export function keepImportedKeys(lowering: Lowering, { members }: ts.InterfaceDeclaration): void {
  for (const { name } of members) {
    const key = name?.kind === Kind.ComputedPropertyName ? name.expression : undefined;
    const variable = key && isIdentifier(key) ? lowering.scope.find(key.text) : undefined;
    if (variable?.kind === "import" && !variable.isTypeOnly)
      lowering.noteUse(variable.fact.request, variable.fact.imported, "value");
  }
}

/** The imports of an ES module all load before any of its code runs. */
export function addLoad(
  lowering: Lowering,
  request: number,
  specifier: ts.Node,
  out: Statement[],
): void {
  const list = lowering.options.moduleOutput === "esm" ? lowering.hoistedLoads : out;
  list.push({ kind: "load", request, ...lowering.span(specifier) });
}

export function lowerImportEquals(
  lowering: Lowering,
  node: ts.ImportEqualsDeclaration,
  out: Statement[],
): void {
  const { moduleReference: reference, name } = node;
  if (reference.kind === Kind.ExternalModuleReference) {
    const request = lowering.importRequests.get(node);
    if (request === undefined) return;
    out.push({ kind: "load", request, ...lowering.span(reference.expression) });
    return;
  }
  const { scope } = lowering;
  const variable = scope.find(name.text);
  if (variable?.kind !== "own") return;
  const { binding } = variable;
  const declare: Declare = {
    kind: "declare",
    target: { kind: "name", name: binding.name, ...nameSpan(name) },
  };
  out.push(declare);
  // The compiler drops an alias that only types use.
  lowering.deferred.push(() => {
    if (!isExported(node) && !lowering.usedBindings.has(binding)) return;
    declare.value = lowering.inScope(() => lowerEntityName(lowering, reference), scope);
    markImplicit(declare.value);
    binding.hasInitializer = true;
  });
}

function lowerEntityName(lowering: Lowering, name: ts.EntityName): Expression {
  if (isIdentifier(name)) return lowerIdentifier(lowering, name);
  const object = lowerEntityName(lowering, name.left);
  return implicitMember(object, name.right.text, nameSpan(name.right));
}
