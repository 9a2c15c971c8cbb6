import type { Create, LibraryCall } from "../../model/bound-code";
import type { Expression, New, Routine } from "../../model/code";
import type { StaticSymbol, TypeSymbol } from "../../model/program";
import type { References } from "../uses/references";
import { isNothing, isParameter, lastName, outlineOf, sourcesOf } from "./locals";
import { givesData } from "./standard-names";

/** Where a value comes from. */
export interface Origin {
  /**
   * "instance": made with `new`. "record": an object literal. "result": from a call that cannot be
   * followed. "data": a primitive, list or function. "self": the object whose method is running.
   */
  kind:
    | "instance"
    | "record"
    | "result"
    | "promise"
    | "data"
    | "nothing"
    | "parameter"
    | "self"
    | "static"
    | "unknown";
  node: Expression;
  routine: Routine;
  type?: TypeSymbol;
  /** The class, or for a result the function, when the sources do not declare it. */
  externalName?: string;
  /** The caller chooses the class, as with `new this()` and `new T()`. */
  isPolymorphic?: boolean;
  symbol?: StaticSymbol;
  /** The outermost function that it was returned through. */
  factory?: Routine;
}

/** A question to `ofResult`, and its answer. */
export interface FactoryCall {
  factory: Routine;
  depth: number;
  results: readonly Origin[];
}

const FACTORY_DEPTH = 4;
const PROMISE_METHOD = /^(?:then|catch|finally)$/;
const REFLECTION = /^(?:Activator\.CreateInstance|ConstructorInfo\.Invoke)$/;

export class Origins {
  /** While it is set, takes the calls of `ofResult`, but not those that they lead to. */
  log: FactoryCall[] | undefined = undefined;
  private readonly results = new Map<Routine, Origin[]>();

  constructor(private readonly references: References) {}

  of(value: Expression, routine: Routine, depth = FACTORY_DEPTH): Origin[] {
    const sources = sourcesOf(value, routine);
    const [first] = sources;
    // Nearly every value has one source, and `flatMap` costs more than finding its origin.
    if (first && sources.length === 1) return this.ofSource(first, routine, depth);
    return sources.flatMap((node) => this.ofSource(node, routine, depth));
  }

  private ofSource(node: Expression, routine: Routine, depth: number): Origin[] {
    const origin = (kind: Origin["kind"]): Origin[] => [{ kind, node, routine }];
    if (isNothing(node)) return origin("nothing");
    switch (node.kind) {
      case "new":
      case "create":
        return [this.ofCreation(node, routine)];
      case "object":
        return origin("record");
      case "literal":
      case "list":
      case "function":
      case "class":
      case "binary":
      case "unary":
        return origin("data");
      case "require":
        return origin(node.deferred ? "promise" : "unknown");
      case "this":
        return [{ kind: "self", node, routine, type: this.references.ownerOf(routine) }];
      case "local":
        return origin(isParameter(node, routine) ? "parameter" : "unknown");
      case "library":
        return this.ofLibraryCall(node, routine, depth);
    }
    const symbol = this.references.staticAt(node, routine);
    if (symbol) return [{ kind: "static", node, routine, symbol }];
    const callee = this.references.calleeOf(node, routine);
    if (callee) {
      const results = this.ofResult(callee, depth);
      return results.length > 0 ? results : origin("result");
    }
    if (node.kind !== "call") return origin("unknown");
    if (PROMISE_METHOD.test(lastName(node.callee) ?? "")) return origin("promise");
    return [ofUnknownCall(node, routine, dottedName(node.callee))];
  }

  /** What calling a routine gives. */
  ofResult(factory: Routine, depth = FACTORY_DEPTH): Origin[] {
    const { log } = this;
    this.log = undefined;
    const results = this.findResults(factory, depth);
    this.log = log;
    log?.push({ factory, depth, results });
    return results;
  }

  private findResults(factory: Routine, depth: number): Origin[] {
    let results = this.results.get(factory);
    if (results || depth === 0) return results ?? [];
    // A recursive call finds this entry and adds nothing.
    this.results.set(factory, []);
    const found = outlineOf(factory).returned.flatMap((value) =>
      this.of(value, factory, depth - 1),
    );
    results = [...new Map(found.map((origin) => [origin.node, origin])).values()].map((origin) => ({
      ...origin,
      kind: origin.kind === "parameter" || origin.kind === "self" ? "unknown" : origin.kind,
      factory,
    }));
    this.results.set(factory, results);
    return results;
  }

  private ofCreation(node: New | Create, routine: Routine): Origin {
    const origin: Origin = { kind: "instance", node, routine };
    if (node.kind === "create") {
      if (node.type.kind === "declared") return { ...origin, type: node.type.type };
      if (node.type.kind === "parameter") return { ...origin, isPolymorphic: true };
      return { ...origin, externalName: node.type.name };
    }
    const type = this.references.typeAt(node, routine);
    if (isChosenByCaller(node.callee, routine)) return { ...origin, type, isPolymorphic: true };
    if (type) return { ...origin, type };
    const externalName = dottedName(node.callee);
    return { ...origin, kind: externalName === "Promise" ? "promise" : "instance", externalName };
  }

  private ofLibraryCall(node: LibraryCall, routine: Routine, depth: number): Origin[] {
    const { operation, args } = node;
    if (REFLECTION.test(operation))
      return [{ kind: "instance", node, routine, isPolymorphic: true }];
    if (operation === "as" && args[0]) return this.of(args[0], routine, depth);

    const made = operation.startsWith("LazyInitializer.")
      ? this.ofFactoryAmong(args.slice(1), routine)
      : [];
    return made.length > 0 ? made : [ofUnknownCall(node, routine, operation)];
  }

  /** What the function among some arguments makes. */
  ofFactoryAmong(args: readonly Expression[], routine: Routine): Origin[] {
    return args.flatMap((argument) => {
      const factory = this.references.routineAt(argument, routine);
      return factory ? this.ofResult(factory) : [];
    });
  }
}

function ofUnknownCall(
  node: Expression,
  routine: Routine,
  externalName: string | undefined,
): Origin {
  return { kind: givesData(externalName ?? "") ? "data" : "result", node, routine, externalName };
}

/** `new this()`, or `new kind()` where the class is an argument. */
function isChosenByCaller(callee: Expression, routine: Routine): boolean {
  return sourcesOf(callee, routine).some(
    (source) =>
      source.kind === "this" ||
      isParameter(source, routine) ||
      (source.kind === "local" && source.alias?.kind === "this"),
  );
}

function dottedName(node: Expression): string | undefined {
  if (node.kind === "name") return node.name;
  if (node.kind === "require") return `require ${node.request}`;
  if (node.kind === "call") return dottedName(node.callee);
  return node.kind === "member" ? `${dottedName(node.object) ?? ""}.${node.name}` : undefined;
}
