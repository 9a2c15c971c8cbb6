/**
 * The small language that every front end lowers function bodies into. Nodes are plain JSON data,
 * and a node's children are listed in the order in which they run.
 */
import type { BoundExpression } from "./bound-code";

/** UTF-16 offsets into a file's decoded text, without its byte-order mark. */
export interface Span {
  at: number;
  end: number;
}

/** One body: a function, accessor, lambda, initializer or a module's top level. Spans its name. */
export interface Routine extends Span {
  file: string;
  /** Position in the file's `routines`. */
  index: number;
  /** The routine that this one is written inside; `Local.up` counts along this chain. */
  parent?: number;
  /** As shown to people: "Config.load", "main". A callback takes the name of what encloses it. */
  name: string;
  role: RoutineRole;
  /** Id of the type that declares it; a lambda has that of its parent. */
  owner?: string;
  isStatic?: boolean;
  isPrivate?: boolean;
  isAsync?: boolean;
  /** Calling it runs nothing until the result is enumerated. */
  isGenerator?: boolean;
  /** Parameters fill the first slots. Defaults and destructuring are statements of the body. */
  parameterCount: number;
  /** The last parameter collects the remaining arguments into a list. */
  hasRest?: boolean;
  /** A slot that receives all the arguments as a list. */
  argumentsSlot?: number;
  /** Every variable of the routine has its own slot, whichever block declares it. */
  slotCount: number;
  body: Statement[];
}

export type RoutineRole =
  | "top-level"
  /** A static field's initializer, a static block or a static constructor. */
  | "static-initializer"
  /** Assigns the instance fields of a class. */
  | "instance-initializer"
  | "constructor"
  | "method"
  | "getter"
  | "setter"
  | "function"
  /** Takes `this` from where it is written. */
  | "lambda";

export type Expression =
  | Literal
  | Opaque
  | Local
  | Name
  | This
  | Super
  | Member
  | Index
  | Call
  | New
  | Spread
  | FunctionLiteral
  | ClassLiteral
  | ObjectLiteral
  | ListLiteral
  | Assign
  | Logical
  | Conditional
  | Unary
  | Binary
  | Sequence
  | Await
  | Require
  | BoundExpression;

export type Primitive = string | number | boolean | null | undefined;

export interface Literal {
  kind: "literal";
  /** Absent for `undefined`. Numbers are finite. */
  value?: Primitive;
}

/** Something that is not modelled. Its operands run and are used; its result is unknown. */
export interface Opaque {
  kind: "opaque";
  operands: Expression[];
  /** The result is certainly an object, such as a regular expression. */
  isObject?: boolean;
  /** A regular expression, as written: "/a+/g". */
  pattern?: string;
  /** A generator hands out the first operand, or all of its items. */
  yields?: "one" | "all";
}

export interface Local {
  kind: "local";
  /** How many routines outward the variable lives; 0 is the current one. */
  up: number;
  slot: number;
  /** What a never-reassigned local is known to stand for. It serves name resolution and never runs. */
  alias?: Expression;
}

/** A name that is no local. The link step decides what it means. */
export interface Name extends Span {
  kind: "name";
  /** Qualified when a namespace declares it: "Shapes.unit". */
  name: string;
  /** Made by lowering, not written at this place, so never a dependent. */
  implicit?: boolean;
  /** An annotation that decorator metadata reads. Not every build tool emits that read. */
  metadata?: "certain" | "possible";
}

export interface This {
  kind: "this";
}

/** As a callee, the base constructor; as an object, the base's members with the current `this`. */
export interface Super {
  kind: "super";
}

/** Spans the member's name. */
export interface Member extends Span {
  kind: "member";
  object: Expression;
  name: string;
  /** Set on the link written with `?.` and on every later link of the same chain. */
  optional?: boolean;
  implicit?: boolean;
}

export interface Index extends Span {
  kind: "index";
  object: Expression;
  key: Expression;
  optional?: boolean;
}

/** Spans the last name of the callee. */
export interface Call extends Span {
  kind: "call";
  callee: Expression;
  args: Expression[];
  optional?: boolean;
}

/** Spans from `new` to the end of the class name. */
export interface New extends Span {
  kind: "new";
  callee: Expression;
  args: Expression[];
}

/** Stands only among arguments and list items. */
export interface Spread {
  kind: "spread";
  value: Expression;
  /** Only this many items are asked for, as in `const [first] = items`. */
  count?: number;
}

export interface FunctionLiteral {
  kind: "function";
  routine: number;
  /** Written in a loop of the enclosing routine, so it keeps that turn's variables. */
  inLoop?: boolean;
}

