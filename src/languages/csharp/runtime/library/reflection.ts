import { eagerOf } from "../../../../analysis/simulate/observe/path";
import { use } from "../../../../analysis/simulate/observe/uses";
import { ListValue } from "../../../../analysis/simulate/values/lists";
import { ObjectValue, UNKNOWN, type Value } from "../../../../analysis/simulate/values/values";
import { walk } from "../../../../analysis/walk";
import type { StaticField } from "../../../../model/types";
import { createInstance } from "../members";
import type { Process } from "../process";
import { Instance, RuntimeType } from "../runtime-types";
import { readStatic, touch } from "../type-initializer";
import type { LibraryUse } from "./library-call";

class FieldInfo extends ObjectValue {
  constructor(
    readonly owner: RuntimeType,
    readonly field: StaticField,
    /** The fields that were listed with it; absent when it was asked for by name. */
    readonly listed?: readonly StaticField[],
  ) {
    super(undefined);
    this.rest = UNKNOWN;
  }
}

export function useReflection(libraryUse: LibraryUse): Value {
  const { process, machine, node, member, args } = libraryUse;
  const [first] = args;
  const [reference] = node.typeArguments;
  const typeArgument = (): RuntimeType | undefined =>
    reference && process.types.close(reference, machine.frame.typeArguments);
  switch (node.operation) {
    case "typeof": {
      const type = typeArgument();
      return type && !type.isVague ? type : UNKNOWN;
    }
    case "Activator.CreateInstance": {
      const type =
        first instanceof RuntimeType ? first : first === undefined ? typeArgument() : undefined;
      const hasNoArguments = args.slice(1).every((arg) => typeof arg === "boolean");
      return type?.linked && hasNoArguments
        ? createInstance(process, type, type.linked.defaultConstructor, [], node)
        : undefined;
    }
    case "RuntimeHelpers.RunClassConstructor":
      return first instanceof RuntimeType ? touch(process, first, node) : undefined;
  }
  if (first instanceof Instance && member === "GetType") return first.type;
  if (first instanceof RuntimeType) return useType(libraryUse, first);
  return first instanceof FieldInfo ? useField(libraryUse, first) : undefined;
}

function useType({ node, member, args: [, name] }: LibraryUse, type: RuntimeType): Value {
  if (member === "TypeHandle" || member === "GetTypeInfo") return type;
  const isProperty = /^GetPropert/.test(member);
  if (!type.linked || !/^Get(?:Fields?|Property|Properties)$/.test(member)) return undefined;
  const flags = new Set<string>();
  walk(node.args.slice(1), (part) => {
    if (part.kind === "library" && part.operation.startsWith("BindingFlags."))
      flags.add(part.operation.slice(13));
  });
  const isByName = !member.endsWith("s");
  if (node.args.length === (isByName ? 2 : 1)) flags.add("Static").add("Public");
  if (!flags.has("Static")) return undefined;
  const fields = type.linked.fields.filter(
    (field) =>
      field.isProperty === isProperty && flags.has(field.isPublic ? "Public" : "NonPublic"),
  );
  if (!isByName) return new ListValue(fields.map((field) => new FieldInfo(type, field, fields)));
  const named = fields.find((field) => simpleName(field) === name);
  return named && new FieldInfo(type, named);
}

function useField(libraryUse: LibraryUse, info: FieldInfo): Value {
  const { process, member } = libraryUse;
  const { symbol } = info.field;
  switch (member) {
    case "GetValue":
      return readField(libraryUse, info);
    case "Name":
      return simpleName(info.field);
    case "IsStatic":
      return true;
    case "IsLiteral":
      return symbol.isInlined;
    case "FieldType":
    case "PropertyType": {
      const declared = symbol.declaredType && process.graph.linked(symbol.declaredType);
      return declared?.typeParameters.length === 0 ? process.types.sample(declared) : UNKNOWN;
    }
    default:
      return undefined;
  }
}

/**
 * Code that lists fields goes on to pick those of one type, in ways that are not followed. So only
 * that type's fields count as read, and for them a test for null is no excuse: it leaves them out.
 */
function readField(
  { process, machine, node }: LibraryUse,
  { owner, field, listed }: FieldInfo,
): Value {
  const { symbol } = field;
  if (!listed) return readStatic(process, owner, symbol, node);
  const collector = eagerOf(machine.making);
  const others = listed.filter((other) => other.symbol !== collector?.static);
  const isSought = others.includes(field) && kindOf(field) === soughtKind(process, owner, others);
  if (isSought) return use(machine, readStatic(process, owner, symbol, node));
  touch(process, owner, node);
  return UNKNOWN;
}

/** The type's own instances, as an enumeration class has them, or else the commonest kind. */
function soughtKind({ types }: Process, owner: RuntimeType, fields: StaticField[]): string {
  const kinds = fields.map(kindOf);
  const own = types.lineage(owner).find(({ id }) => kinds.includes(id));
  const countOf = (kind: string): number => kinds.filter((other) => other === kind).length;
  return (
    own?.id ??
    [...new Set(kinds)].reduce((best, kind) => (countOf(kind) > countOf(best) ? kind : best))
  );
}

function kindOf({ symbol, libraryType }: StaticField): string {
  return symbol.declaredType?.id ?? libraryType ?? symbol.holds;
}

function simpleName({ symbol }: StaticField): string {
  return symbol.name.slice(symbol.name.lastIndexOf(".") + 1);
}
