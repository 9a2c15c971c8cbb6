import type { ExpressionSyntax, PatternSyntax } from "../syntax";
import type { Token } from "./operators";

/** Loosest first. */
const LEVELS = [
  "= += -= *= /= %= &= |= ^= <<= >>= >>>= ??=",
  "?",
  "??",
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== !=",
  "< > <= >= is as",
  "<< >> >>>",
  "+ -",
  "* / %",
  "switch",
  "..",
];
const PRECEDENCE = new Map(
  LEVELS.flatMap((level, rank) => level.split(" ").map((operator) => [operator, rank] as const)),
);
const ASSIGNMENT = 0;
const COALESCING = 2;
const SHIFT = 10;
const UNARY = LEVELS.length;
/** A longer run of operators keeps only its operands, since later steps recurse into the result. */
const LONGEST_RUN = 200;

export function applyPrecedence(tokens: readonly Token[]): ExpressionSyntax {
  const reader = new TokenReader(tokens);
  return reader.withLeftovers(reader.expression(ASSIGNMENT));
}

export function applyPatternPrecedence(tokens: readonly Token[]): PatternSyntax {
  // After `case` a constant may be any expression, such as `Flags.A | Flags.B`.
  return new TokenReader(tokens, COALESCING).pattern();
}

class TokenReader {
  private position = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly constantLevel = SHIFT,
  ) {}

  /** Only broken code leaves tokens over. Their operands are still uses of names. */
  withLeftovers(value: ExpressionSyntax): ExpressionSyntax {
    if (this.position === this.tokens.length) return value;
    const rest = this.tokens.slice(this.position);
    const operands = rest.flatMap((token) => (token.role === "operand" ? token.value : []));
    return { kind: "other", operands: [value, ...operands] };
  }

  expression(level: number): ExpressionSyntax {
    let left = this.unary();
    for (let length = 0; ; length++) {
      const token = this.tokens[this.position];
      if (token?.role !== "infix" && token?.role !== "suffix") return left;
      const rank = PRECEDENCE.get(token.operator) ?? SHIFT;
      if (rank < level) return left;
      this.position++;
      if (token.role === "suffix") left = this.links(token.wrap(left));
      else if (length < LONGEST_RUN) left = this.infix(left, token, rank);
      else left = appendOperand(left, this.expression(rank + 1), token.operator);
    }
  }

  private infix(
    left: ExpressionSyntax,
    { operator, at, end, middle }: Token & { role: "infix" },
    rank: number,
  ): ExpressionSyntax {
    if (operator === "is") return { kind: "is", at, end, value: left, pattern: this.pattern() };
    const right = this.expression(middle ? ASSIGNMENT : rank <= COALESCING ? rank : rank + 1);
    if (middle) return { kind: "conditional", test: left, then: middle, otherwise: right };
    if (rank !== ASSIGNMENT) return { kind: "binary", at, end, operator, left, right };
    return assignment(left, operator.slice(0, -1), right);
  }

  private unary(): ExpressionSyntax {
    const token = this.tokens[this.position];
    if (token?.role !== "prefix" && token?.role !== "operand")
      return { kind: "other", operands: [] };
    this.position++;
    if (token.role === "operand") return this.links(token.value);
    return token.wrap(this.expression(token.operator === "throw" ? COALESCING : UNARY));
  }

  private links(start: ExpressionSyntax): ExpressionSyntax {
    let value = start;
    for (let token = this.tokens[this.position]; token?.role === "link";) {
      this.position++;
      if (token.isConditional) {
        const rest = this.links(token.wrap({ kind: "present" }));
        return { kind: "when-present", subject: value, rest };
      }
      value = token.wrap(value);
      token = this.tokens[this.position];
    }
    return value;
  }

  pattern(kind: "or" | "and" = "or"): PatternSyntax {
    const next = (): PatternSyntax => (kind === "or" ? this.pattern("and") : this.simplePattern());
    let left = next();
    while (this.acceptCombinator(kind)) left = { kind, left, right: next() };
    return left;
  }

  private simplePattern(): PatternSyntax {
    if (this.acceptCombinator("not")) return { kind: "not", pattern: this.simplePattern() };
    const token = this.tokens[this.position];
    if (token?.role !== "pattern" && token?.role !== "combinator") {
      return { kind: "constant", value: this.expression(this.constantLevel) };
    }
    this.position++;
    if (token.role === "pattern") return token.pattern;
    return { kind: "relation", operator: token.operator, value: this.expression(SHIFT) };
  }

  private acceptCombinator(operator: string): boolean {
    const token = this.tokens[this.position];
    return token?.role === "combinator" && token.operator === operator && ++this.position > 0;
  }
}

/** `a?.b = c` assigns only when `a` is there. */
function assignment(
  target: ExpressionSyntax,
  operator: string,
  value: ExpressionSyntax,
): ExpressionSyntax {
  if (target.kind === "when-present") {
    return { ...target, rest: assignment(target.rest, operator, value) };
  }
  return operator ? { kind: "assign", target, operator, value } : { kind: "assign", target, value };
}

/** What `&&` and `||` might skip stays behind a condition. */
function appendOperand(
  run: ExpressionSyntax,
  right: ExpressionSyntax,
  operator: string,
): ExpressionSyntax {
  const unknown: ExpressionSyntax = { kind: "other", operands: [] };
  const operand: ExpressionSyntax = ["&&", "||"].includes(operator)
    ? { kind: "conditional", test: unknown, then: right, otherwise: unknown }
    : right;
  if (run.kind !== "other") return { kind: "other", operands: [run, operand] };
  run.operands.push(operand);
  return run;
}
