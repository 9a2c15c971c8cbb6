import type { Local, Routine, Span } from "../../../model/code";
import type { Property, Signature } from "../link/members";
import type { Scope } from "../link/scope";
import type { SourceType } from "../link/source-type";
import { limitSize, UNKNOWN, type Type } from "../link/types";
import type { Restart } from "./jumps";
import type { Value } from "./nodes";

export interface Variable {
  body: Body;
  /** As its own routine names it. */
  local: Local;
  type: Type;
  /** Set for a local function. */
  signature?: Signature;
}

/** The variables in scope, shared by a member and the lambdas in it. */
interface Variables {
  byName: Map<string, Variable>;
  /** What each declaration hid, to be restored when its block ends. */
  hidden: [string, Variable | undefined][];
}

/** One routine while its body is bound. */
export class Body {
  /** What `return` converts to, and the first known type that it was given. */
  returns: Type = UNKNOWN;
  returned: Type = UNKNOWN;
  loopDepth = 0;
  /** The last place seen, for calls that the compiler adds and that have no text of their own. */
  place: Span;
  /** The subject of the innermost `?.`. */
  present?: Value;
  /** The property whose backing field the `field` keyword names. */
  property?: Property;
  /** In initializers, a primary constructor's parameters hide the members of the same name. */
  prefersParameters = false;
  /** The labels that are still ahead, so that a `goto` to one is a way out of a block. */
  readonly labelsAhead = new Set<string>();
  /** From the outermost on. */
  readonly restarts: Restart[] = [];
  private readonly variables: Variables;

  constructor(
    readonly routine: Routine,
    readonly type: SourceType,
    readonly scope: Scope,
    readonly parent?: Body,
  ) {
    this.place = routine;
    this.variables = parent?.variables ?? { byName: new Map(), hidden: [] };
    this.property = parent?.property;
    this.prefersParameters = parent?.prefersParameters ?? false;
    routine.slotCount = 0;
  }

  get isStatic(): boolean {
    return this.routine.isStatic ?? false;
  }

  /** The body of a lambda or local function that is written here. */
  nest({ at, end }: Span, parameterCount: number, scope = this.scope): Body {
    const { name, owner, isStatic, index: parent } = this.routine;
    const heading = { at, end, name, owner, isStatic, parent, parameterCount };
    return new Body(scope.file.addRoutine({ ...heading, role: "lambda" }), this.type, scope, this);
  }

  temporary(): Local {
    return { kind: "local", up: 0, slot: this.routine.slotCount++ };
  }

  declare(name: string, type: Type, signature?: Signature): Local {
    const local = this.temporary();
    const { byName, hidden } = this.variables;
    hidden.push([name, byName.get(name)]);
    byName.set(name, { body: this, local, type: limitSize(type), signature });
    return local;
  }

  find(name: string): Variable | undefined {
    return this.variables.byName.get(name);
  }

  refer({ body, local }: Pick<Variable, "body" | "local">): Local {
    return body === this ? local : { kind: "local", up: this.distanceTo(body), slot: local.slot };
  }

  /** Runs `bind` in a block of its own, whose variables end with it. */
  inBlock<Result>(bind: () => Result): Result {
    const { byName, hidden } = this.variables;
    const outerCount = hidden.length;
    const result = bind();
    while (hidden.length > outerCount) {
      const [name = "", variable] = hidden.pop() ?? [];
      if (variable) byName.set(name, variable);
      else byName.delete(name);
    }
    return result;
  }

  private distanceTo(body: Body): number {
    return body === this || !this.parent ? 0 : this.parent.distanceTo(body) + 1;
  }
}
