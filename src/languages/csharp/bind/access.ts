/** What a name stands for, before it is known whether it is read, written or called. */
import type { Expression, Routine, Span } from "../../../model/code";
import type { Found } from "../link/hierarchy";
import type { Method, Property, Signature, Storage } from "../link/members";
import type { Namespace } from "../link/namespace";
import { asSeenIn, UNKNOWN, type Type } from "../link/types";
import type { Body } from "./body";
import { enumValueOf } from "./constants";
import { bindMethodGroup } from "./lambdas";
import { readLibraryMember, writeLibraryMember } from "./library-members";
import { opaque, unknownOf, type Value } from "./nodes";

export type Access = ValueAccess | PropertyAccess | Group | Qualifier;

/** Can be assigned to when its code is a local, a static, a member or an index. */
export interface ValueAccess extends Value {
  kind: "value";
  /** Set for a local function. */
  signature?: Signature;
  /** Set for a field of a struct. */
  struct?: Value;
}

export interface PropertyAccess extends Span, Found<Property> {
  kind: "property";
  receiver?: Value;
  /** An indexer's. */
  args: Expression[];
  isBase?: boolean;
}

/** Methods of the sources or, when there are none, perhaps an extension or a library's member. */
export interface Group extends Span {
  kind: "group";
  name: string;
  methods: Found<Method>[];
  /** The type that it was looked up in. */
  within: Type;
  receiver?: Value;
  /** Written without a dot, so both static and instance methods count. */
  isBare?: boolean;
  isBase?: boolean;
  typeArguments: Type[];
}

export type Qualifier =
  | { kind: "type"; type: Type }
  /** Without `namespace`, one that only libraries fill. */
  | { kind: "namespace"; namespace?: Namespace };

export function valueAccess({ code, type }: Value): ValueAccess {
  return { kind: "value", code, type };
}

export function accessStorage(
  { member, owner }: Found<Storage>,
  receiver: Value | undefined,
  { at, end }: Span,
): ValueAccess {
  const type = asSeenIn(owner, member.type);
  const { symbol } = member;
  if (symbol) return { kind: "value", code: { kind: "static", at, end, symbol, owner }, type };
  if (member.kind === "field" && owner.type.form === "enum") {
    return { kind: "value", code: enumValueOf(member), type };
  }
  if (!receiver || member.isStatic) return { kind: "value", code: opaque(), type };
  const code: Expression = {
    kind: "member",
    at,
    end,
    object: receiver.code,
    name: member.slotName,
  };
  return { kind: "value", code, type, struct: owner.type.isValueType ? receiver : undefined };
}

/** Bound code does not copy a struct, so a store into a finished one would show in all its copies. */
export function changesStruct(body: Body, access: Access): boolean {
  const isStored = access.kind === "property" && access.member.hasStorage;
  const field = isStored ? accessStorage(access, access.receiver, access) : access;
  if (field.kind !== "value" || !field.struct) return false;
  return field.struct.code.kind !== "this" || body.routine.role !== "constructor";
}

export function typeOfAccess(access: Access): Type {
  if (access.kind === "property") return asSeenIn(access.owner, access.member.type);
  return access.kind === "value" ? access.type : UNKNOWN;
}

export function read(body: Body, access: Access, expected: Type = UNKNOWN): Value {
  switch (access.kind) {
    case "value":
      return access;
    case "property": {
      const type = typeOfAccess(access);
      if (isStoredDirectly(access, "get")) return accessStorage(access, access.receiver, access);
      return { code: callAccessor(access, access.member.routines.get("get"), []), type };
    }
    case "group":
      return access.methods.length > 0
        ? bindMethodGroup(body, access, expected)
        : readLibraryMember(body, access, expected);
    default:
      return unknownOf([]);
  }
}

/** The result gives the value only if it is an `assign`: a setter gives nothing. */
export function write(access: Access, value: Expression, span: Span): Expression {
  if (access.kind === "group") return writeLibraryMember(access, value);
  if (access.kind === "property") {
    if (!isStoredDirectly(access, "set")) {
      // Without a setter it returns a reference, or the setter is inherited.
      const { routines } = access.member;
      if (routines.has("set")) return callAccessor(access, routines.get("set"), [value]);
      return opaque(callAccessor(access, routines.get("get"), []), value);
    }
    return write(accessStorage(access, access.receiver, access), value, span);
  }
  if (access.kind !== "value") return value;
  const target = access.code;
  if (!isVariable(target)) return opaque(target, value);
  const { at, end } = "at" in target ? target : span;
  return { kind: "assign", at, end, target, value };
}

export function isVariable({ kind }: Expression): boolean {
  return kind === "local" || kind === "static" || kind === "member" || kind === "index";
}

export function callAccessor(
  access: PropertyAccess,
  target: Routine | undefined,
  values: Expression[],
): Expression {
  const { at, end, member, owner, isBase } = access;
  const receiver = member.isStatic ? undefined : access.receiver?.code;
  const args = [...access.args, ...values];
  if (!target || (!receiver && !member.isStatic))
    return opaque(...(receiver ? [receiver] : []), ...args);
  const isVirtual = member.isVirtual && !isBase;
  return { kind: "invoke", at, end, target, owner, typeArguments: [], receiver, args, isVirtual };
}

/** An automatic accessor that no override can replace; a constructor may set one that has none. */
function isStoredDirectly({ member, isBase }: PropertyAccess, role: "get" | "set"): boolean {
  if (!member.hasStorage) return false;
  const accessor = member.syntax.accessors.find(
    (each) => (each.role === "get") === (role === "get"),
  );
  return !accessor || (!accessor.body && (!member.isVirtual || isBase === true));
}
