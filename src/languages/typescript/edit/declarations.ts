/** Adding statics and variables to existing code. */
import { ts } from "ts-morph";
import { lineageOf } from "../../../analysis/patterns/hierarchy";
import type { TypeSymbol } from "../../../model/program";
import { Refusal } from "../../editing/language-fixes";
import { endsLine, startsLine } from "../../editing/layout";
import { freshName, mentions } from "../../editing/names";
import type { Dialect } from "./dialect";
import type { Draft } from "./draft";
import type { Source } from "./source";
import { isStaticInitializer } from "./syntax";

/** The name by which the class's own code reaches it, even while it is being defined. */
export function nameClass(draft: Draft, source: Source, node: ts.ClassLikeDeclaration): string {
  if (node.name) return node.name.text;
  const holder = node.parent;
  if (!ts.isVariableDeclaration(holder) || !ts.isIdentifier(holder.name)) {
    throw new Refusal(`The class at ${source.describePlace(node)} needs a name first.`);
  }
  giveName(draft, source, node, holder.name.text);
  return holder.name.text;
}

export function giveName(
  draft: Draft,
  source: Source,
  node: ts.ClassLikeDeclaration,
  name: string,
): void {
  const keyword = node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword);
  if (keyword) draft.insert(source.path, keyword.end, ` ${name}`);
}

/** A name that neither the class, its bases nor its subclasses use: all of them share one table. */
export function freshMemberName(
  draft: Draft,
  source: Source,
  type: TypeSymbol | undefined,
  wishes: readonly [string, ...string[]],
): string {
  const { context } = draft;
  const relatives = type ? [...lineageOf(type), ...subclassesOf(draft, type)] : [];
  const sources = [source, ...new Set(relatives.map(({ file }) => context.source(file)))];
  const isTaken = (name: string): boolean =>
    sources.some((each) => mentions(each.text, name) || draft.isClaimed(each, name));
  return draft.claim(source, freshName(wishes, isTaken));
}

export function subclassesOf(draft: Draft, type: TypeSymbol): TypeSymbol[] {
  // A mixin hides its base from the analysis, but still names it.
  const extendsType = (each: TypeSymbol): boolean =>
    each === type || mentions(each.externalBase ?? "", type.name);
  return draft.context.request.program.types.filter(
    (other) => other !== type && lineageOf(other).some(extendsType),
  );
}

/**
 * Declares a static above every static initializer. Lower down, its definition would wipe out what
 * an earlier initializer had stored in it. Gives the member that it stands above.
 */
export function declareStaticFirst(
  draft: Draft,
  source: Source,
  member: ts.ClassElement,
  lines: readonly string[],
): ts.ClassElement {
  const members = ts.isClassLike(member.parent) ? member.parent.members : [];
  const first = members.find(isStaticInitializer) ?? member;
  const { at } = source.spanWithComments(first);
  const isBelowField = !isStaticInitializer(first) && startsLine(source.text, at);
  const indent = source.indentOf(first);
  draft.insert(
    source.path,
    at,
    source.format([...lines, ...(isBelowField ? [""] : []), ""], indent),
  );
  return first;
}

/** Adds lines after a statement or member, and after the comment on its line. */
export function insertBelow(
  draft: Draft,
  source: Source,
  node: ts.Node,
  lines: readonly string[],
): void {
  const { end } = source.spanWithComments(node);
  const isLast = endsLine(source.text, end);
  const code = source.format(["", ...lines, ...(isLast ? [] : [""])], source.indentOf(node));
  draft.insert(source.path, end, code);
}

/** JavaScript that has no class fields may have to run where there are none. */
export function allowsFields(source: Source, owner: ts.ClassLikeDeclaration): boolean {
  const isField = (member: ts.Node): boolean =>
    ts.isPropertyDeclaration(member) || isStaticInitializer(member);
  return !source.isJavaScript || owner.members.some(isField);
}

/** A private static that starts out `undefined`. */
export function emptyStatic(
  { types, hasExactOptionals }: Dialect,
  name: string,
  type: string,
): string[] {
  if (types === "annotations") {
    const annotation = hasExactOptionals ? `: ${orUndefined(type)}` : `?: ${type}`;
    return [`${name.startsWith("#") ? "" : "private "}static ${name}${annotation};`];
  }
  return [...(types === "jsdoc" ? [`/** @type {${orUndefined(type)}} */`] : []), `static ${name};`];
}

/** A variable that starts out `undefined`. */
export function emptyVariable(
  { types }: Dialect,
  keyword: string,
  name: string,
  type: string,
): string[] {
  if (types === "annotations") return [`${keyword} ${name}: ${orUndefined(type)};`];
  return [
    ...(types === "jsdoc" ? [`/** @type {${orUndefined(type)}} */`] : []),
    `${keyword} ${name};`,
  ];
}

export function freshVariableName(draft: Draft, source: Source, wish: string): string {
  const isTaken = (name: string): boolean =>
    source.usesVariableName(name) || draft.isClaimed(source, name);
  return draft.claim(source, freshName([wish], isTaken));
}

export function orUndefined(type: string): string {
  if (/(^|\|)\s*undefined$/.test(type) && !type.includes("=>")) return type;
  return /=>|\bextends\b/.test(type.replace(/<.*>|\{.*\}/s, "")) || type.startsWith("(")
    ? `(${type}) | undefined`
    : `${type} | undefined`;
}
