/** C# bodies as plain data, reduced to what binding needs. Spans are those of the bound nodes. */
import type { Primitive, Span } from "../../model/code";
import type { Body, MethodDeclaration, Parameter } from "./facts";

/** A type as written: "List<int>[]", "var". Text is small, and equal texts resolve only once. */
export type TypeText = string;

export interface NameSyntax extends Span {
  kind: "name";
  name: string;
  typeArguments?: TypeText[];
}

export interface MemberSyntax extends Span {
  kind: "member";
  object: ExpressionSyntax;
  name: string;
  typeArguments?: TypeText[];
}

export interface ArgumentSyntax {
  value: ExpressionSyntax;
  name?: string;
  modifier?: "ref" | "out";
}

export interface LambdaSyntax extends Span {
  kind: "lambda";
  /** Absent for `delegate { }`, which fits any parameter list. */
  parameters?: Parameter[];
  body: Body;
  isAsync?: boolean;
}

export interface SwitchArm {
  /** Absent for `default:`. */
  pattern?: PatternSyntax;
  guard?: ExpressionSyntax;
}

export type ExpressionSyntax =
  | NameSyntax
  | MemberSyntax
  | LambdaSyntax
  | { kind: "literal"; value: Primitive; type: TypeText }
  | { kind: "this" | "base" }
  /** A keyword or `alias::Name` before a dot. */
  | { kind: "type"; type: TypeText }
  /** `subject?.rest`, where the subject stands in `rest` as a "present" node. */
  | { kind: "when-present"; subject: ExpressionSyntax; rest: ExpressionSyntax }
  | { kind: "present" }
  | ({ kind: "call"; callee: ExpressionSyntax; args: ArgumentSyntax[] } & Span)
  | ({ kind: "index"; object: ExpressionSyntax; args: ArgumentSyntax[] } & Span)
  | ({ kind: "new"; type?: TypeText; args: ArgumentSyntax[]; items?: ExpressionSyntax[] } & Span)
  | ({
      kind: "array";
      type?: TypeText;
      sizes: ExpressionSyntax[];
      items?: ExpressionSyntax[];
    } & Span)
  /** `[a, b]`, and `{ a, b }` in an initializer. */
  | ({ kind: "collection" | "braces"; items: ExpressionSyntax[] } & Span)
  | { kind: "spread"; value: ExpressionSyntax }
  | { kind: "tuple" | "anonymous"; items: ArgumentSyntax[] }
  | ({ kind: "with"; value: ExpressionSyntax; items: ExpressionSyntax[] } & Span)
  /** `out var x`, or one variable of a deconstruction. */
  | { kind: "variable"; name: string; type: TypeText }
  | { kind: "assign"; target: ExpressionSyntax; operator?: string; value: ExpressionSyntax }
  | ({ kind: "step"; target: ExpressionSyntax; operator: string; yieldsOld: boolean } & Span)
  | ({ kind: "binary"; operator: string; left: ExpressionSyntax; right: ExpressionSyntax } & Span)
  | ({ kind: "unary"; operator: string; value: ExpressionSyntax } & Span)
  | ({ kind: "cast" | "as"; type: TypeText; value: ExpressionSyntax } & Span)
  | ({ kind: "is"; value: ExpressionSyntax; pattern: PatternSyntax } & Span)
  | {
      kind: "conditional";
      test: ExpressionSyntax;
      then: ExpressionSyntax;
      otherwise: ExpressionSyntax;
    }
  | { kind: "switch"; value: ExpressionSyntax; arms: (SwitchArm & { value: ExpressionSyntax })[] }
  | ({ kind: "await" | "throw"; value: ExpressionSyntax } & Span)
  | ({ kind: "typeof"; type: TypeText } & Span)
  | { kind: "default"; type?: TypeText }
  | ({ kind: "interpolation"; holes: ExpressionSyntax[] } & Span)
  /** Only its operands matter. */
  | { kind: "other"; operands: ExpressionSyntax[]; type?: TypeText };

export type ExpressionOf<Kind extends ExpressionSyntax["kind"]> = ExpressionSyntax & { kind: Kind };

export interface ShapePattern extends Span {
  /** `var x`, `_`, `T x`, `T { P: p } x`, `(a, b)` and `[a, ..]`. */
  kind: "shape";
  type?: TypeText;
  name?: string;
  properties?: { path: ExpressionSyntax; pattern: PatternSyntax }[];
  positions?: PatternSyntax[];
  elements?: PatternSyntax[];
}

export type PatternSyntax =
  | ShapePattern
  /** A bare name is a constant or a type; only binding can tell. */
  | { kind: "constant"; value: ExpressionSyntax }
  | { kind: "relation"; operator: string; value: ExpressionSyntax }
  | { kind: "not"; pattern: PatternSyntax }
  | { kind: "and" | "or"; left: PatternSyntax; right: PatternSyntax };

export interface VariablesSyntax {
  kind: "variables";
  type: TypeText;
  variables: { name: string; value?: ExpressionSyntax }[];
}

export interface CatchSyntax {
  type?: TypeText;
  name?: string;
  filter?: ExpressionSyntax;
  body: StatementSyntax[];
}

export type StatementSyntax =
  | VariablesSyntax
  | { kind: "evaluate"; value: ExpressionSyntax }
  | { kind: "block"; body: StatementSyntax[] }
  | { kind: "function"; method: MethodDeclaration }
  | { kind: "if"; test: ExpressionSyntax; then: StatementSyntax[]; otherwise?: StatementSyntax[] }
  | {
      kind: "loop";
      test?: ExpressionSyntax;
      bodyFirst?: boolean;
      updates: ExpressionSyntax[];
      body: StatementSyntax[];
    }
  | ({
      kind: "foreach";
      item: ExpressionSyntax;
      source: ExpressionSyntax;
      body: StatementSyntax[];
    } & Span)
  | {
      kind: "switch";
      value: ExpressionSyntax;
      sections: (SwitchArm & { body: StatementSyntax[] })[];
    }
  | { kind: "break" | "continue" }
  | { kind: "label"; name: string }
  /** `goto case` has no label. */
  | { kind: "goto"; label?: string; value?: ExpressionSyntax }
  | { kind: "return"; value?: ExpressionSyntax }
  | ({ kind: "yield" | "throw"; value?: ExpressionSyntax } & Span)
  | { kind: "try"; body: StatementSyntax[]; catches: CatchSyntax[]; finalizer?: StatementSyntax[] }
  | ({ kind: "lock"; gate: ExpressionSyntax; body: StatementSyntax[] } & Span)
  /** Without a body it lasts to the end of the block. */
  | ({ kind: "using"; resource: VariablesSyntax; body?: StatementSyntax[] } & Span);

export type StatementOf<Kind extends StatementSyntax["kind"]> = StatementSyntax & { kind: Kind };
