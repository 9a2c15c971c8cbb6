import type { Node } from "web-tree-sitter";
import type { FileChange } from "../../../model/fixes";
import { Refusal } from "../../editing/language-fixes";
import { indentAt, joinLines } from "../../editing/layout";
import { camelCase, freshName, mentions } from "../../editing/names";
import { findDeclaration, structNode } from "./declaration";
import { libraryName, wrapperHead } from "./library-names";
import { closest, field, isNameOf, operatorOf, spanOf } from "./nodes";
import { toLazy } from "./safe-lazy";
import { firstThatApply, type Source, type Sources } from "./sources";
import { commentsLostIn, copyFor, textOf, withComments } from "./text";

/** A bare store would race, so it is taken only under a lock or where there is one thread. */
export function storeInstance(sources: Sources): FileChange[][] {
  const { location } = sources.finding;
  const source = sources.open(location.file);
  const made = closest(
    sources.nodeAt(location),
    "object_creation_expression",
    "implicit_object_creation_expression",
    "invocation_expression",
  );
  if (!made) throw new Refusal("The expression that makes the instance was not found.");
  if (sources.request.statics.length === 0) return [addStorage(made, source, sources)];

  const { symbol, name, modifiers, declarator, type } = findDeclaration(sources, sources.subject);
  if (modifiers.includes("readonly") || (!declarator && symbol.isReadonly))
    throw new Refusal(`'${symbol.name}' is read-only.`);
  const isHidden = closest(made, "block")
    ?.descendantsOfType("variable_declarator")
    .some((local) => field(local, "name")?.text === name.text);
  const target = isHidden ? symbol.name : name.text;
  const replace = (node: Node, text: string): FileChange[][] => {
    const edits = sources.newEdits();
    edits.replace(source.path, node.startIndex, node.endIndex, text);
    return [edits.changes()];
  };
  const storeDirectly = (): FileChange[][] => {
    const { parent } = made;
    const isFallback =
      parent?.type === "binary_expression" &&
      operatorOf(parent) === "??" &&
      isNameOf(field(parent, "left"), name.text);
    if (isFallback && source.settings.languageVersion >= 8)
      return replace(parent, `${target} ??= ${textOf(source, made)}`);
    const standsFree = ["return_statement", "expression_statement", "variable_declarator"].includes(
      parent?.type ?? "",
    );
    const store = `${target} = ${textOf(source, made)}`;
    return replace(made, standsFree ? store : `(${store})`);
  };
  const storeAtomically = (): FileChange[][] => {
    const isStruct = symbol.declaredType && structNode(symbol.declaredType, sources);
    if (!declarator || isStruct || modifiers.includes("volatile")) return [];
    const initializer = libraryName("LazyInitializer", source, sources);
    const isSameType = field(made, "type")?.text === type.text.replace(/\?$/, "");
    const typeArgument = isSameType ? "" : `<${type.text.replace(/\?$/, "")}>`;
    return replace(
      made,
      `${initializer}.EnsureInitialized${typeArgument}(ref ${target}, () => ${textOf(source, made)})`,
    );
  };
  return firstThatApply([storeDirectly, () => toLazy(sources), storeAtomically]);
}

/** For an accessor that has no static to store in. */
function addStorage(made: Node, source: Source, sources: Sources): FileChange[] {
  const { path, text, layout } = source;
  const member = closest(made, "property_declaration", "method_declaration");
  const type = field(member, "type") ?? field(member, "returns");
  const name = field(member, "name");
  const isOnlyResult =
    made.parent?.type === "arrow_expression_clause" ||
    (made.parent?.type === "return_statement" && made.parent.parent?.namedChildCount === 1);
  if (!member || !type || !name || !isOnlyResult)
    throw new Refusal("The accessor does more than make the instance.");

  const edits = sources.newEdits();
  const indent = indentAt(text, member.startIndex);
  const value = copyFor(source, made, indent);
  const isArrowProperty = field(member, "value")?.equals(made.parent ?? made) ?? false;
  if (isArrowProperty && commentsLostIn(source, spanOf(member), [spanOf(made)]).length === 0) {
    edits.replace(path, name.endIndex, made.startIndex, " { get; } = ");
    return edits.changes();
  }
  const storage = freshName([camelCase(name.text.replace(/^Get(?=[A-Z])/, "")), "shared"], (wish) =>
    mentions(text, wish),
  );
  const lazy = `${libraryName("Lazy", source, sources)}<${textOf(source, type)}>`;
  const declaration = `private static readonly ${wrapperHead(lazy, storage, source)} ${value});`;
  edits.insert(
    path,
    withComments(source, member).at,
    joinLines([declaration, "", ""], indent, layout),
  );
  edits.replace(path, made.startIndex, made.endIndex, `${storage}.Value`);
  return edits.changes();
}
