/**
 * Valid C# that the grammar cannot parse, rewritten at the same length into something that it can.
 * Only a file that failed to parse gets here.
 */
import type { Node as TreeNode } from "web-tree-sitter";

const ASSIGNS = String.raw`\s*(?:[-+*/%&|^]|\?\?|<<|>>>?)?=(?![=>])`;
const POINTER_STEP = new RegExp(String.raw`(?<=\*\(?\w+\)?)(?:\+\+|--)(?=${ASSIGNS})`, "g");
const ASSIGNED_PARENTHESIS = new RegExp(String.raw`\)(?=${ASSIGNS})`, "g");
/** Before these marks a contextual keyword can only be a name. */
const KEYWORD_AS_NAME =
  /\b(?:(?:or|and)(?=\s*(?:[:=),;?&|]|when\b))|await(?=\s*(?:[:=),;?|.]|in\b))|(?:async|partial|required|scoped|file|record|with)(?=\s*(?:[-+*/%<>!^[\]:=),;?&|.]|in\b)))/g;
/** `scoped` in `(scoped in T value)`, and the `$` of `$""`. */
const IDLE_MARK = /scoped(?<=[(,\]]\s*scoped)(?=\s+in\s)|(?<![$@])\$(?=""(?!"))/g;
/** The first star of `x = *(T*)(nint)y`, which the grammar takes for a type's. */
const DEREFERENCED_CAST = /\*(?<=(?:[=(,?:]|\breturn|\bref)\s*\*)(?=\([\w.<>]+\*+\))/g;
const CALLEE_END = /(?:\w|[^=]>)\s*$/;
const NO_CALLEE = /\b(?:var|else|do|return)\s*$/;
const LONGEST_ARGUMENTS = 500;

/** The step of `*p++ = x` means nothing to the analysis. */
export function dropPointerSteps(code: string): string {
  return code.replace(POINTER_STEP, "  ");
}

/** Blanks the `;` after a type. */
export function dropStraySemicolons(code: string, root: TreeNode): string {
  const strays = new Set(root.descendantsOfType("ERROR").map(({ startIndex }) => startIndex));
  return code.replace(/(\}\s*);/g, (all: string, close: string, at: number) =>
    strays.has(at + close.length) ? `${close} ` : all,
  );
}

/** The text for the parser alone. Names and operators are still read from the real one. */
export function disguiseUnparsed(code: string): string {
  const characters = code
    .replace(IDLE_MARK, (mark) => " ".repeat(mark.length))
    .replace(DEREFERENCED_CAST, "~")
    .replace(KEYWORD_AS_NAME, (word) => `_${word.slice(1)}`)
    .replace(/\ballows\s+ref\s+struct\b/g, (words) => words.replace(/\s/g, "_"))
    .replace(/(?<=\w)\p{Cf}/gu, (invisible) => "_".repeat(invisible.length))
    .split("");
  // A call that returns a reference may be assigned to: `F(a) = b` passes as `F[a] = b`, `F()` as `F._`.
  for (const { index: close } of code.matchAll(ASSIGNED_PARENTHESIS)) {
    const open = findOpening(code, close);
    const before = code.slice(Math.max(0, open - 20), Math.max(0, open));
    if (!CALLEE_END.test(before) || NO_CALLEE.test(before)) continue;
    const isEmpty = code.slice(open + 1, close).trim() === "";
    [characters[open], characters[close]] = isEmpty ? [".", "_"] : ["[", "]"];
  }
  return characters.join("");
}

function findOpening(code: string, close: number): number {
  let depth = 0;
  for (let at = close; at >= 0 && at > close - LONGEST_ARGUMENTS; at--) {
    if (code[at] === ")") depth++;
    else if (code[at] === "(" && --depth === 0) return at;
  }
  return -1;
}
