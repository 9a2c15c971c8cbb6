import { ts } from "ts-morph";
import type { FileChange } from "../../../../model/fixes";
import type { Location } from "../../../../model/results";
import { Refusal } from "../../../editing/language-fixes";
import type { FixContext } from "../context";
import { Draft } from "../draft";
import { findAll } from "../syntax";

/** `import { type A }` can still load its module, and `import type { A }` never does. */
export function importTypesOnly(context: FixContext, load: Location): FileChange[] {
  const draft = new Draft(context);
  const source = context.source(load.file);
  const statement = ts.findAncestor(source.nodeAt(load), ts.isStatement);
  const isName = (node: ts.Node): node is ts.ImportOrExportSpecifier =>
    ts.isImportOrExportSpecifier(node);
  const names = statement ? findAll(statement, isName) : [];
  if (!names[0]) throw new Refusal(`The import at ${load.file}:${load.line} names no types.`);
  draft.insert(source.path, names[0].parent.getStart(), "type ");
  for (const each of names) {
    draft.replace(source.path, each.getStart(), (each.propertyName ?? each.name).getStart(), "");
  }
  return draft.changes();
}
