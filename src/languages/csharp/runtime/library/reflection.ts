import { ListValue } from "../../../../analysis/simulate/values/lists";
import { ObjectValue, UNKNOWN, type Value } from "../../../../analysis/simulate/values/values";
import { walk } from "../../../../analysis/walk";
import type { StaticField } from "../../../../model/types";
import { createInstance } from "../members";
import { Instance, RuntimeType } from "../runtime-types";
import { readStatic, touch } from "../type-initializer";
import type { LibraryUse } from "./library-call";

class FieldInfo extends ObjectValue {
  constructor(
    readonly owner: RuntimeType,
    readonly field: StaticField,
  ) {
    super(undefined);
    this.rest = UNKNOWN;
  }
}

export function useReflection(use: LibraryUse): Value {
  const { process, machine, node, member, args } = use;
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
  if (first instanceof RuntimeType) return useType(use, first);
  return first instanceof FieldInfo ? useField(use, first) : undefined;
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
  const fields = type.linked.fields
    .filter(
      (field) =>
        field.isProperty === isProperty && flags.has(field.isPublic ? "Public" : "NonPublic"),
    )
    .map((field) => new FieldInfo(type, field));
  return isByName ? fields.find((field) => simpleName(field) === name) : new ListValue(fields);
}

function useField({ process, node, member }: LibraryUse, info: FieldInfo): Value {
  const { symbol } = info.field;
  switch (member) {
    case "GetValue":
      return readStatic(process, info.owner, symbol, node);
    case "Name":
      return simpleName(info);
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

function simpleName({ field: { symbol } }: FieldInfo): string {
  return symbol.name.slice(symbol.name.lastIndexOf(".") + 1);
}
