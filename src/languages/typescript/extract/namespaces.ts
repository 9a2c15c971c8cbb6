import type { Statement } from "../../../model/code";
import { declareBlockNames, namespaceContent } from "./declarations";
import { lowerBody } from "./functions";
import { declareImports } from "./imports";
import type { Lowering } from "./lowering";
import { objectOf } from "./nodes";
import { Scope } from "./scope";
import { isAmbient, Kind, nameSpan, type ts } from "./syntax";
import { declareVariable } from "./variables";

/** A namespace's code runs where it stands, so it is lowered in line, with qualified names. */
export function lowerNamespace(
  lowering: Lowering,
  node: ts.ModuleDeclaration,
  out: Statement[],
): void {
  const { name, body } = node;
  if (name.kind !== Kind.Identifier || !body || isAmbient(node)) return;
  const variable = lowering.scope.find(name.text);
  if (variable?.kind !== "own" || namespaceContent(node) === "types") return;
  const { binding } = variable;
  if (!binding.isErased && !lowering.declared.has(binding)) {
    declareVariable(lowering, variable, nameSpan(name), objectOf({}), out);
  }
  const members = lowering.namespaceScopes.get(binding.name) ?? new Scope(undefined);
  lowering.namespaceScopes.set(binding.name, members);
  const scope = new Scope(members.seenWithin(lowering.scope), binding.name);
  lowering.descend();
  lowering.inScope(() => {
    if (body.kind === Kind.ModuleBlock) {
      declareImports(lowering, body.statements);
      lowerBody(lowering, body.statements, out);
    } else if (body.kind === Kind.ModuleDeclaration) {
      declareBlockNames(lowering, [body]);
      lowerNamespace(lowering, body, out);
    }
  }, scope);
  lowering.ascend();
}
