import type { CatchSyntax, StatementOf, StatementSyntax, VariablesSyntax } from "../syntax";
import { readDesignation, readExpression } from "./expressions";
import type { Node } from "./node";
import { readArm } from "./patterns";
import { readMethod } from "./signatures";

export function readBlock(node: Node | undefined): StatementSyntax[] {
  if (!node) return [];
  return readStatements(node.kind === "block" ? node.children : [node]);
}

export function readStatements(nodes: readonly Node[]): StatementSyntax[] {
  const statements: StatementSyntax[] = [];
  for (const outer of nodes) {
    let node: Node | undefined = outer;
    for (; node?.kind === "labeled_statement"; node = node.children[1]) {
      statements.push({ kind: "label", name: node.word });
    }
    if (node && node.kind !== "empty_statement") statements.push(readStatement(node));
  }
  // A copy has no room to spare.
  return statements.slice();
}

function readStatement(node: Node): StatementSyntax {
  const { children } = node;
  const [first, second] = children;
  switch (node.kind) {
    case "expression_statement":
      return { kind: "evaluate", value: readExpression(first) };
    case "local_declaration_statement":
      return readLocalDeclaration(node);
    case "return_statement":
      return first ? { kind: "return", value: readExpression(first) } : { kind: "return" };
    case "if_statement":
      return readIf(node);
    case "block":
      return { kind: "block", body: readBlock(node) };
    case "checked_statement":
    case "unsafe_statement":
      return { kind: "block", body: readBlock(first) };
    case "fixed_statement":
      return { kind: "block", body: [readVariables(first ?? node), ...readBlock(second)] };
    case "while_statement":
      return { kind: "loop", test: readExpression(first), updates: [], body: readBlock(second) };
    case "do_statement": {
      const test = readExpression(second);
      return { kind: "loop", test, bodyFirst: true, updates: [], body: readBlock(first) };
    }
    case "for_statement":
      return readFor(node);
    case "foreach_statement":
      return readForeach(node);
    case "switch_statement":
      return {
        kind: "switch",
        value: readExpression(first),
        sections: (second?.children ?? []).map(readSection),
      };
    case "break_statement":
      return { kind: "break" };
    case "continue_statement":
      return { kind: "continue" };
    case "goto_statement":
      if (!first) return { kind: "goto" };
      return /\bcase\b/.test(first.textSince(node.at))
        ? { kind: "goto", value: readExpression(first) }
        : { kind: "goto", label: first.word };
    case "yield_statement":
      return { kind: "yield", ...node.wordSpan, ...(first && { value: readExpression(first) }) };
    case "throw_statement":
      return { kind: "throw", ...node.wordSpan, ...(first && { value: readExpression(first) }) };
    case "try_statement": {
      const finalizer = node.child("finally_clause");
      return {
        kind: "try",
        body: readBlock(first),
        catches: node.all("catch_clause").map(readCatch),
        ...(finalizer && { finalizer: readBlock(finalizer.children[0]) }),
      };
    }
    case "lock_statement":
      return {
        kind: "lock",
        ...node.wordSpan,
        gate: readExpression(first),
        body: readBlock(second),
      };
    case "using_statement": {
      const resource: VariablesSyntax =
        first?.kind === "variable_declaration"
          ? readVariables(first)
          : {
              kind: "variables",
              type: "var",
              variables: [{ name: "<resource>", value: readExpression(first) }],
            };
      return { kind: "using", ...node.wordSpan, resource, body: readBlock(second) };
    }
    case "local_function_statement":
      return { kind: "function", method: readMethod(node) };
    default:
      return { kind: "block", body: [] };
  }
}

export function readVariables(declaration: Node): VariablesSyntax {
  const variables = declaration.all("variable_declarator").map((declarator) => {
    const value = declarator.children.length > 1 ? declarator.children.at(-1) : undefined;
    const name = declarator.word;
    return value && value.kind !== "bracketed_argument_list"
      ? { name, value: readExpression(value) }
      : { name };
  });
  return { kind: "variables", type: declaration.children[0]?.type ?? "var", variables };
}

function readLocalDeclaration(node: Node): StatementSyntax {
  const declaration = node.children.at(-1) ?? node;
  const variables = readDeclaration(declaration);
  if (variables.kind !== "variables" || declaration.at === node.at) return variables;
  const isUsing = declaration.textSince(node.at).includes("using");
  return isUsing ? { kind: "using", ...node.wordSpan, resource: variables } : variables;
}

/** The grammar takes `var (a, b) = pair` for a declaration too. */
function readDeclaration(declaration: Node): StatementSyntax {
  const [name, value] = declaration.children[1]?.children ?? [];
  if (name?.kind !== "tuple_pattern") return readVariables(declaration);
  const target = readDesignation(name, "var");
  return { kind: "evaluate", value: { kind: "assign", target, value: readExpression(value) } };
}

/** Past this length a run of `else if` is laid out flat, with jumps to its end, so that it is no longer deep. */
const LONGEST_NESTED_RUN = 50;

function readIf(node: Node): StatementSyntax {
  const branches: StatementOf<"if">[] = [];
  let rest: Node | undefined = node;
  for (; rest?.kind === "if_statement"; rest = rest.children[2]) {
    const [test, then] = rest.children;
    branches.push({ kind: "if", test: readExpression(test), then: readBlock(then) });
  }
  const otherwise = rest && readBlock(rest);
  if (branches.length > LONGEST_NESTED_RUN) {
    const label = `<end ${node.at}>`;
    for (const { then } of branches) then.push({ kind: "goto", label });
    const last: StatementSyntax = { kind: "block", body: otherwise ?? [] };
    return { kind: "block", body: [...branches, last, { kind: "label", name: label }] };
  }
  const [nested = { kind: "block", body: [] }] =
    branches.reduceRight<StatementSyntax[] | undefined>(
      (next, branch) => [next ? { ...branch, otherwise: next } : branch],
      otherwise,
    ) ?? [];
  return nested;
}

function readFor(node: Node): StatementSyntax {
  const start = node
    .field("initializer")
    .map((part): StatementSyntax =>
      part.kind === "variable_declaration"
        ? readDeclaration(part)
        : { kind: "evaluate", value: readExpression(part) },
    );
  const [test] = node.field("condition");
  const loop: StatementSyntax = {
    kind: "loop",
    ...(test && { test: readExpression(test) }),
    updates: node.field("update").map(readExpression),
    body: readBlock(node.children.at(-1)),
  };
  return { kind: "block", body: [...start, loop] };
}

function readForeach(node: Node): StatementSyntax {
  const [body, source, item = node, type] = node.children.toReversed();
  return {
    kind: "foreach",
    ...node.wordSpan,
    item: type ? readDesignation(item, type.type) : readExpression(item),
    source: readExpression(source),
    body: readBlock(body),
  };
}

function readSection(node: Node): StatementOf<"switch">["sections"][number] {
  if (node.word !== "case") return { body: readStatements(node.children) };
  const arm = readArm(node);
  return { ...arm, body: readStatements(node.children.slice(arm.guard ? 2 : 1)) };
}

function readCatch(node: Node): CatchSyntax {
  const [type, name] = node.child("catch_declaration")?.children ?? [];
  const filter = node.child("catch_filter_clause");
  return {
    ...(type && { type: type.type }),
    ...(name && { name: name.word }),
    ...(filter && { filter: readExpression(filter.children[0]) }),
    body: readBlock(node.child("block")),
  };
}
