import type { Span } from "../../../model/code";
import { findMembers, type Found } from "../link/hierarchy";
import { findLibraryMembers } from "../link/library";
import { LIBRARY_NAMESPACES } from "../link/library-types";
import type { Method } from "../link/members";
import type { Namespace } from "../link/namespace";
import {
  argumentsOf,
  external,
  nameOf,
  OBJECT,
  UNKNOWN,
  withoutNullable,
  type Type,
} from "../link/types";
import { isPlainValue } from "../link/value-types";
import type { ExpressionSyntax, MemberSyntax, NameSyntax } from "../syntax";
import { accessStorage, read, typeOfAccess, valueAccess, type Access, type Group } from "./access";
import type { Body } from "./body";
import { bindElement } from "./elements";
import { bindExpression } from "./expressions";
import { literal, THIS, type Value } from "./nodes";
import { meansItsType } from "./type-or-value";

/** A called name cannot be a type; one before a dot may be a type or namespace of a library. */
export type Use = "value" | "call" | "qualifier";

type Named = Span & { name: string; typeArguments?: string[] };

export function bindAccess(body: Body, syntax: ExpressionSyntax, use: Use): Access {
  switch (syntax.kind) {
    case "name":
      return bindName(body, syntax, use);
    case "member":
      return bindMember(body, syntax, use);
    case "index":
      return bindElement(
        body,
        bindExpression(body, syntax.object),
        syntax,
        syntax.object.kind === "base",
      );
    case "type":
      return qualifier(body.scope.resolveQualifier(syntax.type));
    default:
      return valueAccess(bindExpression(body, syntax));
  }
}

export function thisValue(body: Body): Value {
  return { code: THIS, type: body.type.self };
}

function bindName(body: Body, syntax: NameSyntax, use: Use): Access {
  const { name } = syntax;
  body.place = syntax;
  const variable = body.find(name);
  if (variable && (variable.signature || !syntax.typeArguments)) {
    return {
      kind: "value",
      code: body.refer(variable),
      type: variable.type,
      signature: variable.signature,
    };
  }
  const receiver = body.isStatic ? undefined : thisValue(body);
  if (name === "field" && body.property?.syntax.usesField) {
    return accessStorage({ member: body.property, owner: body.type.self }, receiver, syntax);
  }
  const parameter = (): Access | undefined =>
    receiver && body.type.constructors[0]?.has("primary")
      ? choose(body, findMembers(body.type.self, `<${name}>`, body.type), syntax, use, receiver)
      : undefined;
  const preferred = body.prefersParameters ? parameter() : undefined;
  if (preferred) return preferred;

  const typeArguments = resolveTypeArguments(body, syntax);
  for (let scope: Body["scope"] | undefined = body.scope; scope; scope = scope.parent) {
    const { type } = scope.level;
    if (type) {
      const isOwn = type === body.type;
      const found = findMembers(type.self, name, body.type);
      const access =
        choose(body, found, syntax, use, isOwn ? receiver : undefined) ?? (isOwn && parameter());
      if (access)
        return access.kind === "group" ? { ...access, within: type.self, isBare: true } : access;
    }
    const meaning = use === "call" ? undefined : scope.lookUpHere(name, typeArguments);
    if (meaning) return qualifier(meaning);
    const { staticTypes } = scope.imports;
    if (staticTypes.length > 0) {
      const imported = staticTypes
        .flatMap((each) =>
          findMembers(each, name, body.type).filter(
            ({ member }) => member.owner.name === nameOf(each),
          ),
        )
        .filter(({ member }) => member.isStatic);
      const access = choose(body, imported, syntax, use, undefined);
      if (access) return access;
      const within = staticTypes.find(
        (each) => each.kind === "external" && findLibraryMembers(each, name).length > 0,
      );
      if (within) return group(body, syntax, within, undefined);
    }
  }
  if (use === "qualifier" && /^\p{Lu}/u.test(name) && !isInheritedFromLibrary(body, name)) {
    const isNamespace = /^(System|Microsoft|UnityEngine|UnityEditor)$/.test(name);
    return isNamespace ? { kind: "namespace" } : qualifier(external(name, ...typeArguments));
  }
  return group(body, syntax, body.type.self, receiver, true);
}

function isInheritedFromLibrary(body: Body, name: string): boolean {
  const base = body.type.externalAncestor;
  if (!base) return false;
  const isSingletonBase = name === "Instance" && base.args.length > 0;
  return isSingletonBase || findLibraryMembers(base, name).length > 0;
}

