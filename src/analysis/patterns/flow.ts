import type { LibraryCall } from "../../model/bound-code";
import type {
  Assign,
  Call,
  CodeNode,
  Expression,
  Lock,
  Routine,
  Span,
  Try,
} from "../../model/code";
import type { Place, StaticSymbol } from "../../model/program";
import { appendTo } from "../collections";
import type { References } from "../uses/references";
import { writesFirstArgument } from "../uses/routine-uses";
import { forEachChild, walk } from "../walk";
import { type EmptinessTest, findEmptinessTests } from "./emptiness";
import { isParameter, lastName } from "./locals";
import { findWrappedLock, isAwaitedLock, isLibraryLock, runsExclusively } from "./locks";
import { afterPause, join, type PathState, placeIn, UNGUARDED } from "./path-state";

/** The checks, locks and awaits that lead up to each thing a routine does. */
export interface Flow {
  stores: Map<StaticSymbol, Store[]>;
  parameterReads: { slot: number; state: PathState }[];
  /** For every call and construction. */
  states: Map<CodeNode, PathState>;
  /** For functions that run at once or continue a promise, by their index. */
  callbacks: Map<number, { state: PathState; runsAtOnce?: boolean }>;
}

export interface Store {
  symbol: StaticSymbol;
  routine: Routine;
  place: Place;
  target: Expression;
  value: Expression;
  state: PathState;
  /** The last `await` that ran before it in its routine. */
  pause: Place | undefined;
  /** It takes effect only while the static is empty, in one indivisible step. */
  isAtomic: boolean;
}

export function traceFlow(routine: Routine, references: References): Flow {
  return new FlowTracer(routine, references).trace();
}

class FlowTracer {
  private readonly flow: Flow = {
    stores: new Map(),
    parameterReads: [],
    states: new Map(),
    callbacks: new Map(),
  };
  /** Undefined after a return, throw or jump. */
  private state: PathState | undefined = UNGUARDED;
  private pause: Place | undefined;
  private storeCount = 0;

  constructor(
    private readonly routine: Routine,
    private readonly references: References,
  ) {}

  trace(): Flow {
    this.routine.body.forEach(this.visit);
    return this.flow;
  }

  private readonly visit = (node: CodeNode): void => {
    switch (node.kind) {
      case "if":
        return this.branch(node.test, node.then, node.otherwise ?? []);
      case "conditional":
        return this.branch(node.test, [node.then], [node.otherwise]);
      case "logical":
        if (node.operator === "&&") return this.branch(node.left, [node.right], []);
        return this.branch(node.left, [], [node.right]);
      case "assign":
        return this.assign(node);
      case "lock":
        return this.lock(node);
      case "try":
        return this.attempt(node);
      case "loop":
      case "each":
      case "switch":
      case "labelled":
        return this.mayRun(node);
    }
    forEachChild(node, this.visit);
    if (!this.state) return;
    switch (node.kind) {
      case "await":
        this.pause = placeIn(this.routine, node);
        this.state = afterPause(this.state, this.pause);
        if (isAwaitedLock(node.value)) this.holdLock(node);
        return;
      case "evaluate":
      case "declare":
        return this.holdLock(node.value && findWrappedLock(node.value));
      case "return":
      case "throw":
      case "break":
      case "continue":
        this.state = undefined;
        return;
      case "library":
        return this.library(node, this.state);
      case "call":
        return this.call(node, this.state);
      case "invoke":
      case "new":
      case "create":
        this.flow.states.set(node, this.state);
        return;
      case "local":
        if (isParameter(node, this.routine))
          this.flow.parameterReads.push({ slot: node.slot, state: this.state });
    }
  };

  private branch(test: Expression, then: CodeNode[], otherwise: CodeNode[]): void {
    this.visit(test);
    const before = this.state;
    const tests = findEmptinessTests(test, this.routine, this.references);
    const run = (nodes: CodeNode[], outcome: boolean): PathState | undefined => {
      this.state = before;
      this.assumeEmpty(tests.filter(({ emptyWhen }) => emptyWhen === outcome));
      nodes.forEach(this.visit);
      return this.state;
    };
    this.state = join(run(then, true), run(otherwise, false));
  }