/** A class made at run time. Decorators are lowered to calls around it. Spans its name. */
export interface ClassLiteral extends Span {
  kind: "class";
  name: string;
  /** Id of its `TypeSymbol`. */
  type: string;
  base?: Expression;
  /** The constructor; without one the arguments go to the base. */
  construct?: number;
  /** The instance initializer. It runs after the base constructor and before the own one goes on. */
  fields?: number;
  methods: Property[];
  staticMethods: Property[];
  /** Receive the class before `statics` run: its inner name, and the outer one if compiled so. */
  bindings: (Local | Name)[];
  statics: StaticStep[];
}

/** A static field or block. Spans the field's name. */
export interface StaticStep extends Span {
  /** Absent for a block. */
  key?: string | Expression;
  /** Id of the field's `StaticSymbol`. */
  static?: string;
  /** Runs with the class as `this` and returns the field's value. Absent without an initializer. */
  routine?: number;
}

export interface Property {
  role: "value" | "getter" | "setter" | "spread";
  /** Absent for a spread. */
  key?: string | Expression;
  value: Expression;
}

export interface ObjectLiteral {
  kind: "object";
  properties: Property[];
}

export interface ListLiteral {
  kind: "list";
  items: Expression[];
}

/** Spans the target's name. `x++` is `x += 1` with `yieldsOld`. */
export interface Assign extends Span {
  kind: "assign";
  target: Expression;
  /** "+" for `+=`, "??" for `??=`, and so on. Absent for plain assignment. */
  operator?: string;
  value: Expression;
  yieldsOld?: boolean;
}

export interface Logical {
  kind: "logical";
  operator: "&&" | "||" | "??";
  left: Expression;
  right: Expression;
}

export interface Conditional {
  kind: "conditional";
  test: Expression;
  then: Expression;
  otherwise: Expression;
}

export interface Unary {
  kind: "unary";
  operator: "!" | "-" | "+" | "~" | "typeof" | "void" | "delete";
  operand: Expression;
}

/**
 * Operators are spelled and computed as in JavaScript. String templates are chains of "+".
 * "int +" and its like wrap around at 32 bits, and "long +" and its like compute with 64.
 */
export interface Binary {
  kind: "binary";
  operator: string;
  left: Expression;
  right: Expression;
}

/** Runs the statements, then gives the value. Comma, destructuring and throw expressions use it. */
export interface Sequence {
  kind: "sequence";
  steps: Statement[];
  value: Expression;
}

export interface Await extends Span {
  kind: "await";
  value: Expression;
}

/** Loads a module now and gives its exports. */
export interface Require extends Span {
  kind: "require";
  /** Position in the module's `requests`. */
  request: number;
  /** A dynamic import: loads nothing now, and gives a promise. */
  deferred?: boolean;
}

export type Statement =
  | Evaluate
  | Declare
  | If
  | Loop
  | Each
  | Switch
  | Labelled
  | Jump
  | Return
  | Throw
  | Try
  | Lock
  | Load;

export interface Evaluate {
  kind: "evaluate";
  value: Expression;
}

/** Brings a variable to life; unlike an assignment it is no write. Hoisted functions come first. */
export interface Declare {
  kind: "declare";
  target: Local | Name;
  /** When absent the variable becomes `undefined`, unless it already has a value. */
  value?: Expression;
}

export interface If {
  kind: "if";
  test: Expression;
  then: Statement[];
  otherwise?: Statement[];
}

export interface Loop {
  kind: "loop";
  labels?: string[];
  test?: Expression;
  /** The body runs once before the first test. */
  bodyFirst?: boolean;
  body: Statement[];
  update?: Expression;
}

export interface Each {
  kind: "each";
  labels?: string[];
  over: "values" | "keys";
  source: Expression;
  item: Local;
  body: Statement[];
}

/** Cases fall through until a `break`. The default case has no test. */
export interface Switch {
  kind: "switch";
  subject: Expression;
  cases: { test?: Expression; body: Statement[] }[];
}

export interface Labelled {
  kind: "labelled";
  label: string;
  body: Statement[];
}

export interface Jump {
  kind: "break" | "continue";
  label?: string;
}

export interface Return {
  kind: "return";
  value?: Expression;
}

/** Spans the keyword. */
export interface Throw extends Span {
  kind: "throw";
  value?: Expression;
}

export interface Try {
  kind: "try";
  body: Statement[];
  handler?: Statement[];
  finalizer?: Statement[];
}

/** Spans the keyword. */
export interface Lock extends Span {
  kind: "lock";
  gate: Expression;
  body: Statement[];
}

/**
 * Loads a module, between two statements of a module's top level; spans the specifier. Every import
 * and re-export has one, and so has a `require` that certainly runs before anything else of note in
 * its statement. The loader takes these on its own stack, so chains of any length fit.
 */
export interface Load extends Span {
  kind: "load";
  request: number;
}

export type CodeNode = Expression | Statement;
