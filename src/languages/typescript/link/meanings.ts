import type { ObjectLiteral, Routine } from "../../../model/code";
import type { RoutineSymbol } from "../../../model/program";
import type { BindingFact } from "../facts";
import type { LinkedClass } from "./linked-class";
import type { LinkedStatic } from "./linked-static";
import type { Module } from "./module";

/** What an expression stands for: a symbol, or something whose members may be symbols. */
export type Meaning =
  | LinkedStatic
  | LinkedClass
  | RoutineSymbol
  | { kind: "instance"; type: LinkedClass }
  | { kind: "module"; module: Module }
  /** What `import()` gives. */
  | { kind: "promise"; module: Module }
  /** An enum too. */
  | { kind: "namespace"; module: Module; binding: BindingFact }
  | { kind: "object"; literal: ObjectLiteral; routine: Routine }
  | { kind: "global" };

const routineSymbols = new WeakMap<Routine, RoutineSymbol>();

export function symbolOfRoutine(routine: Routine | undefined): RoutineSymbol | undefined {
  if (!routine) return undefined;
  let symbol = routineSymbols.get(routine);
  if (!symbol) routineSymbols.set(routine, (symbol = { kind: "routine", routine }));
  return symbol;
}
