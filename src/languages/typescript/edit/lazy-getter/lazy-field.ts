/** A class's static field becomes a static getter. Its users stay as they are. */
import { ts } from "ts-morph";
import { Refusal } from "../../../editing/language-fixes";
import { startsLine } from "../../../editing/layout";
import { camelCase, pascalCase } from "../../../editing/names";
import {
  allowsFields,
  declareStaticFirst,
  emptyStatic,
  freshMemberName,
  nameClass,
} from "../declarations";
import type { Draft } from "../draft";
import { chooseSetter, type Setter } from "./field-setter";
import type { Field } from "./find-field";
import { fillIn, needsBlankLine } from "./getter-layout";
import * as lazyValue from "./lazy-value";
import { findKind, isStaticInitializer, rebindsThis } from "../syntax";
import type { TypeStyle } from "./value-type";

const FIELD_ONLY_MODIFIERS = ["readonly", "accessor", "declare"];

export function defineFieldGetter(
  draft: Draft,
  field: Field,
  style: TypeStyle,
  converted: ReadonlySet<ts.Node | undefined>,
): void {
  const { source, owner, key, declaration, assignment, symbol } = field;
  const className = nameClass(draft, source, owner);
  bindThis(draft, field, className);
  const setter = chooseSetter(draft, field, className);
  const lazy = lazyValue.planLazyValue(draft, field, style, setter === "shared");

  const hasFields = allowsFields(source, owner);
  const isHashed = source.isJavaScript ? hasFields : owner.members.some(isHashedStatic);
  const fresh = (...wishes: [string, ...string[]]): string =>
    freshMemberName(draft, source, symbol.owner, wishes);
  const mark = isHashed ? "#" : "_";
  const store = fresh(mark + camelCase(key), `${mark}cached${pascalCase(key)}`);
  const factory = lazy.needsFactory ? fresh(`create${pascalCase(key)}`) : "";
  const storeLines = emptyStatic(
    lazy.dialect,
    store,
    lazyValue.storedType(lazy, `${className}.${factory}`),
  );

  const head = (declaration?.modifiers?.map((each) => each.getText()) ?? ["static"])
    .filter((modifier) => !FIELD_ONLY_MODIFIERS.includes(modifier))
    .join(" ");
  const factoryHead = source.isJavaScript ? "static" : "private static";
  const lines = [
    `${head} get ${key}()${lazyValue.annotate(lazy)} {`,
    ...lazyValue.getterBody(lazy, `${className}.${store}`, `${className}.${factory}()`),
    "}",
    ...(setter ? ["", `${head} set ${key}(value${lazyValue.annotate(lazy)}) {`] : []),
    ...(setter ? [...setterBody(lazy, setter, `${className}.${store}`, key), "}"] : []),
    ...(factory
      ? ["", `${factoryHead} ${factory}() {`, `\treturn ${lazyValue.INITIALIZER};`, "}"]
      : []),
  ];

  const member =
    declaration ?? (assignment && ts.isClassElement(assignment) ? assignment : undefined);
  const origin = assignment ?? member ?? owner;
  const indent = member
    ? source.indentOf(member)
    : source.indentOf(owner) + source.layout.indentUnit;
  const code = fillIn(draft, lazy, origin, lines, indent);
  const comments = [...new Set([member, assignment])]
    .map((node) => (node ? takeComments(draft, field, node, indent) : ""))
    .join("");
  const members: readonly ts.Node[] = owner.members;
  const follower = (node: ts.Node): ts.Node | undefined => members[members.indexOf(node) + 1];
  const last = member && assignment && follower(member) === assignment ? assignment : member;
  if (assignment && assignment !== last)
    draft.remove(source.path, source.spanWithComments(assignment));
  if (!member || !last)
    return appendToClass(draft, field, hasFields ? storeLines : [], comments + code, indent);

  const { at } = source.spanWithComments(member);
  const { end } = source.spanWithComments(last);
  const { lineEnd } = source.layout;
  const isBelowStore = declareStaticFirst(draft, source, member, storeLines) === member;
  const next = follower(last);
  const after =
    !(next && converted.has(next)) && needsBlankLine(source, end, "after") ? lineEnd : "";
  const blank = isBelowStore || needsBlankLine(source, at, "before") ? lineEnd + indent : "";
  draft.replace(source.path, at, end, blank + comments + code + after);
}

function isHashedStatic(member: ts.ClassElement): boolean {
  return (
    isStaticInitializer(member) && member.name !== undefined && ts.isPrivateIdentifier(member.name)
  );
}

/** In a getter `this` would be whichever subclass asked first. */
function bindThis(
  draft: Draft,
  { source, initializer, symbol, owner }: Field,
  className: string,
): void {
  for (const keyword of findKind(initializer, [ts.SyntaxKind.ThisKeyword], rebindsThis)) {
    const isHidden = source
      .declarationsOf(className, keyword)
      .some(({ pos, end }) => pos >= initializer.pos && end <= initializer.end);
    if (isHidden || !ts.findAncestor(keyword, (node) => node === owner)) {
      throw new Refusal(
        `The initializer of '${symbol.name}' uses 'this' where '${className}' cannot stand for it.`,
      );
    }
    draft.replaceNode(source, keyword, className);
  }
}

function setterBody(
  lazy: lazyValue.LazyValue,
  setter: Setter,
  store: string,
  key: string,
): string[] {
  if (setter === "shared") return [`\t${store} = ${lazy.isBoxed ? "{ value }" : "value"};`];
  const { quote } = lazy.source;
  return [
    "\t// As with a field, a write through a subclass gives that subclass its own value.",
    `\tObject.defineProperty(this, ${quote}${key}${quote}, { value, writable: true, configurable: true });`,
  ];
}

/** The comments above a node, indented for their new place and ready for code to follow. */
function takeComments(draft: Draft, { source }: Field, node: ts.Node, indent: string): string {
  const { at } = source.spanWithComments(node);
  if (at === node.getStart()) return "";
  draft.reindent(source, node, at, node.getStart() + 1, indent);
  return draft.take(source.path, at, node.getStart());
}

/** Without class fields to follow, the store is a plain property that the getter adds. */
function appendToClass(
  draft: Draft,
  { source, owner }: Field,
  storeLines: string[],
  code: string,
  indent: string,
): void {
  const last = owner.members.at(-1);
  if (last && storeLines.length > 0) declareStaticFirst(draft, source, last, storeLines);
  const at = last ? source.spanWithComments(last).end : owner.members.pos;
  const { lineEnd } = source.layout;
  const closing = startsLine(source.text, owner.end - 1) ? "" : lineEnd + source.indentOf(owner);
  draft.insert(source.path, at, (last ? lineEnd : "") + lineEnd + indent + code + closing);
}
