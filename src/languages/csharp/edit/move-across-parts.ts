import type { FileChange } from "../../../model/fixes";
import type { Requirement } from "../../editing/dependency-order";
import { Refusal } from "../../editing/language-fixes";
import { indentAt } from "../../editing/layout";
import { simpleNamesIn } from "./nodes";
import type { Initializer } from "./reorder";
import { firstThatApply, type Source, type Sources } from "./sources";
import { branchAt, copyFor, standsAlone, withComments } from "./text";

/** The parts of a partial class have no order among them, so the two declarations must share one. */
export function moveAcrossParts(
  wanted: readonly Requirement<Initializer>[],
  sources: Sources,
): FileChange[][] {
  if (wanted.some(({ first }) => first.node.type === "expression_statement")) {
    throw new Refusal("The statements to reorder are not in one static constructor.");
  }
  const moveAll = (direction: "up" | "down"): FileChange[][] => {
    const edits = sources.newEdits();
    const moved = new Set<string>();
    // What a later finding needs may be needed by an earlier one's subject, so it goes in first.
    for (const { first, then } of wanted.toReversed()) {
      const [from, to] = direction === "up" ? [first, then] : [then, first];
      const anchor = direction === "up" ? finalReader(to, wanted) : to;
      const key = `${from.source.path}:${from.node.startIndex}`;
      if (moved.has(key)) continue;
      moved.add(key);
      refuseIfUnsafe(from, anchor);
      const { path, text, layout } = anchor.source;
      const block = withComments(from.source, from.node);
      const beside = withComments(anchor.source, anchor.node);
      const indent = indentAt(text, beside.at);
      const copy = copyFor(from.source, from.node, indent, block).replace(/\r?\n/g, layout.lineEnd);
      edits.remove(from.source.path, block);
      if (direction === "up") edits.insert(path, beside.at, copy + layout.lineEnd + indent);
      else edits.insert(path, beside.end, layout.lineEnd + indent + copy);
    }
    return [edits.changes()];
  };
  return firstThatApply([() => moveAll("up"), () => moveAll("down")]);
}

/** A reader that is itself being moved takes what it needs along. */
function finalReader(
  reader: Initializer,
  wanted: readonly Requirement<Initializer>[],
): Initializer {
  const move = wanted.find(
    ({ first }) => first.source === reader.source && first.node.equals(reader.node),
  );
  return move
    ? finalReader(
        move.then,
        wanted.filter((each) => each !== move),
      )
    : reader;
}

function refuseIfUnsafe(from: Initializer, to: Initializer): void {
  for (const { source, node } of [from, to]) {
    if (!standsAlone(source, node))
      throw new Refusal(`The code to move in ${source.path} shares a line with other code.`);
    if (branchAt(source, node.startIndex) >= 0)
      throw new Refusal("The declaration would have to move into or out of an #if.");
  }
  const available = usingsOf(to.source);
  const missing = usingsOf(from.source).find((using) => !available.includes(using));
  const namesOnlyItself = simpleNamesIn(from.node).length === 1;
  if (missing && !namesOnlyItself)
    throw new Refusal(
      `The declaration may need '${missing}', which ${to.source.path} does not have.`,
    );
  const hasLineBreakInString = from.node
    .descendantsOfType(["verbatim_string_literal", "raw_string_literal"])
    .some(({ text }) => text.includes("\n"));
  if (hasLineBreakInString && from.source.layout.lineEnd !== to.source.layout.lineEnd) {
    throw new Refusal(
      "The files have different line ends, which would change a string in the declaration.",
    );
  }
}

function usingsOf({ root }: Source): string[] {
  return root.descendantsOfType("using_directive").map(({ text }) => text.replace(/\s+/g, " "));
}
