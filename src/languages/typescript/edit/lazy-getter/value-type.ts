/** The type to write for a static that is becoming a getter. */
import { ts } from "ts-morph";
import type { StaticSymbol } from "../../../../model/program";
import { absolutePath, compileUnedited } from "../compiler";
import { orUndefined } from "../declarations";
import type { Dialect } from "../dialect";
import type { Draft } from "../draft";
import type { Source } from "../source";
import { findAll, isDottedName, nodeAt, unwrap } from "../syntax";

/**
 * "natural" widens the literal type of a constant, as a person would; "literal" keeps it; and
 * "factory" names no inferred type, but takes it from a function that holds the initializer.
 */
export type TypeStyle = "natural" | "literal" | "factory";

export interface ValueType {
  /** Absent in untyped code, and where the type has no short name. */
  text?: string;
  /** The checker is sure that neither `null` nor `undefined` can be stored. */
  isNeverNullish: boolean;
}

export interface TypedValue {
  symbol: StaticSymbol;
  source: Source;
  /** The declared name; absent for an anonymous export. */
  name?: ts.Node;
  annotation?: ts.TypeNode;
  isOptional?: boolean;
  initializer: ts.Expression;
}

const LONGEST_TYPE = 60;
const MAY_BE_NULLISH =
  ts.TypeFlags.Any |
  ts.TypeFlags.Unknown |
  ts.TypeFlags.Void |
  ts.TypeFlags.Undefined |
  ts.TypeFlags.Null;

export function findValueType(
  draft: Draft,
  value: TypedValue,
  dialect: Dialect,
  style: TypeStyle,
  needsNullness: boolean,
): ValueType {
  if (dialect.types === "none") return { isNeverNullish: false };
  const { source, annotation, initializer } = value;
  if (annotation && !needsNullness)
    return { text: keptAnnotation(draft, value, annotation), isNeverNullish: false };
  const program = compileUnedited(draft.context, [source.path]);
  const checker = program.getTypeChecker();
  const tree = program.getSourceFile(absolutePath(draft.context, source.path));
  if (!tree) return { isNeverNullish: false };
  const inProgram = (node: ts.Node): ts.Node =>
    ts.findAncestor(nodeAt(tree, node.getStart()), (each) => each.end >= node.end) ?? tree;
  const place = inProgram(value.name ?? initializer);
  const type = checker.getTypeAtLocation(place);
  const isNeverNullish =
    dialect.hasStrictNulls &&
    !mayBeNullish(type) &&
    !returnsOnTrust(checker, inProgram(initializer));

  if (annotation) return { text: keptAnnotation(draft, value, annotation), isNeverNullish };
  if (style === "factory") return { isNeverNullish };
  const isAsserted = ts.isAssertionExpression(initializer);
  if (isAsserted && !ts.isConstTypeReference(initializer.type)) {
    const { type: asserted } = initializer;
    const isShort = asserted.getWidth() <= LONGEST_TYPE && !/typeof|\n/.test(asserted.getText());
    if (isShort) return { text: asserted.getText(), isNeverNullish };
  }
  const isWidened = style === "natural" && !isAsserted && !type.isUnion();
  const shown = isWidened ? checker.getBaseTypeOfLiteralType(type) : type;
  const text =
    printType(checker, shown, place, source) ?? typeFromCallee(checker, inProgram(initializer));
  return { text, isNeverNullish };
}

function keptAnnotation(draft: Draft, value: TypedValue, annotation: ts.TypeNode): string {
  const text = draft.take(value.source.path, annotation.getStart(), annotation.end);
  return value.isOptional ? orUndefined(text) : text;
}

function mayBeNullish(type: ts.Type): boolean {
  return (type.isUnion() ? type.types : [type]).some(({ flags }) => flags & MAY_BE_NULLISH);
}

/** The called function returns `found!`, `list[0]` or an `any`, so its type promises nothing. */
function returnsOnTrust(checker: ts.TypeChecker, value: ts.Node): boolean {
  const callee = ts.isCallExpression(value)
    ? checker.getResolvedSignature(value)?.declaration
    : undefined;
  const body = callee && "body" in callee ? callee.body : undefined;
  if (!body) return false;
  const results = ts.isBlock(body)
    ? findAll(body, ts.isReturnStatement, ts.isFunctionLike).flatMap(
        ({ expression }) => expression ?? [],
      )
    : [body];
  return results
    .map(unwrap)
    .some(
      (result) =>
        ts.isElementAccessExpression(result) || mayBeNullish(checker.getTypeAtLocation(result)),
    );
}

/** Undefined if the type is long, out of scope, or partly unknown because an import is missing. */
function printType(
  checker: ts.TypeChecker,
  type: ts.Type,
  place: ts.Node,
  source: Source,
): string | undefined {
  if (type.flags & ts.TypeFlags.UniqueESSymbol) return "symbol";
  const quotes = source.quote === "'" ? ts.TypeFormatFlags.UseSingleQuotesForStringLiteralType : 0;
  const flags: number = ts.TypeFormatFlags.UseFullyQualifiedType | quotes;
  const text = checker.typeToString(type, place.parent, flags).replaceAll("; }", " }");
  const isOutOfScope = (node: ts.Node): node is ts.Node =>
    ts.isTypeReferenceNode(node) &&
    ts.isIdentifier(node.typeName) &&
    !checker.resolveName(
      node.typeName.text,
      place,
      ts.SymbolFlags.Type | ts.SymbolFlags.Alias,
      false,
    );
  const written = ts.createSourceFile("type.ts", `let value: ${text}`, ts.ScriptTarget.Latest);
  if (findAll(written, isOutOfScope).length > 0) return undefined;
  return text.length > LONGEST_TYPE || /\bany\b|import\(|\.\.\.|\(Anonymous/.test(text)
    ? undefined
    : text;
}

/** `new Pool<Job>()` is a `Pool<Job>`, and `connect()` gives a `ReturnType<typeof connect>`. */
function typeFromCallee(checker: ts.TypeChecker, value: ts.Node): string | undefined {
  if (!ts.isCallOrNewExpression(value) || !isDottedName(value.expression)) return undefined;
  const callee = value.expression.getText();
  if (/^this\b/.test(callee)) return undefined;
  const isNew = ts.isNewExpression(value);
  if (isNew && value.typeArguments) {
    return `${callee}<${value.typeArguments.map((each) => each.getText()).join(", ")}>`;
  }
  const calleeType = checker.getTypeAtLocation(value.expression);
  const signatures = isNew ? calleeType.getConstructSignatures() : calleeType.getCallSignatures();
  if (signatures.length !== 1 || signatures[0]?.typeParameters?.length) return undefined;
  return isNew ? callee : `ReturnType<typeof ${callee}>`;
}
