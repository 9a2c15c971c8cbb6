import type { Expression, Statement } from "../../../model/code";
import { declareName, dropStatic } from "./declarations";
import { lowerNamed } from "./expressions";
import { addLoad, addStatementRequest } from "./imports";
import type { Lowering } from "./lowering";
import { assign, evaluate, implicitName, member } from "./nodes";
import {
  boundNames,
  hasModifier,
  isExported,
  isIdentifier,
  isStringLike,
  Kind,
  type ts,
  unwrap,
} from "./syntax";
import { declareVariable } from "./variables";

/** Lists the declarations that carry `export`, once the module's names are known. */
export function collectExportedDeclarations(lowering: Lowering): void {
  for (const statement of lowering.source.statements) {
    if (!isExported(statement)) continue;
    lowering.hasModuleSyntax = true;
    const { name } = statement as ts.DeclarationStatement;
    if (hasModifier(statement, Kind.DefaultKeyword)) {
      exportLocal(lowering, "default", name?.text ?? "default");
    } else if (name) {
      exportLocal(lowering, name.text, name.text);
    } else if (statement.kind === Kind.VariableStatement) {
      for (const declaration of (statement as ts.VariableStatement).declarationList.declarations) {
        for (const { text } of boundNames(declaration.name)) exportLocal(lowering, text, text);
      }
    }
  }
}

function exportLocal(lowering: Lowering, name: string, local: string): void {
  const { exports } = lowering.facts;
  const variable = lowering.moduleScope.own(local);
  if (variable?.kind === "own") {
    exports.push({ kind: "binding", name, binding: variable.binding.name });
    makePublic(lowering, local);
  } else if (variable?.kind === "import" && !variable.isTypeOnly) {
    const { request, imported } = variable.fact;
    exports.push({ kind: "forward", name, request, imported });
    lowering.noteUse(request, imported, "export");
  } else if (variable || lowering.typeNames.has(local) || local === "default") {
    exports.push({ kind: "type", name });
  } else {
    exports.push({ kind: "type", name, isAmbient: true });
  }
}

export function makePublic(lowering: Lowering, name: string): void {
  const binding = lowering.bindings.get(name);
  if (!binding) return;
  lowering.usedBindings.add(binding);
  const fact = lowering.statics.get(binding.static ?? "");
  if (fact) fact.isPrivate = false;
  lowering.exportedBindings.add(binding);
}

/** All the callers of a function that its module keeps to itself are in that module. */
export function markPrivateFunctions(lowering: Lowering): void {
  for (const [binding, value] of lowering.declared) {
    const isPublic = binding.namespace !== undefined || lowering.exportedBindings.has(binding);
    const routine = value?.kind === "function" ? lowering.facts.routines[value.routine] : undefined;
    if (routine && !isPublic) routine.isPrivate = true;
  }
}

export function lowerExportDeclaration(
  lowering: Lowering,
  { moduleSpecifier: specifier, exportClause: clause, isTypeOnly }: ts.ExportDeclaration,
  out: Statement[],
): void {
  if (lowering.scope !== lowering.moduleScope) return;
  lowering.hasModuleSyntax = true;
  const { exports, starExports } = lowering.facts;
  let request: number | undefined;
  if (specifier) {
    if (!isStringLike(specifier)) return;
    const isStar = clause?.kind !== Kind.NamedExports;
    request = addStatementRequest(lowering, specifier.text, isTypeOnly, isStar);
    addLoad(lowering, request, specifier, out);
    if (isStar) {
      if (clause && isTypeOnly) exports.push({ kind: "type", name: clause.name.text });
      else if (clause)
        exports.push({ kind: "forward", name: clause.name.text, request, imported: "*" });
      else if (isTypeOnly) lowering.facts.passesOnTypes = true;
      else starExports.push(request);
    }
  }
  for (const element of clause?.kind === Kind.NamedExports ? clause.elements : []) {
    const name = element.name.text;
    const imported = (element.propertyName ?? element.name).text;
    if (isTypeOnly || element.isTypeOnly) {
      exports.push({ kind: "type", name });
    } else if (request === undefined) {
      exportLocal(lowering, name, imported);
    } else {
      exports.push({ kind: "forward", name, request, imported });
      lowering.noteUse(request, imported, "export");
    }
  }
}

/** `export default value` and `export = value`. */
export function lowerExportAssignment(
  lowering: Lowering,
  node: ts.ExportAssignment,
  out: Statement[],
): void {
  if (lowering.scope !== lowering.moduleScope) return;
  lowering.hasModuleSyntax = true;
  const written = unwrap(node.expression);
  const name = isIdentifier(written) ? written.text : undefined;
  const source = name === undefined ? undefined : lowering.scope.find(name);
  const isType = source
    ? source.kind === "import" && source.isTypeOnly
    : lowering.typeNames.has(name ?? "");
  if (isType) return void lowering.facts.exports.push({ kind: "type", name: "default" });

  const keywordAt = lowering.source.text.indexOf("default", node.getStart(lowering.source));
  const span = node.isExportEquals
    ? lowering.keywordSpan(node, "export")
    : { at: keywordAt, end: keywordAt + "default".length };
  let value: Expression;
  if (source?.kind === "import") {
    lowering.noteUse(source.fact.request, source.fact.imported, "export");
    value = implicitName(source.fact.name, lowering.span(written));
  } else {
    value = lowerNamed(lowering, written, { name: "default", ...span });
  }

  if (node.isExportEquals) {
    lowering.replacesExports = true;
    const write = assign(member(implicitName("module", span), "exports", span), value, span);
    lowering.propertyWrites.push({ write, routine: lowering.frame.routine });
    return void out.push(evaluate(write));
  }
  const traits = { role: "variable", isLexical: true, isReadonly: true } as const;
  const variable = declareName(lowering, "default", span, traits);
  if (value.kind === "name" && variable.kind === "own") {
    value.implicit = true;
    makePublic(lowering, value.name);
    dropStatic(lowering, variable.binding);
  } else if (value.kind === "function" && variable.kind === "own") {
    dropStatic(lowering, variable.binding);
  }
  declareVariable(lowering, variable, span, value, out);
  exportLocal(lowering, "default", "default");
}
