import { call } from "../../../../analysis/simulate/interpret/calls";
import type { Frame } from "../../../../analysis/simulate/interpret/frame";
import { recordReentry } from "../../../../analysis/simulate/observe/reentries";
import { make } from "../../../../analysis/simulate/observe/storage";
import { use } from "../../../../analysis/simulate/observe/uses";
import { Accessor, Cell, Hole, Items } from "../../../../analysis/simulate/values/cell";
import {
  isCallable,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../../analysis/simulate/values/values";
import type { Create } from "../../../../model/bound-code";
import type { Span } from "../../../../model/code";
import { createInstance } from "../members";
import type { Process } from "../process";
import type { RuntimeType } from "../runtime-types";
import type { LibraryUse } from "./library-call";

/** A `Lazy<T>` or a `ThreadLocal<T>`. */
class LazyValue extends ObjectValue {
  readonly stored = new Cell(this.born);
  /** The frame that asked for the value, while the factory runs. */
  asker: Frame | undefined = undefined;

  constructor(
    readonly create: (site: Span) => Value,
    /** Otherwise it just runs the factory again. */
    readonly refusesReentry: boolean,
  ) {
    super(undefined);
  }
}

export function createLazy(
  process: Process,
  type: RuntimeType,
  [first]: Value[],
  node: Create,
): ObjectValue | undefined {
  if (type.name !== "Lazy" && type.name !== "ThreadLocal") return undefined;
  const [content] = type.typeArguments.values();
  const create = (site: Span): Value => {
    if (isCallable(first)) return call(process.machine, first, undefined, [], site);
    const isByConstructor =
      type.name === "Lazy" && (first === undefined || typeof first === "boolean");
    return isByConstructor && content?.linked
      ? createInstance(process, content, content.linked.defaultConstructor, [], site)
      : UNKNOWN;
  };
  const isPublicationOnly = node.args.some(
    (arg) => arg.kind === "library" && arg.operation.endsWith(".PublicationOnly"),
  );
  return new LazyValue(create, type.name === "Lazy" && !isPublicationOnly);
}

export function useLazy({ machine, node, member, args: [lazy] }: LibraryUse): Value {
  if (!(lazy instanceof LazyValue)) return undefined;
  const { value } = lazy.stored;
  if (member === "IsValueCreated") return !(value instanceof Hole);
  if (member !== "Value") return void machine.memory.write(lazy.stored, UNKNOWN);
  if (!(value instanceof Hole || value instanceof Items || value instanceof Accessor))
    return value ?? UNKNOWN;
  const variable = lazy.holder?.variable;
  if (lazy.asker) {
    const loop: Frame[] = [];
    for (
      let frame: Frame | undefined = machine.frame;
      frame && loop.at(-1) !== lazy.asker;
      frame = frame.caller
    )
      loop.push(frame);
    const error = lazy.refusesReentry
      ? "InvalidOperationException: ValueFactory attempted to access the Value property"
      : undefined;
    if (variable && machine.handlers === 0) recordReentry(machine, variable, loop, node, error);
    return UNKNOWN;
  }
  lazy.asker = machine.frame;
  try {
    const create = (): Value => use(machine, lazy.create(node));
    const created = variable ? make(machine, variable, node, false, create) : create();
    machine.memory.write(lazy.stored, created);
    return created ?? UNKNOWN;
  } finally {
    lazy.asker = undefined;
  }
}