function bindMember(body: Body, syntax: MemberSyntax, use: Use): Access {
  let left = bindAccess(body, syntax.object, "qualifier");
  body.place = syntax;
  if (syntax.object.kind === "name" && meansItsType(body, left, syntax.object, syntax.name, use)) {
    left = { kind: "type", type: withoutNullable(typeOfAccess(left)) };
  }
  if (left.kind !== "type" && left.kind !== "namespace") {
    return accessMember(body, read(body, left), syntax, use, syntax.object.kind === "base");
  }
  const typeArguments = resolveTypeArguments(body, syntax);
  const outer = left.kind === "type" ? left.type : left.namespace;
  const inner =
    outer && use !== "call" ? body.scope.memberOf(outer, syntax.name, typeArguments) : undefined;
  if (inner) return qualifier(inner);
  if (left.kind === "namespace") {
    if (use !== "qualifier") return group(body, syntax, UNKNOWN, undefined);
    const isNamespace = LIBRARY_NAMESPACES.has(syntax.name);
    return isNamespace ? { kind: "namespace" } : qualifier(external(syntax.name, ...typeArguments));
  }
  // Which `T.Member` runs depends on the type argument.
  const found = left.type.kind === "declared" ? findMembers(left.type, syntax.name, body.type) : [];
  const access =
    choose(body, found, syntax, use, undefined) ?? group(body, syntax, left.type, undefined);
  return access.kind === "group" ? { ...access, within: left.type } : access;
}

export function accessMember(
  body: Body,
  receiver: Value,
  syntax: Named,
  use: Use,
  isBase = false,
): Access {
  const { type } = receiver;
  const { name, at, end } = syntax;
  if (type.kind === "external" && (type.labels || type.name === "ValueTuple")) {
    const position = /^Item\d+$/.test(name)
      ? Number(name.slice(4)) - 1
      : (type.labels?.indexOf(name) ?? -1);
    const element = argumentsOf(type)[position];
    const object = receiver.code;
    if (element && type.name !== "ValueTuple") {
      return { kind: "value", code: { kind: "member", at, end, object, name }, type: element };
    }
    if (element) {
      return {
        kind: "value",
        code: { kind: "index", at, end, object, key: literal(position) },
        type: element,
      };
    }
  }
  const found = findMembers(type, name, body.type).filter(({ member }) => !member.isStatic);
  const access = choose(body, found, syntax, use, receiver) ?? group(body, syntax, type, receiver);
  if (isBase && (access.kind === "group" || access.kind === "property")) access.isBase = true;
  return access;
}

/** The nearest field or property, or else all the methods. */
function choose(
  body: Body,
  found: Found[],
  syntax: Named,
  use: Use,
  receiver: Value | undefined,
): Access | undefined {
  const [first] =
    use === "call" || syntax.typeArguments
      ? found.filter(
          ({ member }) =>
            member.kind === "method" || (!syntax.typeArguments && mayBeCalled(member.type)),
        )
      : found;
  if (!first) return undefined;
  const { member, owner } = first;
  const { at, end } = syntax;
  if (member.kind === "field") return accessStorage({ member, owner }, receiver, syntax);
  if (member.kind === "property")
    return { kind: "property", at, end, member, owner, receiver, args: [] };
  const access = group(body, syntax, receiver?.type ?? owner, receiver);
  access.methods = found.filter((each): each is Found<Method> => each.member.kind === "method");
  return access;
}

function mayBeCalled(type: Type): boolean {
  if (type.kind === "declared") return type.type.form === "delegate";
  return (
    !isPlainValue(type) &&
    type.name !== OBJECT.name &&
    !/^(Array|Type|I?List|IEnumerable)$/.test(type.name)
  );
}

function group(
  body: Body,
  syntax: Named,
  within: Type,
  receiver: Value | undefined,
  isBare = false,
): Group {
  const { name, at, end } = syntax;
  const typeArguments = resolveTypeArguments(body, syntax);
  return {
    kind: "group",
    at,
    end,
    name,
    methods: [],
    within,
    receiver,
    typeArguments,
    isBare,
    isBase: false,
  };
}

function qualifier(meaning: Type | Namespace): Access {
  return meaning.kind === "namespace"
    ? { kind: "namespace", namespace: meaning }
    : { kind: "type", type: meaning };
}

function resolveTypeArguments(body: Body, { typeArguments }: Named): Type[] {
  return typeArguments?.map((text) => body.scope.resolve(text)) ?? [];
}
