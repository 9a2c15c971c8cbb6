import type { Node } from "web-tree-sitter";
import type { FileChange } from "../../../model/fixes";
import type { EditSet } from "../../editing/edit-set";
import { indentAt, joinLines } from "../../editing/layout";
import type { Declaration } from "./declaration";
import { replaceMember } from "./property";
import type { Sources } from "./sources";
import { branchAt, standsAlone, withComments } from "./text";

/**
 * The ways to put a `Lazy<T>` or `ThreadLocal<T>` field in a declaration's place. The wrapper has an
 * initializer itself, so if an earlier one reaches it, it has to move above them all.
 * `removed` is a member that `editUses` deletes.
 */
export function placeWrapper(
  declaration: Declaration,
  lines: readonly string[],
  sources: Sources,
  editUses: (edits: EditSet) => void,
  removed?: Node,
): FileChange[][] {
  const { source, member } = declaration;
  const inPlace = sources.newEdits();
  editUses(inPlace);
  replaceMember(inPlace, declaration, lines);

  const top = member.parent?.namedChildren.find((node) => !removed?.equals(node));
  const canMove =
    top && !top.equals(member) && standsAlone(source, member) && standsAlone(source, top);
  if (!canMove || branchAt(source, top.startIndex) !== branchAt(source, member.startIndex))
    return [inPlace.changes()];
  const { path, text, layout } = source;
  const onTop = sources.newEdits();
  editUses(onTop);
  const block = withComments(source, member);
  const indent = indentAt(text, top.startIndex);
  const moved =
    text.slice(block.at, member.startIndex) +
    joinLines(lines, indent, layout) +
    text.slice(member.endIndex, block.end);
  onTop.insert(path, withComments(source, top).at, moved + layout.lineEnd + indent);
  onTop.remove(source.path, block);
  return [inPlace.changes(), onTop.changes()];
}
