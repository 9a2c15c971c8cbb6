import type {
  Accessor,
  FieldDeclaration,
  MemberDeclaration,
  MethodDeclaration,
  Parameter,
  PropertyDeclaration,
} from "../facts";
import { readArguments, readExpression } from "./expressions";
import type { Node } from "./node";
import {
  readBody,
  readHeading,
  readMethod,
  readModifiers,
  readParameter,
  readParameters,
  readTypeParameters,
} from "./signatures";
import { readVariables } from "./statements";

const ACCESSOR_ROLES: readonly Accessor["role"][] = ["get", "set", "init", "add", "remove"];

export function readMembers(node: Node): MemberDeclaration[] {
  switch (node.kind) {
    case "field_declaration":
    case "event_field_declaration":
      return readFields(node);
    case "property_declaration":
    case "event_declaration":
    case "indexer_declaration":
      return [readProperty(node)];
    case "method_declaration":
      return [readMethod(node)];
    case "constructor_declaration":
      return [readConstructor(node)];
    case "destructor_declaration":
      return [{ ...readMethod(node), name: "Finalize", returns: "void" }];
    case "operator_declaration":
    case "conversion_operator_declaration":
      return [readOperator(node)];
    case "extension_declaration":
      return readExtensionBlock(node);
    default:
      return [];
  }
}

function readFields(node: Node): FieldDeclaration[] {
  const declaration = node.child("variable_declaration");
  if (!declaration) return [];
  const modifiers = readModifiers(node);
  if (node.kind === "event_field_declaration") modifiers.push("event");
  const { type, variables } = readVariables(declaration);
  const declarators = declaration.all("variable_declarator");
  return variables.map((variable, index) => ({
    kind: "field",
    ...(declarators[index] ?? node).wordSpan,
    modifiers,
    type,
    ...variable,
  }));
}

function readProperty(node: Node): PropertyDeclaration {
  const [type = node, name = node] = readHeading(node, "accessor_list");
  const isIndexer = node.kind === "indexer_declaration";
  const property: PropertyDeclaration = {
    kind: "property",
    name: isIndexer ? "this[]" : name.word,
    ...name.wordSpan,
    modifiers: readModifiers(node),
    type: type.type,
    parameters: isIndexer ? readParameters(node.child("bracketed_parameter_list")) : [],
    accessors: [],
  };
  const explicitInterface = node.child("explicit_interface_specifier")?.children[0];
  if (explicitInterface) property.explicitInterface = explicitInterface.type;

  const list = node.child("accessor_list");
  const last = node.children.at(-1);
  if (!list) property.accessors.push({ role: "get", body: readBody(node) ?? [] });
  else if (last && last !== list) property.value = readExpression(last);
  for (const accessor of list?.children ?? []) {
    const before = accessor.children.findLast(
      ({ kind }) => kind === "modifier" || kind === "attribute_list",
    );
    const keyword = accessor.tokenAt(before?.end ?? accessor.at).text;
    const role = ACCESSOR_ROLES.find((candidate) => candidate === keyword);
    const body = readBody(accessor);
    if (role) property.accessors.push(body ? { role, body } : { role });
  }
  if (node.kind === "property_declaration" && /(?<![.@\w])field\b/.test((list ?? node).text)) {
    // The word may also stand in a string or after a dot on the line before.
    const isNamed = JSON.stringify(property.accessors).includes('"kind":"name","name":"field"');
    if (isNamed) property.usesField = true;
  }
  return property;
}

function readConstructor(node: Node): MethodDeclaration {
  const method: MethodDeclaration = { ...readMethod(node), name: ".ctor", returns: "void" };
  const chain = node.child("constructor_initializer");
  if (chain) {
    const { text, at, end } = chain.tokenAt(chain.at + 1);
    const args = readArguments(chain.child("argument_list"));
    method.chain = { to: text === "this" ? "this" : "base", at, end, args };
  }
  return method;
}

function readOperator(node: Node): MethodDeclaration {
  const heading = node.child("parameter_list")?.textSince(node.at) ?? "";
  const match = /(?:\b(implicit|explicit)\s[^]*?)?\boperator\b\s*(checked\b)?\s*(\S*)/.exec(
    heading,
  );
  const at = node.at + Math.max(0, heading.search(/\boperator\b/));
  const name = `operator ${match?.[2] ? "checked " : ""}${match?.[1] ?? match?.[3] ?? ""}`;
  return { ...readMethod(node), name, at, end: at + "operator".length };
}

/** Each member becomes the static method that it compiles to; a property gives `get_` and `set_`. */
function readExtensionBlock(node: Node): MethodDeclaration[] {
  const receiverNode = node.child("receiver_parameter");
  if (!receiverNode) return [];
  const { name, type } = readParameter(receiverNode);
  const receiver: Parameter = { name: type ? name : "", type: type ?? name, modifier: "this" };
  const typeParameters = readTypeParameters(node);
  return (node.child("extension_body")?.children ?? [])
    .flatMap(readMembers)
    .flatMap(asMethods)
    .map((method) => ({
      ...method,
      modifiers: [...method.modifiers, "static"],
      typeParameters: [...typeParameters, ...method.typeParameters],
      parameters: [receiver, ...method.parameters],
      ...(method.modifiers.includes("static") && { extendsType: true }),
    }));
}

function asMethods(member: MemberDeclaration): MethodDeclaration[] {
  if (member.kind !== "property") return member.kind === "method" ? [member] : [];
  const { at, end, modifiers, type } = member;
  return member.accessors.map(({ role, body }) => ({
    kind: "method",
    name: `${role}_${member.name}`,
    at,
    end,
    modifiers,
    returns: role === "get" ? type : "void",
    typeParameters: [],
    parameters: role === "get" ? [] : [{ name: "value", type }],
    body: body ?? [],
  }));
}
