import type { Node } from "web-tree-sitter";
import { Refusal } from "../../editing/language-fixes";
import { type Declaration, structNode } from "./declaration";
import { filesOf } from "./linked";
import { bare, closest, field, modifiersOf, withQualifier } from "./nodes";
import { findReflection } from "./reflection";
import type { Sources } from "./sources";

/** XAML loaders and designers look these up as fields. */
const FOUND_BY_CONVENTION =
  /\b(?:(?:Dependency|Avalonia|Styled|Attached|Direct|Bindable)Property|RoutedEvent)\b/;
/** Structs of common libraries whose methods change them in place. */
const MUTABLE_STRUCT =
  /^(?:SpinLock|SpinWait|GCHandle|HashCode|BitVector32|\w*Enumerator|\w*Builder(?<=(?:ValueString|Method)Builder)|Vector[234](?:Int)?|Quaternion|Matrix\w*|Point[F]?|Size[F]?|Rect(?:angleF?)?|Bounds|Native\w+)$/;
const KNOWN_CLASS =
  /^(?:\w*(?:List|Dictionary|Set|Queue|Stack|Builder|Client|Options|Settings|Timer|Thread|Stream))$/;

/** Refuses when some code relies on the static being a field, which a property is not. */
export function refuseIfFieldIsNeeded(declaration: Declaration, sources: Sources): void {
  const { symbol, type, declarator } = declaration;
  if (!declarator) return;
  const name = `'${symbol.name}'`;
  if (FOUND_BY_CONVENTION.test(type.text))
    throw new Refusal(`${name} must stay a field, because XAML finds it as one.`);
  const reflection = findReflection(symbol, sources.request.program);
  if (reflection)
    throw new Refusal(
      `${name} must stay a field, because ${reflection} looks at its class's members by reflection.`,
    );

  const kind = structKind(declaration, sources);
  for (const { location } of sources.infoOf(symbol).dependents) {
    const use = withQualifier(sources.nodeAt(location));
    const where = `${location.file}:${location.line}`;
    const member = kind === "class" ? use : outermostMember(use);
    if (isPassedByReference(member))
      throw new Refusal(
        `${name} must stay a field, because it is passed by reference at ${where}.`,
      );
    const canChange = !symbol.isReadonly || closest(use, "constructor_declaration") !== undefined;
    const isChanged =
      !member.equals(use) && (isAssigned(member) || (kind === "mutable" && isCalled(member)));
    if (canChange && isChanged)
      throw new Refusal(
        `${name} may be a struct that is changed in place at ${where}, and a property would give a copy.`,
      );
  }
  refuseIfUsedInOtherBuilds(declaration, sources);
}

/** Code that `#if` leaves out is not analyzed, so any store or reference there counts. */
function refuseIfUsedInOtherBuilds({ symbol, name }: Declaration, sources: Sources): void {
  const word = name.text.replace("@", "");
  const byReference = `\\b(?:ref|out)\\s+(?:[\\w.]+\\.)?${word}\\b`;
  const pattern = new RegExp(
    symbol.isReadonly ? `${byReference}|^\\s*${word}\\s*=[^=>]` : byReference,
    "m",
  );
  // Only its own class can pass a private or read-only field by reference.
  const isOpen = !symbol.isPrivate && !symbol.isReadonly;
  for (const { path } of isOpen ? sources.request.program.files : filesOf(symbol.owner)) {
    if (!pattern.test(sources.text(path))) continue;
    const { text, directives } = sources.open(path);
    if (directives.some(({ at, end }) => pattern.test(text.slice(at, end)))) {
      throw new Refusal(
        `'${symbol.name}' must stay a field for code in ${path} that #if leaves out of this build.`,
      );
    }
  }
}

function structKind(
  { symbol, type }: Declaration,
  sources: Sources,
): "class" | "mutable" | "unknown" {
  if (
    type.type === "array_type" ||
    type.type === "predefined_type" ||
    type.type === "nullable_type"
  )
    return "class";
  const declared = symbol.declaredType;
  if (declared) {
    const node = structNode(declared, sources);
    if (!node) return "class";
    return modifiersOf(node).includes("readonly") ? "unknown" : "mutable";
  }
  const name = /(\w+)\s*(?:<[^]*>)?$/.exec(type.text)?.[1] ?? "";
  if (MUTABLE_STRUCT.test(name)) return "mutable";
  return KNOWN_CLASS.test(name) ? "class" : "unknown";
}

/** `x.a.b` or `x[0]`, for `x`. */
function outermostMember(node: Node): Node {
  const { parent } = node;
  const isAccess =
    parent?.type === "member_access_expression" || parent?.type === "element_access_expression";
  return parent && isAccess && field(parent, "expression")?.equals(node)
    ? outermostMember(parent)
    : node;
}

function isPassedByReference(node: Node): boolean {
  if (node.parent?.type === "parenthesized_expression") return isPassedByReference(node.parent);
  const before = node.previousSibling?.type;
  if (before === "ref" || before === "out") return true;
  if (before === "in") return node.parent?.type === "argument";
  return before === "&" && node.parent?.type === "prefix_unary_expression";
}

function isAssigned(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === "assignment_expression") return field(parent, "left")?.equals(node) ?? false;
  const isTupleTarget =
    parent?.type === "argument" &&
    parent.parent?.type === "tuple_expression" &&
    isAssigned(parent.parent);
  return (
    isTupleTarget ||
    [node.previousSibling, node.nextSibling].some(
      (token) => token?.type === "++" || token?.type === "--",
    )
  );
}

function isCalled(node: Node): boolean {
  return bare(node).parent?.type === "invocation_expression";
}
