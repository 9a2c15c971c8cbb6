import type { Unit } from "../../../analysis/simulate/observe/units";
import type { Cell } from "../../../analysis/simulate/values/cell";
import { ObjectValue, UNKNOWN } from "../../../analysis/simulate/values/values";
import type { TypeReference } from "../../../model/bound-code";
import type { StaticSymbol } from "../../../model/program";
import type { LinkedType, TypeGraph } from "../../../model/types";

/** A type that names itself in its own type arguments would otherwise grow without end. */
const MAX_GENERIC_DEPTH = 6;

type TypeArguments = ReadonlyMap<string, ObjectValue> | undefined;

/** A closed type, which is also the value of `typeof`. Each has its own statics. */
export class RuntimeType extends ObjectValue {
  readonly statics = new Map<StaticSymbol, Cell>();
  readonly typeArguments: ReadonlyMap<string, RuntimeType>;
  readonly depth: number;
  unit: Unit | undefined = undefined;
  /** The file whose field initializer is running. */
  runningFile: string | undefined = undefined;

  constructor(
    readonly id: string,
    readonly key: string,
    readonly name: string,
    readonly linked: LinkedType | undefined,
    readonly args: readonly RuntimeType[],
    /** Some type argument is not known, so this may stand for several types. */
    readonly isVague: boolean,
  ) {
    super(undefined);
    this.rest = UNKNOWN;
    this.hasEscaped = true;
    const names = linked?.typeParameters ?? [];
    this.typeArguments = new Map(args.map((arg, index) => [names[index] ?? "", arg]));
    this.depth = 1 + Math.max(0, ...args.map((arg) => arg.depth));
  }
}

/** An object of a type that the sources declare. */
export class Instance extends ObjectValue {
  constructor(readonly type: RuntimeType) {
    super(undefined);
    this.rest = UNKNOWN;
  }
}

/** The closed types of one run. */
export class TypeTable {
  private readonly types = new Map<string, RuntimeType>();
  private readonly vague = new RuntimeType("?", "?", "?", undefined, [], true);

  constructor(private readonly graph: TypeGraph) {}

  close(reference: TypeReference, scope: TypeArguments): RuntimeType {
    if (reference.kind === "parameter") {
      const argument = scope?.get(reference.name);
      return argument instanceof RuntimeType ? argument : this.vague;
    }
    const args = reference.args.map((arg) => this.close(arg, scope));
    if (reference.kind === "declared")
      return this.intern(reference.type.id, this.graph.linked(reference.type), args);
    return reference.name === "?" ? this.vague : this.intern(reference.name, undefined, args);
  }

  /** A generic type touched first is given type arguments that match no other. */
  sample(linked: LinkedType): RuntimeType {
    const args = linked.typeParameters.map((name) => this.intern(`<${name}>`, undefined, []));
    return this.intern(linked.symbol.id, linked, args);
  }

  /** This run's own copy of a type that another run closed. */
  adopt({ id, linked, args }: RuntimeType): RuntimeType {
    return this.intern(
      id,
      linked,
      args.map((arg) => this.adopt(arg)),
    );
  }

  /** The type and its bases, as far as the sources declare them. */
  lineage(type: RuntimeType): RuntimeType[] {
    const types = new Set([type]);
    for (const { linked, typeArguments } of types) {
      if (linked?.base && types.size < 64) types.add(this.close(linked.base, typeArguments));
    }
    return [...types];
  }

  private intern(id: string, linked: LinkedType | undefined, given: RuntimeType[]): RuntimeType {
    const args = given.map((arg) => (arg.depth > MAX_GENERIC_DEPTH ? this.vague : arg));
    const key = args.length === 0 ? id : `${id}<${args.map((arg) => arg.key).join()}>`;
    let type = this.types.get(key);
    if (!type) {
      const isVague =
        args.some((arg) => arg.isVague) || args.length < (linked?.typeParameters.length ?? 0);
      this.types.set(
        key,
        (type = new RuntimeType(id, key, linked?.symbol.name ?? id, linked, args, isVague)),
      );
    }
    return type;
  }
}
