import type { Node } from "web-tree-sitter";
import type { StaticSymbol, TypeSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import {
  assignedValue,
  childrenOfKind,
  closest,
  field,
  modifiersOf,
  simpleNamesIn,
  spanOf,
  statementsOf,
} from "./nodes";
import type { Source, Sources } from "./sources";
import { refuseDirectivesIn } from "./text";

/** How a static field or auto-property is written. */
export interface Declaration {
  symbol: StaticSymbol;
  source: Source;
  /** The whole member, which for a field may declare others too. */
  member: Node;
  /** Absent for a property. */
  declarator: Node | undefined;
  name: Node;
  type: Node;
  value: Node | undefined;
  modifiers: string[];
  /** The declaration of the type that it stands in. */
  owner: Node;
}

export function findDeclaration(sources: Sources, symbol: StaticSymbol): Declaration {
  const source = sources.open(symbol.file);
  const name = source.root.descendantForIndex(symbol.at);
  const member = closest(name, "field_declaration", "property_declaration");
  const owner = member?.parent?.parent;
  const declarator = closest(name, "variable_declarator");
  const type = field(declarator?.parent ?? member, "type");
  if (!name || !member || !owner || !type)
    throw new Refusal(`'${symbol.name}' is not a plain field or auto-property.`);
  const value = declarator ? (declarator.namedChildren[1] ?? undefined) : field(member, "value");
  return {
    symbol,
    source,
    member,
    declarator,
    name,
    type,
    value,
    modifiers: modifiersOf(member),
    owner,
  };
}

export function declaratorsOf(member: Node): Node[] {
  return childrenOfKind(childrenOfKind(member, "variable_declaration")[0], "variable_declarator");
}

export function findAccessor(member: Node, keyword: "get" | "set"): Node | undefined {
  return field(member, "accessors")?.namedChildren.find((accessor) =>
    accessor.children.some(({ type }) => type === keyword),
  );
}

/** A type's declaration, if it is a struct. */
export function structNode({ file, at }: TypeSymbol, sources: Sources): Node | undefined {
  const node = sources.open(file).root.descendantForIndex(at)?.parent;
  return node?.children.some(({ type }) => type === "struct") ? node : undefined;
}

export function findStaticConstructor(owner: Node): Node | undefined {
  return childrenOfKind(field(owner, "body"), "constructor_declaration").find((node) =>
    modifiersOf(node).includes("static"),
  );
}

/** The expression that gives a static its value, and the statement to remove when it is moved. */
export function findFirstValue({ symbol, source, name, value, owner }: Declaration): {
  value: Node;
  statement?: Node;
} {
  if (value) return { value };
  const statements = statementsOf(field(findStaticConstructor(owner), "body"));
  const statement = statements.find((each) => assignedValue(each, name.text));
  const assigned = assignedValue(statement, name.text);
  if (!statement || !assigned)
    throw new Refusal(`'${symbol.name}' has no initializer of its own to move.`);
  refuseDirectivesIn(source, spanOf(statement.parent ?? statement), symbol.name);
  // Any other statement could prepare what the value is made from, or declare a local that it uses.
  const isPlainAssignment = (each: Node): boolean =>
    each.firstNamedChild?.type === "assignment_expression" &&
    field(each.firstNamedChild, "left")?.type === "identifier" &&
    each.descendantsOfType(["declaration_expression", "declaration_pattern"]).length === 0;
  if (
    !statements.every(isPlainAssignment) ||
    simpleNamesIn(assigned).some(({ text }) => text === name.text)
  ) {
    throw new Refusal(
      `'${symbol.name}' is made by steps of the static constructor, which cannot be moved apart.`,
    );
  }
  return { value: assigned, statement };
}
