/** Chains such as `registry.items.push`, and the statements that change what they lead to. */
import { walk } from "../../analysis/walk";
import type { CodeNode, Expression, Routine } from "../../model/code";
import type { FileFacts } from "../../model/facts";

const MUTATING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|enqueue|dequeue|next|put|insert|append|(try)?(set|add|remove|delete|clear|reset|update|register|configure|increment).*)$/i;

export interface Mutation {
  /** The object that changes, or the variable that is assigned. */
  target: Expression;
  routine: Routine;
}

const mutationsByFile = new WeakMap<FileFacts, Mutation[]>();

export function mutationsIn(file: FileFacts): Mutation[] {
  const known = mutationsByFile.get(file);
  if (known) return known;
  const mutations: Mutation[] = [];
  for (const routine of file.routines) {
    walk(routine.body, (node) => {
      const target = mutatedBy(node);
      if (target) mutations.push({ target, routine });
    });
  }
  mutationsByFile.set(file, mutations);
  return mutations;
}

export function mutatedBy(node: CodeNode): Expression | undefined {
  if (node.kind === "assign") return node.target;
  if (node.kind === "unary" && node.operator === "delete") return node.operand;
  const name = calledName(node);
  const isMutator = name === "Object.assign" || MUTATING_METHOD.test(lastName(name));
  return isMutator ? subjectOf(node) : undefined;
}

/** "console.log", "Console.WriteLine"; empty for what is no call. */
export function calledName(node: CodeNode): string {
  if (node.kind === "library") return node.operation;
  if (node.kind === "invoke") return node.target.name;
  return node.kind === "call" ? dottedName(node.callee) : "";
}

/** The type that the node makes an object of; empty for any other node. */
export function createdName(node: CodeNode): string {
  if (node.kind === "new") return dottedName(node.callee);
  return node.kind === "create" && node.type.kind === "external" ? node.type.name : "";
}

/** What a call works on: its receiver, or the first argument of a library's function. */
export function subjectOf(node: CodeNode): Expression | undefined {
  if (node.kind === "library") return node.args[0];
  if (node.kind === "invoke") return node.receiver;
  if (node.kind !== "call" || node.callee.kind !== "member") return undefined;
  return /^(Object|Reflect)\.\w+$/.test(calledName(node)) ? node.args[0] : node.callee.object;
}

export function dottedName(node: Expression): string {
  if (node.kind === "member") return `${dottedName(node.object)}.${node.name}`;
  return node.kind === "name" ? node.name : "";
}

export function lastName(dotted: string): string {
  return dotted.slice(dotted.lastIndexOf(".") + 1);
}

/** `a.b[c]` gives itself, `a.b` and `a`. */
export function linksOf(node: Expression): Expression[] {
  return node.kind === "member" || node.kind === "index" ? [node, ...linksOf(node.object)] : [node];
}
