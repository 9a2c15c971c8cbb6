import { Generator } from "../../../analysis/simulate/interpret/generators";
import type { Machine } from "../../../analysis/simulate/machine";
import { readCell, showKey } from "../../../analysis/simulate/observe/storage";
import { stateOf, type Unit, type Variable } from "../../../analysis/simulate/observe/units";
import type { Runtime, Use } from "../../../analysis/simulate/runtime";
import { ABSENT, type Items } from "../../../analysis/simulate/values/cell";
import { ListValue } from "../../../analysis/simulate/values/lists";
import { watcher } from "../../../analysis/simulate/values/tracking";
import {
  Closure,
  INPUT,
  isCallable,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../analysis/simulate/values/values";
import type { Name, Primitive, Span } from "../../../model/code";
import type { StaticSymbol } from "../../../model/program";
import { arrayMethods } from "./builtins/arrays";
import { Collection, collectionMember } from "./builtins/collections";
import { callExternal } from "./builtins/externals";
import { functionMethods } from "./builtins/functions";
import { builtinGlobals } from "./builtins/globals";
import { generatorNext, iterate } from "./builtins/iterators";
import { objectMethods } from "./builtins/objects";
import { Pattern } from "./builtins/patterns";
import { stringMember } from "./builtins/strings";
import type { ModuleLoader } from "./loader";

const GLOBAL_OBJECT_NAMES = new Set(["globalThis", "global"]);
/** No host defines names like these, so such a slot on the global object starts out empty. */
const PRIVATE_SLOT = /^_|[^\w$]/;

export class JavaScriptRuntime implements Runtime {
  readonly globals = new ObjectValue(undefined);
  /** The calls and `new`s that certainly ran, and met an exports object in place of a function. */
  failedCalls = new WeakSet<Span>();

  constructor(private readonly loader: ModuleLoader) {
    this.globals.holder = { name: "globalThis", kind: "object" };
  }

  private get machine(): Machine {
    return this.loader.machine;
  }

  readGlobal(name: Name): Value {
    const cell = this.globals.find(name.name);
    if (cell && cell.value !== ABSENT) return readCell(this.machine, cell, name);
    return GLOBAL_OBJECT_NAMES.has(name.name)
      ? this.globals
      : (builtinGlobals.get(name.name) ?? INPUT);
  }

  builtinMember(receiver: Value, key: string): Value | undefined {
    if (typeof receiver === "string") return stringMember(receiver, key);
    if (receiver === this.globals)
      return builtinGlobals.get(key) ?? (PRIVATE_SLOT.test(key) ? undefined : INPUT);
    if (receiver instanceof ListValue)
      return arrayMethods.get(key) ?? (key in [] ? UNKNOWN : undefined);
    if (receiver instanceof Collection) return collectionMember(receiver, key);
    if (receiver instanceof Generator && key === "next") return generatorNext;
    if (receiver instanceof Closure && key === "name") return receiver.classParts?.name ?? UNKNOWN;
    const method =
      (isCallable(receiver) ? functionMethods.get(key) : undefined) ?? objectMethods.get(key);
    return (
      method ??
      (key in (isCallable(receiver) ? Function.prototype : Object.prototype) ? UNKNOWN : undefined)
    );
  }

  callUnknown(callee: Value, name: string | undefined, args: Value[], site: Span): Value {
    const { branches, unit, handlers, isAdrift } = this.machine;
    const isCertain = branches.depth <= (unit?.doubtOnEntry ?? 0) && handlers === 0 && !isAdrift;
    if (isCertain && callee instanceof ObjectValue && callee.holder?.kind === "exports") {
      this.failedCalls.add(site);
      watcher?.forbidReuse();
    }
    return callExternal(this.machine, callee, name, args, site);
  }

  enumerate(source: Value, site: Span, wanted: number): Items {
    return iterate(this.machine, source, site, wanted);
  }

  createPattern(written: string): Value {
    return new Pattern(written);
  }

  show(empty: Primitive): string {
    return String(empty);
  }

  failure(use: Use, seen: Primitive, name: string): string {
    switch (use.kind) {
      case "member":
        return `TypeError: Cannot read properties of ${seen} (reading '${showKey(use.key)}')`;
      case "store":
        return `TypeError: Cannot set properties of ${seen} (setting '${showKey(use.key)}')`;
      case "extends":
        return `TypeError: Class extends value ${seen} is not a constructor or null`;
      case "call":
        return `TypeError: ${name} is not a function`;
      case "new":
        return `TypeError: ${name} is not a constructor`;
      case "enumerate":
        return `TypeError: ${name} is not iterable`;
      default:
        return `TypeError: ${seen} is not an object`;
    }
  }

  explainWait({ unit }: Variable, reader: Unit | undefined): string {
    if (!unit || unit === reader) return "it is declared further down";
    return `${unit.name} is in an import cycle and has not ${stateOf(unit) === "waiting" ? "been loaded" : "got that far"} yet`;
  }

  findStatic(id: string): StaticSymbol | undefined {
    return this.loader.input.graph.findStatic(id);
  }
}
