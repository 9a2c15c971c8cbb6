import type { Node } from "web-tree-sitter";
import type { FileChange } from "../../../model/fixes";
import type { TypeSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import { childrenOfKind, closest, field, modifiersOf } from "./nodes";
import type { Sources } from "./sources";

/** Replaces a second `new` with the member that hands out the shared instance. */
export function useInstance(sources: Sources): FileChange[][] {
  const { location, subject, subjectLocation } = sources.finding;
  const made = closest(
    sources.nodeAt(location),
    "object_creation_expression",
    "implicit_object_creation_expression",
  );
  const type = sources.request.program.types.find(
    ({ name, file }) => name === subject && file === subjectLocation?.file,
  );
  if (!made || !type) throw new Refusal("The expression that makes the instance was not found.");
  refuseIfOwnObjectIsNeeded(made, subject);

  const written = field(made, "type")?.text ?? declaredTypeAround(made) ?? fullName(type);
  const edits = sources.newEdits();
  edits.replace(location.file, made.startIndex, made.endIndex, findAccess(type, written, sources));
  return [edits.changes()];
}

function refuseIfOwnObjectIsNeeded(made: Node, name: string): void {
  const settings = [
    ...childrenOfKind(made, "argument_list"),
    ...childrenOfKind(made, "initializer_expression"),
  ];
  if (settings.some(({ namedChildCount }) => namedChildCount > 0)) {
    throw new Refusal(
      `This ${name} is given values of its own, which the shared one would not have.`,
    );
  }
  if (made.parent?.type === "expression_statement")
    throw new Refusal(`This ${name} is made only for what its constructor does.`);
  const statement =
    made.parent?.type === "variable_declarator" ? made.parent.parent?.parent : made.parent;
  if (statement?.children.some(({ type }) => type === "using")) {
    throw new Refusal(
      `This ${name} is disposed afterwards, which must not happen to the shared one.`,
    );
  }
}

/** The type of `X x = new();` as this file spells it. */
function declaredTypeAround({ parent }: Node): string | undefined {
  const declaration = parent?.type === "variable_declarator" ? parent.parent : parent;
  const isDeclaration =
    declaration?.type === "variable_declaration" || declaration?.type === "property_declaration";
  return isDeclaration ? field(declaration, "type")?.text.replace(/\?$/, "") : undefined;
}

function findAccess(type: TypeSymbol, written: string, sources: Sources): string {
  const [symbol] = sources.request.statics;
  const { finding, request } = sources;
  if (!symbol) {
    // The base comes from a package, so the name is the one that other code uses.
    const info = request.snapshot.statics
      .declaredIn(type.file)
      .find(({ typeName, singleton }) => singleton === "generic base" && typeName === type.name);
    if (!info?.dependents.length)
      throw new Refusal(`Nothing here shows what the accessor of ${type.name} is called.`);
    return info.name.replace(type.name, written);
  }
  const info = sources.infoOf(symbol);
  for (const { location } of [...info.accessors, info]) {
    const name = sources.nodeAt(location);
    const member = closest(name, "method_declaration", "property_declaration", "field_declaration");
    const owner = member?.parent?.parent;
    if (
      !member ||
      !owner ||
      !isVisible(
        member,
        sources.open(location.file).file.project ===
          sources.open(finding.location.file).file.project,
      )
    )
      continue;
    const gives =
      (
        field(member, "returns") ??
        field(childrenOfKind(member, "variable_declaration")[0] ?? member, "type")
      )?.text.replace(/\?$/, "") ?? "";
    const isTypeArgument =
      symbol.owner?.typeParameters.includes(gives) === true ||
      symbol.owner?.outer?.typeParameters.includes(gives) === true;
    const needsArguments =
      (field(member, "parameters")?.namedChildCount ?? 0) > 0 ||
      childrenOfKind(member, "type_parameter_list").length > 0;
    if (needsArguments || !(isTypeArgument || gives.replace(/<.*/, "") === type.name)) continue;
    const isInherited = isTypeArgument || field(owner, "name")?.text === type.name;
    const qualifier = isInherited || !symbol.owner ? written : fullName(symbol.owner);
    return `${qualifier}.${name.text}${member.type === "method_declaration" ? "()" : ""}`;
  }
  throw new Refusal(`No accessor that this code can call without arguments gives a ${type.name}.`);
}

function isVisible(member: Node, isSameProject: boolean): boolean {
  const modifiers = modifiersOf(member);
  return modifiers.includes("public") || (modifiers.includes("internal") && isSameProject);
}

function fullName({ name, outer, namespace }: TypeSymbol): string {
  const prefix = outer ? fullName(outer) : namespace;
  return prefix ? `${prefix}.${name}` : name;
}
