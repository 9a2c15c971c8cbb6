import { ts } from "ts-morph";
import { walk } from "../../../../analysis/walk";
import type { Routine } from "../../../../model/code";
import type { TypeSymbol } from "../../../../model/program";
import { Refusal } from "../../../editing/language-fixes";
import { infoOf } from "../../../editing/static-info";
import { subclassesOf } from "../declarations";
import { findClassUses } from "./class-uses";
import type { Draft } from "../draft";
import type { Field } from "./find-field";
import { hasModifier, isAccess, unwrap, withWrappers } from "../syntax";
import type { TypeScriptProject } from "../typescript-project";

/** "shared" stores the value where the getter finds it; "own" gives it to the class written to. */
export type Setter = "shared" | "own";

/** Undefined when nothing can write the field. */
export function chooseSetter(draft: Draft, field: Field, className: string): Setter | undefined {
  const { request, project } = draft.context;
  const { symbol, key, declaration } = field;
  if (!symbol.owner) return undefined;
  const receivers = findWrites(draft, field).map((write) => unwrap(write.expression).getText());
  const subclasses = subclassesOf(draft, symbol.owner);
  // Compiled for older targets, a subclass's field of the same name is such a write too.
  const isRedeclared = request.program.statics.some(
    ({ owner, name }) => owner && subclasses.includes(owner) && name.endsWith(`.${key}`),
  );
  if (isRedeclared && !symbol.isPrivate) return "own";

  const isOpen = !symbol.isReadonly && !symbol.isPrivate && project.isPublished(symbol.owner);
  const isWrittenUnseen =
    isOpen ||
    (declaration && hasModifier(declaration, ts.SyntaxKind.AccessorKeyword)) ||
    (!symbol.isReadonly && mayBeWrittenUnderAnotherName(project, symbol.owner, key));
  if (receivers.length === 0 && !isWrittenUnseen) return undefined;
  const mayGoThroughSubclass = isWrittenUnseen || receivers.some((name) => name !== className);
  return subclasses.length > 0 && mayGoThroughSubclass && !key.startsWith("#") ? "own" : "shared";
}

function mayBeWrittenUnderAnotherName(
  project: TypeScriptProject,
  owner: TypeSymbol,
  key: string,
): boolean {
  const { isWrittenByKey, writtenKeys, isPassedOn } = findClassUses(project, owner);
  if (key.startsWith("#")) return writtenKeys.has(key);
  if (isWrittenByKey || writtenKeys.has(key)) return true;
  const { program, snapshot } = project;
  const writesKey = (routine: Routine): boolean => {
    let writes = false;
    walk(routine.body, (node) => {
      if (node.kind !== "assign" || node.target.kind !== "member") return;
      const { target } = node;
      writes ||=
        target.name === key && target.object.kind !== "this" && !program.resolve(target, routine);
    });
    return writes;
  };
  return (
    isPassedOn &&
    program.files.some(
      ({ path, routines }) =>
        snapshot.readFile(path)?.includes(`.${key}`) && routines.some(writesKey),
    )
  );
}

function findWrites(draft: Draft, { symbol, assignment }: Field): ts.AccessExpression[] {
  const { context } = draft;
  return infoOf(context.request.snapshot, symbol).dependents.flatMap(({ access, location }) => {
    if (access !== "write") return [];
    const source = context.source(location.file);
    const write = ts.findAncestor(source.nodeAt(location), isAccess);
    if (!write || ts.findAncestor(write, (node) => node === assignment)) return [];
    if (ts.isDeleteExpression(withWrappers(write).parent)) {
      throw new Refusal(
        `'${symbol.name}' is deleted at ${source.describePlace(write)}, which needs a field.`,
      );
    }
    return [write];
  });
}
