import { ts } from "ts-morph";
import type { FileChange, TextEdit } from "../../../model/fixes";
import { EditSet } from "../../editing/edit-set";
import { reindentLines, startOfLine, startsLine } from "../../editing/layout";
import type { FixContext } from "./context";
import type { Source } from "./source";
import { findKind } from "./syntax";

/** Line breaks inside these are part of a value. */
const LITERAL_TEXT = [
  ts.SyntaxKind.StringLiteral,
  ts.SyntaxKind.NoSubstitutionTemplateLiteral,
  ts.SyntaxKind.TemplateHead,
  ts.SyntaxKind.TemplateMiddle,
  ts.SyntaxKind.TemplateTail,
];

/** One attempt at a fix: its edits, and the names that it has given out. */
export class Draft extends EditSet {
  private readonly claimedNames = new Set<string>();

  constructor(readonly context: FixContext) {
    super(context.request.snapshot);
  }

  replaceNode(source: Source, node: ts.Node, text: string): void {
    this.replace(source.path, node.getStart(), node.end, text);
  }

  /** Indents the further lines from `at` to the end of `node` as if its first line had `indent`. */
  reindent(source: Source, node: ts.Node, at: number, end: number, indent: string): void {
    const literals = findKind(node, LITERAL_TEXT).map((each) => ({
      at: each.getStart(),
      end: each.end,
    }));
    for (const edit of reindentLines(source.text, { at, end }, indent, literals)) {
      if (!this.replaces(source.path, edit.at))
        this.replace(source.path, edit.at, edit.end, edit.text);
    }
  }

  /** A blank line put before indented code would otherwise keep that indentation. */
  override changes(): FileChange[] {
    return super.changes().map(({ file, before, edits }) => ({
      file,
      before,
      edits: edits.map((edit, index) => withoutTrailingSpace(before, edit, edits, index)),
    }));
  }

  claim(source: Source, name: string): string {
    this.claimedNames.add(`${source.path} ${name}`);
    return name;
  }

  isClaimed(source: Source, name: string): boolean {
    return this.claimedNames.has(`${source.path} ${name}`);
  }
}

function withoutTrailingSpace(
  text: string,
  edit: TextEdit,
  edits: TextEdit[],
  index: number,
): TextEdit {
  const [previous, next] = [edits[index - 1], edits[index + 1]];
  const breaksLine = (each: TextEdit): boolean => /^[\r\n]/.test(each.text);
  if (next?.at === edit.end && breaksLine(next))
    return { ...edit, text: edit.text.replace(/[ \t]+$/, "") };
  if (!breaksLine(edit) || previous?.end === edit.at || !startsLine(text, edit.at)) return edit;
  return { ...edit, at: startOfLine(text, edit.at) };
}