  private assumeEmpty(tests: EmptinessTest[]): void {
    if (!this.state || tests.length === 0) return;
    const { routine } = this;
    const isLocked = this.state.lock !== undefined;
    const checks = tests.map(({ symbol, span, isOwnProperty = false }) => {
      return { symbol, routine, place: placeIn(routine, span), isOwnProperty, isLocked };
    });
    this.state = { ...this.state, checks: [...this.state.checks, ...checks] };
  }

  private assign(node: Assign): void {
    const { target, operator, value } = node;
    if (operator === "??" || operator === "||") {
      return this.branch(target, [], [{ ...node, operator: undefined }]);
    }
    if (target.kind !== "local") this.visit(target);
    this.visit(value);
    this.store(target, operator ? { kind: "opaque", operands: [value] } : value, false);
  }

  private store(target: Expression, value: Expression, isAtomic: boolean): void {
    const { routine, state, pause } = this;
    const symbol = this.references.staticAt(target, routine);
    if (!symbol || !state || !("at" in target)) return;
    const place = placeIn(routine, target);
    this.storeCount++;
    appendTo(this.flow.stores, symbol, {
      symbol,
      routine,
      place,
      target,
      value,
      state,
      pause,
      isAtomic,
    });
  }

  private library(node: LibraryCall, state: PathState): void {
    this.flow.states.set(node, state);
    const [target, ...rest] = node.args;
    if (target && writesFirstArgument(node)) {
      const isLazy = node.operation.startsWith("LazyInitializer.");
      const value = isLazy || !rest[0] ? node : rest[0];
      this.store(target, value, isLazy || node.operation === "Interlocked.CompareExchange");
    }
    if (isLibraryLock(node)) this.holdLock(node);
  }

  private call(node: Call, state: PathState): void {
    const { states, callbacks } = this.flow;
    states.set(node, state);
    if (node.callee.kind === "function")
      callbacks.set(node.callee.routine, { state, runsAtOnce: true });
    const name = lastName(node.callee) ?? "";
    const place = placeIn(this.routine, node);
    for (const argument of node.args) {
      if (argument.kind !== "function") continue;
      if (name === "then") callbacks.set(argument.routine, { state: afterPause(state, place) });
      else if (runsExclusively(name))
        callbacks.set(argument.routine, { state: { ...state, lock: place } });
    }
  }

  private lock(node: Lock): void {
    this.visit(node.gate);
    const outer = this.state?.lock;
    this.holdLock(node);
    node.body.forEach(this.visit);
    this.state &&= { ...this.state, lock: outer };
  }

  private holdLock(taken: Span | undefined): void {
    if (taken) this.state &&= { ...this.state, lock: placeIn(this.routine, taken) };
  }

  private attempt(node: Try): void {
    const before = this.state;
    const { storeCount } = this;
    node.body.forEach(this.visit);
    const afterBody = this.state;
    if (node.handler) {
      this.state = before;
      if (this.storeCount === storeCount) this.assumeEmpty(this.probesIn(node));
      node.handler.forEach(this.visit);
    }
    const after = join(afterBody, this.state);
    this.state = after ?? before;
    node.finalizer?.forEach(this.visit);
    if (!after) this.state = undefined;
  }

  /** A `try` whose one statement uses a static is a null check made with an exception. */
  private probesIn({ body }: Try): EmptinessTest[] {
    const tests: EmptinessTest[] = [];
    if (body.length > 2) return tests;
    walk(body.slice(0, 1), (node) => {
      if (node.kind !== "static" && node.kind !== "name" && node.kind !== "member") return;
      const symbol = this.references.staticAt(node, this.routine);
      if (symbol && symbol.holds !== "primitive")
        tests.push({ symbol, span: node, emptyWhen: true });
    });
    return tests;
  }

  /** Each part of a loop or switch may be skipped, so a jump in one does not end the routine. */
  private mayRun(node: CodeNode): void {
    const before = this.state;
    forEachChild(node, (child) => {
      this.state ??= before;
      this.visit(child);
    });
    this.state = join(before, this.state);
  }
}
