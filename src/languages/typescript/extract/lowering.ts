import { fileName } from "../../../analysis/wording";
import type {
  Assign,
  Expression,
  Local,
  Property,
  Routine,
  RoutineRole,
  Span,
  Statement,
} from "../../../model/code";
import type { BindingFact, ImportUse, ModuleFacts, StaticFact } from "../facts";
import type { CompileOptions } from "../options";
import { aliasFor } from "./aliases";
import { type Frame, LocalVariable, Scope } from "./scope";
import { isIdentifier, nameSpan, type ts } from "./syntax";

/** Everything that walks the lowered code may recurse, so its depth has to be bounded here. */
const NESTING_LIMIT = 500;
/** Longer chains of operators or of `else if` are flattened, so that they do not count as nesting. */
export const CHAIN_LIMIT = 40;

export class NestingError extends Error {
  constructor() {
    super(`its code is nested more than ${NESTING_LIMIT} levels deep`);
  }
}

/** The state of lowering one file. */
export class Lowering {
  scope = new Scope(undefined, "");
  frame: Frame;
  readonly moduleScope = this.scope;
  /** The exported members of each namespace, which all its declarations see. */
  readonly namespaceScopes = new Map<string, Scope>();
  readonly bindings = new Map<string, BindingFact>();
  readonly statics = new Map<string, StaticFact>();
  /** Top-level names that are types and no values. */
  readonly typeNames = new Set<string>();
  /** Bindings whose declaration has been lowered, and with what value. */
  readonly declared = new Map<BindingFact, Expression | undefined>();
  /** Assignments to properties, some of which declare statics or exports. */
  readonly propertyWrites: { write: Assign; routine: Routine }[] = [];
  /** Where the keys of top-level object literals are written. */
  readonly keySpans = new Map<Property, Span>();
  readonly routinesUsingThis = new Set<Routine>();
  /** Work that has to wait until every use in the file has been seen. */
  readonly deferred: (() => void)[] = [];
  /** The request of each import statement. */
  readonly importRequests = new Map<ts.Node, number>();
  readonly hoistedLoads: Statement[] = [];
  readonly exportedBindings = new Set<BindingFact>();
  readonly usedBindings = new Set<BindingFact>();
  readonly mentionsExports: boolean;
  hasModuleSyntax = false;
  /** It has `export =`. */
  replacesExports = false;
  usesCommonJs = false;
  private readonly takenIds = new Map<string, number>();
  private readonly notedUses = new Set<string>();
  private nesting = 0;

  constructor(
    readonly source: ts.SourceFile,
    readonly options: CompileOptions,
    readonly facts: ModuleFacts,
  ) {
    this.mentionsExports = source.text.includes("exports");
    const name = fileName(facts.path);
    const routine = this.addRoutine(name, "top-level", { at: 0, end: 0 });
    this.frame = { routine, parent: undefined, depth: 0, loopDepth: 0, label: name };
  }

  /** Lowers a nested routine: `fill` runs with it as the current frame, in a scope of its own. */
  inRoutine(
    name: string,
    role: RoutineRole,
    span: Span,
    fill: (routine: Routine) => void,
  ): Routine {
    const { frame, scope } = this;
    const routine = this.addRoutine(name, role, span);
    routine.parent = frame.routine.index;
    this.frame = { routine, parent: frame, depth: frame.depth + 1, loopDepth: 0, label: name };
    this.scope = new Scope(scope);
    this.descend();
    fill(routine);
    this.ascend();
    this.frame = frame;
    this.scope = scope;
    return routine;
  }

  inScope<Result>(lower: () => Result, scope = new Scope(this.scope)): Result {
    const outer = this.scope;
    this.scope = scope;
    const result = lower();
    this.scope = outer;
    return result;
  }

  descend(): void {
    if (++this.nesting > NESTING_LIMIT) throw new NestingError();
  }

  ascend(): void {
    this.nesting--;
  }

  /** A top level has no `async` keyword to say that it awaits. */
  noteAwait(): void {
    if (!this.frame.parent) this.frame.routine.isAsync = true;
  }

  /** Keeps a value in a new slot. */
  temporary(value: Expression, out: Statement[]): Local {
    const variable = new LocalVariable(this.frame);
    variable.noteValue(aliasFor(this, value));
    const target = variable.seenFrom(this.frame);
    out.push({ kind: "declare", target, value });
    return target;
  }

  emptySlot(): Local {
    return new LocalVariable(this.frame).seenFrom(this.frame);
  }

  /** The frame whose `this` and `arguments` are in force. */
  receiverFrame(): Frame {
    let frame = this.frame;
    while (frame.routine.role === "lambda" && frame.parent) frame = frame.parent;
    return frame;
  }

  span(node: ts.Node): Span {
    return isIdentifier(node) ? nameSpan(node) : { at: node.getStart(this.source), end: node.end };
  }

  keywordSpan(node: ts.Node, keyword: string): Span {
    const at = node.getStart(this.source);
    return { at, end: at + keyword.length };
  }

  /** Names repeat in one file, so later holders are numbered in the order of the text. */
  uniqueId(kind: "type" | "static", name: string): string {
    const key = `${kind} ${name}`;
    const count = (this.takenIds.get(key) ?? 0) + 1;
    this.takenIds.set(key, count);
    return `${this.facts.path}#${name}${count > 1 ? `~${count}` : ""}`;
  }

  addStatic(fact: StaticFact): StaticFact {
    this.statics.set(fact.id, fact);
    return fact;
  }

  noteUse(request: number, imported: string, as: ImportUse["as"]): void {
    const uses = this.facts.requests[request]?.uses;
    if (!uses) return;
    const key = `${request} ${as} ${imported}`;
    if (!this.notedUses.has(key)) uses.push({ imported, as });
    this.notedUses.add(key);
  }

  private addRoutine(name: string, role: RoutineRole, { at, end }: Span): Routine {
    const { path, routines } = this.facts;
    const index = routines.length;
    const routine: Routine = {
      file: path,
      index,
      name,
      role,
      at,
      end,
      parameterCount: 0,
      slotCount: 0,
      body: [],
    };
    routines.push(routine);
    return routine;
  }
}
