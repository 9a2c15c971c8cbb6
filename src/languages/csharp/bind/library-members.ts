/** Members of types outside the sources. */
import type { Expression } from "../../../model/code";
import { delegateSignatureOf } from "../link/delegates";
import { ancestorsOf } from "../link/hierarchy";
import { applyInferred } from "../link/inference";
import { findLibraryMembers, isLibraryType, type LibraryMember } from "../link/library";
import { RETURNS_TYPE_ARGUMENT } from "../link/library-types";
import { isInterface } from "../link/source-type";
import {
  argumentsOf,
  external,
  isNamed,
  limitSize,
  NULL,
  OBJECT,
  UNKNOWN,
  type ExternalType,
  type Type,
} from "../link/types";
import { isLibraryEnum } from "../link/value-types";
import type { Group } from "./access";
import { bindInOrder, type Argument } from "./arguments";
import type { Body } from "./body";
import { callExtension } from "./extensions";
import { library, opaque, type Value } from "./nodes";
import { firstLibraryMatch } from "./overloads";

const ENUMERABLE = external("Enumerable");
const operationNames = new Map<string, Map<string, string>>();

export function findInLibrary(type: Type, name: string): LibraryMember[] {
  if (type.kind === "external") return findLibraryMembers(type, name);
  return ancestorsOf(type).flatMap((each) =>
    each.kind === "external" ? findLibraryMembers(each, name) : [],
  );
}

export function libraryResultType({ signature, bindings }: LibraryMember): Type {
  return applyInferred(signature.returns, signature.variables, bindings);
}

export function readLibraryMember(body: Body, group: Group, expected: Type): Value {
  const members = findInLibrary(group.within, group.name);
  const property = members.find(({ isProperty }) => isProperty);
  const extension = property ? undefined : callExtension(body, group, `get_${group.name}`, []);
  if (extension) return extension;
  const receiver = receiverOf(group);
  // A method that is named without being called does not run.
  if (!property && (members.length > 0 || (delegateSignatureOf(expected) && !group.receiver))) {
    return { code: opaque(...receiver), type: UNKNOWN };
  }
  return {
    code: operation(group, group.name, receiver),
    type: property ? libraryResultType(property) : guessType(group),
  };
}

/** An enum's member is of that enum, and a package's `Singleton<X>.Instance` is an `X`. */
function guessType(group: Group): Type {
  if (!group.receiver && isLibraryEnum(group.within)) return group.within;
  const [only, ...others] = argumentsOf(ownerOf(group));
  return group.name === "Instance" && only && others.length === 0 ? only : UNKNOWN;
}

export function writeLibraryMember(group: Group, value: Expression): Expression {
  return operation(group, `set_${group.name}`, [...receiverOf(group), value]);
}

/** A method that the library is known to declare on the type itself, which no extension can hide. */
export function isKnownInstanceMethod(group: Group, args: Argument[]): boolean {
  return firstLibraryMatch(methodsOf(group), args, []) !== undefined;
}

/** LINQ has an extension for these arguments, of which the receiver is the first. */
export function isKnownQueryOperator({ within, name }: Group, args: Argument[]): boolean {
  return (
    isSequence(within) &&
    firstLibraryMatch(findLibraryMembers(ENUMERABLE, name), args, []) !== undefined
  );
}

export function callLibrary(body: Body, group: Group, args: Argument[]): Value {
  const { receiver, name, typeArguments } = group;
  const own = firstLibraryMatch(methodsOf(group), args, typeArguments);
  if (!own && receiver && !group.isBare && isSequence(receiver.type)) {
    const all = [{ value: receiver }, ...args];
    const operators = findLibraryMembers(ENUMERABLE, name);
    if (operators.length > 0) {
      const bound = bindInOrder(body, firstLibraryMatch(operators, all, typeArguments), all, true);
      const isDeferredTree = isNamed(receiver.type, "IQueryable");
      const owner = isDeferredTree ? "Queryable" : "Enumerable";
      const code = library(group, `${owner}.${name}`, bound.args, typeArguments);
      return { code: bound.finish(code), type: limitSize(bound.returns) };
    }
  }
  const keepsReferences = /^(Interlocked|Volatile|LazyInitializer)$/.test(
    ownerOf(group)?.name ?? "",
  );
  const bound = bindInOrder(body, own, args, keepsReferences);
  const code = bound.finish(operation(group, name, [...receiverOf(group), ...bound.args], true));
  const [typeArgument] = typeArguments;
  const isTyped = !own && typeArgument && RETURNS_TYPE_ARGUMENT.test(name);
  return { code, type: isTyped ? typeArgument : limitSize(bound.returns) };
}

function methodsOf({ within, name }: Group): LibraryMember[] {
  const members = [...findInLibrary(within, name), ...findLibraryMembers(OBJECT, name)];
  return members.filter(({ isProperty }) => !isProperty);
}

function isSequence(type: Type): boolean {
  return ancestorsOf(type).some((each) => isNamed(each, "IEnumerable"));
}

/** A bare name might be static, so `this` counts as its receiver only where it is known to be one. */
function receiverOf(group: Group): Expression[] {
  if (!group.receiver) return [];
  const isStatic = group.isBare && (group.name === "Instance" || ownerOf(group) === undefined);
  return isStatic ? [] : [group.receiver.code];
}

function operation(group: Group, member: string, args: Expression[], isCall = false): Expression {
  const owner = ownerOf(group);
  const typeArguments = group.typeArguments.length > 0 ? group.typeArguments : argumentsOf(owner);
  // A member that the library is not known to declare may be an extension, which accepts null.
  const isDeclared = (): boolean =>
    methodsOf(group).length > 0 || findInLibrary(group.within, group.name).length > 0;
  const hasReceiver = receiverOf(group).length > 0 && (!isCall || isDeclared());
  return library(group, operationName(owner?.name ?? "", member), args, typeArguments, hasReceiver);
}

/** Each name is made once: a project has a few thousand of them, and a hundred times as many uses. */
function operationName(owner: string, member: string): string {
  let names = operationNames.get(owner);
  if (!names) operationNames.set(owner, (names = new Map<string, string>()));
  let name = names.get(member);
  if (name === undefined) names.set(member, (name = `${owner}.${member}`));
  return name;
}

export function forgetOperationNames(): void {
  operationNames.clear();
}

function ownerOf({ within, name }: Group): ExternalType | undefined {
  if (within.kind === "external") {
    // `Point?` looks like `Point` when a package declares the struct.
    const isNullable =
      /^(HasValue|GetValueOrDefault)$/.test(name) && within !== UNKNOWN && !isLibraryType(within);
    if (isNullable) return external("Nullable", within);
    if (name === "GetType" && within.name !== "Type" && within.name !== "Assembly") return OBJECT;
    return within === UNKNOWN || within === NULL ? undefined : within;
  }
  if (findLibraryMembers(OBJECT, name).length > 0) return OBJECT;
  if (within.kind === "declared" && within.type.form === "enum") return external("Enum");
  const outside = ancestorsOf(within).filter(
    (each): each is ExternalType => each.kind === "external" && /^\p{Lu}/u.test(each.name),
  );
  const [nearest] = outside;
  if (nearest && !isInterface(nearest)) return nearest;
  return outside.find((each) => findLibraryMembers(each, name).length > 0);
}
