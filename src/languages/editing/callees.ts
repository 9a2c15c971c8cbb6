/** The routines that a call runs, as far as names show. It is quicker and rougher than simulating. */
import { lineageOf } from "../../analysis/patterns/hierarchy";
import { sourcesOf } from "../../analysis/patterns/locals";
import type { Call, CodeNode, Expression, Routine } from "../../model/code";
import type { Program, TypeSymbol } from "../../model/program";

/** Empty for a node that is no call, and for code that is not in the program. */
export function calleesOf(program: Program, node: CodeNode, routine: Routine): Routine[] {
  if (node.kind === "invoke") return [node.target];
  if (node.kind === "create") return node.target ? [node.target] : [];
  if (node.kind === "new") {
    const type = program.resolve(node, routine);
    if (type?.kind === "type") return constructorsOf(program, type);
  }
  if (node.kind !== "call" && node.kind !== "new") return [];
  return sourcesOf(node.callee, routine).flatMap((callee) =>
    callee.kind === "call"
      ? madeBy(program, callee, routine)
      : routinesOf(program, callee, routine),
  );
}

/** The functions written among a call's arguments. A constructor nearly always keeps them for later. */
export function callbacksOf(program: Program, node: CodeNode, routine: Routine): Routine[] {
  if (!("args" in node) || node.kind === "new" || node.kind === "create") return [];
  return node.args.flatMap((argument) => writtenAs(program, argument, routine.file));
}

/** As in `@decorator()`, the callee is one of the functions that a factory makes. */
function madeBy(program: Program, factory: Call, routine: Routine): Routine[] {
  return routinesOf(program, factory.callee, routine).flatMap(({ file, index }) =>
    (program.file(file)?.routines ?? []).filter(({ parent }) => parent === index),
  );
}

function routinesOf(program: Program, callee: Expression, routine: Routine): Routine[] {
  const symbol = program.resolve(callee, routine);
  if (symbol?.kind === "routine") return [symbol.routine];
  if (symbol?.kind === "static" && symbol.initializer) {
    return writtenAs(program, symbol.initializer.value, symbol.file);
  }
  if (callee.kind !== "member" || callee.object.kind !== "this") {
    return writtenAs(program, callee, routine.file);
  }
  return (program.file(routine.file)?.routines ?? []).filter(
    ({ owner, name }) => owner === routine.owner && name.split(".").at(-1) === callee.name,
  );
}

function writtenAs(program: Program, value: Expression, file: string): Routine[] {
  const found = value.kind === "function" && program.file(file)?.routines[value.routine];
  return found ? [found] : [];
}

function constructorsOf(program: Program, type: TypeSymbol): Routine[] {
  return lineageOf(type).flatMap(({ file, id }) =>
    (program.file(file)?.routines ?? []).filter(
      ({ owner, role }) =>
        owner === id && (role === "constructor" || role === "instance-initializer"),
    ),
  );
}
