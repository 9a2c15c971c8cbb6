import { ts } from "ts-morph";
import { Refusal } from "../../editing/language-fixes";
import { subclassesOf } from "./declarations";
import { findClassUses } from "./class-uses";
import type { Draft } from "./draft";
import type { Field } from "./find-field";
import { hasModifier, isAccess, unwrap, withWrappers } from "./syntax";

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
    (!symbol.isReadonly && findClassUses(project, symbol.owner).isWrittenByKey);
  if (receivers.length === 0 && !isWrittenUnseen) return undefined;
  const mayGoThroughSubclass = isWrittenUnseen || receivers.some((name) => name !== className);
  return subclasses.length > 0 && mayGoThroughSubclass && !key.startsWith("#") ? "own" : "shared";
}

function findWrites(draft: Draft, { symbol, assignment }: Field): ts.AccessExpression[] {
  const { context } = draft;
  const info = context.request.snapshot.analysis.statics.find(({ id }) => id === symbol.id);
  return (info?.dependents ?? []).flatMap(({ access, location }) => {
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
