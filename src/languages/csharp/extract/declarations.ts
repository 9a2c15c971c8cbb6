import type { MemberDeclaration, NamespaceDeclaration, TypeDeclaration, Using } from "../facts";
import { readArguments, readExpression } from "./expressions";
import { readMembers } from "./members";
import type { Node } from "./node";
import { readModifiers, readParameters, readTypeParameters } from "./signatures";
import { readStatements } from "./statements";

const TYPE_KINDS: Record<string, TypeDeclaration["kind"]> = {
  class_declaration: "class",
  record_declaration: "class",
  struct_declaration: "struct",
  interface_declaration: "interface",
  enum_declaration: "enum",
  delegate_declaration: "delegate",
};

export function readNamespaces(root: Node): NamespaceDeclaration[] {
  const file: NamespaceDeclaration = { name: "", usings: [], types: [] };
  const namespaces = [file];
  const statements: Node[] = [];

  const readItems = (container: Node, outer: NamespaceDeclaration): void => {
    let current = outer;
    for (const node of salvage(container)) {
      if (node.kind === "using_directive") current.usings.push(readUsing(node));
      else if (node.kind === "global_statement") statements.push(...node.children);
      else if (node.kind in TYPE_KINDS) current.types.push(readType(node));
      else if (node.kind.endsWith("namespace_declaration")) {
        const [name, body] = node.children;
        const parent = namespaces.indexOf(current);
        const inner = {
          name: name?.type.replace(/[ @]/g, "") ?? "",
          parent,
          usings: [],
          types: [],
        };
        namespaces.push(inner);
        if (body) readItems(body, inner);
        else current = inner;
      }
    }
  };
  readItems(root, file);
  if (statements[0]) file.types.push(wrapTopLevel(statements, statements[0]));
  return namespaces;
}

/** The children, with whatever was recognized inside a syntax error in the error's place. */
function salvage(container: Node): readonly Node[] {
  return container.childrenWithErrors.flatMap((node) =>
    node.kind === "ERROR" ? salvage(node) : node,
  );
}

function readUsing(node: Node): Using {
  const [first, second] = node.children;
  const keywords = first?.textSince(node.at) ?? "";
  const using: Using = { target: (second ?? first)?.type ?? "" };
  if (first && second) using.alias = first.word;
  if (keywords.includes("static")) using.isStatic = true;
  if (keywords.includes("global")) using.isGlobal = true;
  return using;
}

/** As the compiler does: the statements become the entry point of a partial class `Program`. */
function wrapTopLevel(statements: Node[], first: Node): TypeDeclaration {
  const span = first.wordSpan;
  const main: MemberDeclaration = {
    kind: "method",
    name: "<Main>",
    ...span,
    modifiers: ["static"],
    returns: "void",
    typeParameters: [],
    parameters: [{ name: "args", type: "string[]" }],
    body: readStatements(statements),
  };
  return {
    kind: "class",
    name: "Program",
    ...span,
    modifiers: ["partial"],
    typeParameters: [],
    bases: [],
    members: [main],
    types: [],
  };
}

function readType(node: Node): TypeDeclaration {
  const name = node.field("name")[0] ?? node;
  const type: TypeDeclaration = {
    kind: TYPE_KINDS[node.kind] ?? "class",
    name: name.word,
    ...name.wordSpan,
    modifiers: readModifiers(node),
    typeParameters: readTypeParameters(node),
    bases: [],
    members: [],
    types: [],
  };
  if (node.kind === "record_declaration") {
    type.modifiers.push("record");
    if (/\bstruct\s+$/.test(name.textSince(node.at))) type.kind = "struct";
  }
  const baseList = (node.child("base_list")?.children ?? []).flatMap((base) =>
    base.kind === "primary_constructor_base_type" ? base.children : base,
  );
  type.bases = baseList.filter((base) => base.kind !== "argument_list").map((base) => base.type);
  if (node.child("parameter_list")) addSignature(type, node, baseList);

  const body = node.child("declaration_list") ?? node.child("enum_member_declaration_list");
  for (const member of body ? salvage(body) : []) {
    if (member.kind in TYPE_KINDS) type.types.push(readType(member));
    else if (member.kind === "enum_member_declaration") type.members.push(readEnumMember(member));
    else type.members.push(...readMembers(member));
  }
  return type;
}

/** A parameter list on a type is a delegate's signature or a primary constructor. */
function addSignature(type: TypeDeclaration, node: Node, baseList: Node[]): void {
  const isDelegate = type.kind === "delegate";
  const [base, args] = baseList;
  type.members.push({
    kind: "method",
    name: isDelegate ? "Invoke" : ".ctor",
    at: type.at,
    end: type.end,
    modifiers: isDelegate ? ["public"] : ["public", "primary"],
    returns: node.field("type")[0]?.type ?? "void",
    typeParameters: [],
    parameters: readParameters(node.child("parameter_list")),
    ...(!isDelegate && { body: [] }),
    ...(base &&
      args?.kind === "argument_list" && {
        chain: { to: "base", ...base.wordSpan, args: readArguments(args) },
      }),
  });
}

function readEnumMember(node: Node): MemberDeclaration {
  const [name = node, value] = node.children.filter((child) => child.kind !== "attribute_list");
  return {
    kind: "field",
    name: name.word,
    ...name.wordSpan,
    modifiers: ["public", "const"],
    type: "long",
    ...(value && { value: readExpression(value) }),
  };
}
