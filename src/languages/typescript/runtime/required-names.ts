/**
 * `const { name } = require("./other")` in an import cycle may take `undefined`, and keeps it for
 * good. That is an import, so what the module then does with the name decides how bad it is.
 */
import { evaluate } from "../../../analysis/simulate/interpret/expressions";
import { writeCell } from "../../../analysis/simulate/observe/storage";
import { Unready } from "../../../analysis/simulate/observe/unready";
import { walk } from "../../../analysis/walk";
import type { Expression, Name, Statement } from "../../../model/code";
import type { ModuleInstance } from "./module-instance";

/** False for any other statement, which it leaves alone. */
export function declareRequiredName(instance: ModuleInstance, statement: Statement): boolean {
  if (statement.kind !== "declare") return false;
  const { target, value } = statement;
  if (target.kind !== "name" || !isImportedMember(value)) return false;
  const cell = instance.cell(target);
  if (!cell || cell.variable?.static) return false;

  const { machine } = instance;
  const taken = evaluate(machine, value);
  if (taken instanceof Unready) {
    // The first use that start-up makes of it settles the doubt.
    taken.isUseInDoubt = true;
    taken.wasProbed = !isMentioned(instance, target);
    machine.memory.write(cell, taken);
  } else {
    writeCell(machine, cell, taken, target);
  }
  return true;
}

function isImportedMember(value: Expression | undefined): value is Expression {
  if (value?.kind !== "member") return false;
  const { object } = value;
  return (object.kind === "local" ? object.alias : object)?.kind === "require";
}

function isMentioned({ file, loader }: ModuleInstance, declared: Name): boolean {
  loader.inspectAll(file);
  let isFound = false;
  for (const { body } of file.routines) {
    walk(body, (node) => {
      isFound ||= node.kind === "name" && node.name === declared.name && node.at !== declared.at;
    });
  }
  return isFound;
}
