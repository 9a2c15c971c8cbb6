import type { Create, Invoke, LibraryCall, StaticAccess } from "../../model/bound-code";
import type { Call, CodeNode, Expression, Member, Name, New, Routine } from "../../model/code";
import type { Dependent } from "../../model/results";
import { forEachChild } from "../walk";

/** A place that may name a static, routine or type. Only the link step can tell which. */
export interface Use {
  node: Name | Member | StaticAccess | Invoke | New | Create | LibraryCall;
  routine: Routine;
  access: Dependent["access"];
  /** The call or construction that the use is the callee of. */
  call: Call | New | Invoke | Create | undefined;
  /** For the target of a plain assignment, what is stored. */
  value: Expression | undefined;
  /** Every path to it passes an `await`. */
  isAfterAwait: boolean;
  /** In top-level code, the variable whose value it helps to compute. */
  holder: Expression | undefined;
}

export interface UseCollector {
  add(use: Use): void;
  /** In top-level code, the variable whose value each function is written in. */
  functionHolders: Map<number, Expression>;
}

/** Library operations that store into their first argument. */
export function writesFirstArgument({ operation }: LibraryCall): boolean {
  return /^(?:Interlocked\.(?!Read|MemoryBarrier)|Volatile\.Write|LazyInitializer\.)/.test(
    operation,
  );
}

/** Finds the uses in one routine after another. */
export class UseScanner {
  private routine!: Routine;
  private hasStaticThis = false;
  private isAfterAwait = false;
  private holder: Expression | undefined;

  constructor(private readonly found: UseCollector) {}

  /** `hasStaticThis` says that `this` can be a class here, and not only an instance. */
  scan(routine: Routine, hasStaticThis: boolean): void {
    this.routine = routine;
    this.hasStaticThis = hasStaticThis;
    this.isAfterAwait = false;
    routine.body.forEach(this.visit);
  }

  private readonly visit = (node: CodeNode): void => {
    switch (node.kind) {
      case "local":
      case "literal":
      case "this":
        return;
      case "evaluate":
        return this.visit(node.value);
      case "binary":
        this.visit(node.left);
        return this.visit(node.right);
      case "name":
      case "member":
      case "static":
        return this.visitAs(node, "read");
      case "call":
      case "new":
        this.visitAs(node.callee, "call", node);
        node.args.forEach(this.visit);
        if (node.kind === "new") this.add(node, "call", node);
        return;
      case "invoke":
      case "create":
        forEachChild(node, this.visit);
        return this.add(node, "call", node);
      case "library":
        return this.visitLibraryCall(node);
      case "assign":
        this.visitAs(node.target, "write", undefined, node.operator ? undefined : node.value);
        return this.visitValueOf(node.target, node.value);
      case "declare":
        if (node.value) this.visitValueOf(node.target, node.value);
        return;
      case "unary":
        return this.visitAs(node.operand, node.operator === "delete" ? "write" : "read");
      case "function":
        if (this.holder) this.found.functionHolders.set(node.routine, this.holder);
        return;
      case "await":
        this.visit(node.value);
        // A module is still initializing after a top-level await.
        this.isAfterAwait = this.routine.role !== "top-level";
        return;
      case "if":
        return this.visitBranches(node.test, [node.then, node.otherwise ?? []]);
      case "conditional":
        return this.visitBranches(node.test, [[node.then], [node.otherwise]]);
      case "logical":
        return this.visitBranches(node.left, [[node.right], []]);
      case "loop":
      case "each":
      case "switch": {
        const before = this.isAfterAwait;
        forEachChild(node, this.visit);
        this.isAfterAwait = before;
        return;
      }
      default:
        return forEachChild(node, this.visit);
    }
  };

  private visitAs(
    node: Expression,
    access: Use["access"],
    call?: Use["call"],
    value?: Expression,
  ): void {
    if (node.kind === "member") this.visit(node.object);
    else if (node.kind !== "name" && node.kind !== "static") return this.visit(node);
    if (!node.implicit && this.canNameSomething(node)) this.add(node, access, call, value);
  }

  private visitLibraryCall(node: LibraryCall): void {
    node.args.forEach((argument, position) =>
      this.visitAs(argument, position === 0 && writesFirstArgument(node) ? "write" : "read"),
    );
    this.add(node, "call");
  }

  private visitValueOf(target: Expression, value: Expression): void {
    const outer = this.holder;
    if (this.routine.role === "top-level" && target.kind !== "local") this.holder = target;
    this.visit(value);
    this.holder = outer;
  }

  private visitBranches(test: Expression, branches: CodeNode[][]): void {
    this.visit(test);
    const before = this.isAfterAwait;
    let allAwait = true;
    for (const branch of branches) {
      this.isAfterAwait = before;
      branch.forEach(this.visit);
      allAwait &&= this.isAfterAwait;
    }
    this.isAfterAwait = allAwait;
  }

  /** Most members belong to instances, and asking the link step about each would dominate an edit. */
  private canNameSomething(node: Expression): boolean {
    switch (node.kind) {
      case "member":
        return node.name === "constructor" || this.canNameSomething(node.object);
      case "local":
        return node.alias !== undefined;
      case "this":
      case "super":
        return this.hasStaticThis;
      case "await":
        return node.value.kind === "require";
      default:
        return node.kind === "name" || node.kind === "static" || node.kind === "require";
    }
  }

  private add(
    node: Use["node"],
    access: Use["access"],
    call?: Use["call"],
    value?: Expression,
  ): void {
    const { routine, isAfterAwait, holder } = this;
    this.found.add({
      node,
      routine,
      access,
      call,
      value,
      isAfterAwait,
      holder,
    });
  }
}
