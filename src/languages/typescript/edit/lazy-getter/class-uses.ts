/** Ways to write a class's statics that do not name them, and so would pass a getter by. */
import type { CodeNode, Expression } from "../../../../model/code";
import { calledName } from "../../../editing/code-paths";
import { onceForEachClass, walkCodeAround } from "./class-mentions";

export interface ClassUses {
  /** `Class[key] = value` may write any of its statics. */
  isWrittenByKey: boolean;
  /** Keys written through `this` in a base, or `this.constructor`, whose class depends on the caller. */
  writtenKeys: Set<string>;
  /** It is given to a function or stored, and so goes by another name. */
  isPassedOn: boolean;
}

export const findClassUses = onceForEachClass((project, type): ClassUses => {
  const uses: ClassUses = { isWrittenByKey: false, writtenKeys: new Set(), isPassedOn: false };
  walkCodeAround(project, type, (node, routine, isClass) => {
    if (node.kind === "assign" && "object" in node.target && isClass(node.target.object)) {
      const { target } = node;
      const written = project.program.resolve(target, routine);
      if (target.kind === "index") uses.isWrittenByKey = true;
      else if (written?.kind !== "static" || written.owner !== type)
        uses.writtenKeys.add(target.name);
    }
    uses.isPassedOn ||= valuesTakenBy(node).some(isClass);
    if (node.kind === "call" && calledName(node) === "Reflect.set") {
      uses.isWrittenByKey ||= node.args.slice(0, 1).some(isClass);
    }
  });
  return uses;
});

function valuesTakenBy(node: CodeNode): readonly Expression[] {
  if (node.kind === "call" || node.kind === "new") return node.args;
  if (node.kind === "list") return node.items;
  if (node.kind === "object") return node.properties.map(({ value }) => value);
  const isKept = node.kind === "return" || node.kind === "assign" || node.kind === "declare";
  return isKept && node.value && node.value.kind !== "class" ? [node.value] : [];
}
