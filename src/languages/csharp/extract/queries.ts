/** Turns a query into the method calls that the compiler makes of it. */
import type { Span } from "../../../model/code";
import type { ExpressionSyntax, StatementSyntax } from "../syntax";
import { readExpression } from "./expressions";
import type { Node } from "./node";

/** With several range variables, each element is a tuple of them. */
interface Query {
  source: ExpressionSyntax;
  variables: string[];
}

const ROW = "<row>";

export function readQuery(node: Node): ExpressionSyntax {
  const [from = node, ...clauses] = node.children;
  const { name, source } = readSource(from, from.children);
  return clauses.reduce(applyClause, { source, variables: [name] }).source;
}

/** `[Type] name in source` */
function readSource(
  clause: Node,
  parts: readonly Node[],
): { name: string; source: ExpressionSyntax } {
  const [value, name, type] = parts.toReversed();
  const source = readExpression(value);
  return {
    name: name?.word ?? "",
    source: type ? call(clause.wordSpan, source, "Cast", [], type.type) : source,
  };
}

function applyClause({ source, variables }: Query, clause: Node): Query {
  if (clause.kind === "identifier") return { source, variables: [clause.word] };
  const span = clause.wordSpan;
  const parts = clause.children;
  const over = (body: Node | undefined): ExpressionSyntax =>
    lambda(span, variables, [], readExpression(body));
  const next = (method: string, args: ExpressionSyntax[], added: string[] = []): Query => ({
    source: call(span, source, method, args),
    variables: [...variables, ...added],
  });
  const widen = (name: string): ExpressionSyntax =>
    lambda(span, variables, [name], row([...variables, name].map((each) => named(span, each))));

  switch (clause.kind) {
    case "where_clause":
      return next("Where", [over(parts[0])]);
    case "select_clause":
      return next("Select", [over(parts[0])]);
    case "group_clause":
      return next("GroupBy", [over(parts[1]), over(parts[0])]);
    case "order_by_clause": {
      const ordered = parts.reduce((sorted, key, index) => {
        const direction = key.tokenAt(key.end).text === "descending" ? "Descending" : "";
        return call(span, sorted, (index === 0 ? "OrderBy" : "ThenBy") + direction, [over(key)]);
      }, source);
      return { source: ordered, variables };
    }
    case "let_clause": {
      const items = [...variables.map((name) => named(span, name)), readExpression(parts[1])];
      return next("Select", [lambda(span, variables, [], row(items))], [parts[0]?.word ?? ""]);
    }
    case "from_clause": {
      const inner = readSource(clause, parts);
      const collection = lambda(span, variables, [], inner.source);
      return next("SelectMany", [collection, widen(inner.name)], [inner.name]);
    }
    default: {
      const group = clause.child("join_into_clause")?.children[0]?.word;
      const header = group === undefined ? parts : parts.slice(0, -1);
      const inner = readSource(clause, header.slice(0, -2));
      const innerKey = lambda(span, [inner.name], [], readExpression(header.at(-1)));
      const name = group ?? inner.name;
      const args = [inner.source, over(header.at(-2)), innerKey, widen(name)];
      return next(group === undefined ? "Join" : "GroupJoin", args, [name]);
    }
  }
}

function lambda(
  span: Span,
  variables: string[],
  further: string[],
  value: ExpressionSyntax,
): ExpressionSyntax {
  const names = variables.length === 1 ? variables : [ROW];
  const parameters = [...names, ...further].map((name) => ({ name }));
  if (variables.length === 1) return { kind: "lambda", ...span, parameters, body: value };
  const target = row(variables.map((name) => ({ kind: "variable", name, type: "var" })));
  const body: StatementSyntax[] = [
    { kind: "evaluate", value: { kind: "assign", target, value: named(span, ROW) } },
    { kind: "return", value },
  ];
  return { kind: "lambda", ...span, parameters, body };
}

function call(
  span: Span,
  object: ExpressionSyntax,
  name: string,
  values: ExpressionSyntax[],
  typeArgument?: string,
): ExpressionSyntax {
  const typeArguments = typeArgument === undefined ? {} : { typeArguments: [typeArgument] };
  const callee: ExpressionSyntax = { kind: "member", ...span, object, name, ...typeArguments };
  return { kind: "call", ...span, callee, args: values.map((value) => ({ value })) };
}

function row(values: ExpressionSyntax[]): ExpressionSyntax {
  return { kind: "tuple", items: values.map((value) => ({ value })) };
}

function named(span: Span, name: string): ExpressionSyntax {
  return { kind: "name", ...span, name };
}
