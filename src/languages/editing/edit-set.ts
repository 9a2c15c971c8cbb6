import { compareText } from "../../analysis/locations";
import type { Span } from "../../model/code";
import type { FileChange, TextEdit } from "../../model/fixes";
import type { Snapshot } from "../../model/snapshot";
import { Refusal } from "./language-fixes";
import { endOfLine, withOwnSpace } from "./layout";

/** Collects edits in any order, all against the analyzed text. */
export class EditSet {
  private readonly editsByFile = new Map<string, TextEdit[]>();

  constructor(private readonly snapshot: Pick<Snapshot, "readFile">) {}

  /** Insertions at one offset keep their order. The same edit made twice counts once. */
  replace(file: string, at: number, end: number, text: string): void {
    const edits = this.editsByFile.get(file) ?? [];
    this.editsByFile.set(file, edits);
    if (edits.some((edit) => edit.at === at && edit.end === end && edit.text === text)) return;
    edits.push({ at, end, text });
  }

  insert(file: string, at: number, text: string): void {
    this.replace(file, at, at, text);
  }

  /** Deletes code, and the lines that this leaves empty. */
  remove(file: string, span: Span): void {
    const { at, end } = withOwnSpace(readSource(this.snapshot, file), span);
    this.replace(file, at, end, "");
  }

  /** Whether an edit already replaces the text on both sides of the offset. */
  replaces(file: string, offset: number): boolean {
    return (this.editsByFile.get(file) ?? []).some(({ at, end }) => at < offset && offset < end);
  }

  /** The text of a range with the edits made in it so far, which are taken out of the set. */
  take(file: string, at: number, end: number): string {
    const edits = this.editsByFile.get(file) ?? [];
    const inside = edits.filter((edit) => edit.at >= at && edit.end <= end);
    this.editsByFile.set(
      file,
      edits.filter((edit) => !inside.includes(edit)),
    );
    const before = readSource(this.snapshot, file).slice(0, end);
    return applyEdits({ before, edits: inOrder(file, inside) }).slice(at);
  }

  changes(): FileChange[] {
    return [...this.editsByFile]
      .filter(([, edits]) => edits.length > 0)
      .sort(([left], [right]) => compareText(left, right))
      .map(([file, edits]) => ({
        file,
        before: readSource(this.snapshot, file),
        edits: inOrder(file, edits),
      }));
  }
}

export function readSource(snapshot: Pick<Snapshot, "readFile">, file: string): string {
  const text = snapshot.readFile(file);
  if (text === undefined) throw new Refusal(`${file} can no longer be read.`);
  return text;
}

export function applyEdits({ before, edits }: Omit<FileChange, "file">): string {
  let result = "";
  let copiedUpTo = 0;
  for (const edit of edits) {
    result += before.slice(copiedUpTo, edit.at) + edit.text;
    copiedUpTo = edit.end;
  }
  return result + before.slice(copiedUpTo);
}

export function editedTexts(changes: readonly FileChange[]): Map<string, string> {
  return new Map(changes.map((change) => [change.file, applyEdits(change)]));
}

/**
 * Where an offset of the edited text was before the edits. Code that was moved or wrapped is found
 * again by its text; what is really new maps to the place of its edit.
 */
export function originalOffset({ before, edits }: FileChange, offset: number): number {
  let growth = 0;
  for (const edit of edits) {
    const inEdit = offset - edit.at - growth;
    if (inEdit < 0) break;
    if (inEdit < edit.text.length) {
      const restOfLine = edit.text.slice(inEdit, endOfLine(edit.text, inEdit));
      const code = restOfLine.replace(/[\s;)}]+$/, "");
      const isDistinctive = code.length > 3;
      for (const { at, end } of isDistinctive ? [edit, ...edits] : []) {
        const found = before.slice(at, end).indexOf(code);
        if (found >= 0) return at + found;
      }
      return edit.at;
    }
    growth += edit.text.length - (edit.end - edit.at);
  }
  return offset - growth;
}

function inOrder(file: string, edits: readonly TextEdit[]): TextEdit[] {
  const sorted = edits.toSorted((left, right) => left.at - right.at || left.end - right.end);
  if (sorted.some((edit, index) => edit.at < (sorted[index - 1]?.end ?? 0))) {
    throw new Refusal(`Two parts of this fix would change the same code in ${file}.`);
  }
  return sorted;
}
