import type { Node as TreeNode } from "web-tree-sitter";
import { lineAt } from "../../../analysis/locations";
import type { Span } from "../../../model/code";
import type { TypeText } from "../syntax";

const WORD = /@?[\p{ID_Continue}\p{Cf}\\]+/uy;
const TOKEN = /\s*(\w+|\?\?=?|>>>?=?|<<=?|&&|\|\||\+\+|--|\.\.|[-+*/%&|^<>=!]=|\S)/y;
/** Far past what people write, and well short of what overflows the stack in any later step. */
const MAXIMUM_DEPTH = 400;
const WITHOUT_EXPRESSIONS = /^block$|_list$|^(?:class|method|namespace|variable)_declaration$/;

/**
 * A named node of the syntax tree. Every question to the tree crosses into WebAssembly, so a node
 * asks only for its kind and its children, and takes all that it can from the text.
 */
export class Node {
  readonly kind: string;
  readonly at: number;
  private known?: readonly Node[];

  static root(node: TreeNode, source: string): Node {
    return new Node(node, new FileText(source, findDamage(node)), source.length, 0);
  }

  private constructor(
    private readonly node: TreeNode,
    private readonly file: FileText,
    /** The node ends here at the latest. */
    private readonly limit: number,
    private depth: number,
  ) {
    this.kind = node.type;
    this.at = node.startIndex;
  }

  private get source(): string {
    return this.file.source;
  }

  /** A syntax error may have changed what its code does. */
  get isDamaged(): boolean {
    const { damage } = this.file;
    return damage === "everywhere" || (damage === "bodies" && this.node.hasError);
  }

  get end(): number {
    return this.node.endIndex;
  }

  /** Without the parts that could not be parsed. */
  get children(): readonly Node[] {
    if (this.known) return this.known;
    const all = this.childrenWithErrors;
    return (this.known = all.some(isNoise) ? all.filter((child) => !isNoise(child)) : all);
  }

  get childrenWithErrors(): readonly Node[] {
    if (this.depth > MAXIMUM_DEPTH) {
      throw new Error(`its code is nested more than ${MAXIMUM_DEPTH} levels deep`);
    }
    const children = this.wrap(
      this.mayHoldKeyword() ? this.node.children.filter(isMeaningful) : this.node.namedChildren,
    );
    // Long runs of one operator and of `else if` are read in a loop, so they add no depth.
    if (this.kind === "binary_expression" || this.kind === "if_statement") {
      for (const child of children) if (child.kind === this.kind) child.depth--;
    }
    return children;
  }

  private mayHoldKeyword(): boolean {
    const next = this.file.keywords[lineAt(this.file.keywords, this.at - 1)] ?? Infinity;
    return next < this.limit && !WITHOUT_EXPRESSIONS.test(this.kind);
  }

  private wrap(nodes: TreeNode[]): Node[] {
    return nodes.map((node, index) => {
      const limit = nodes[index + 1]?.startIndex ?? this.limit;
      return new Node(node, this.file, limit, this.depth + 1);
    });
  }

  child(kind: string): Node | undefined {
    return this.children.find((child) => child.kind === kind);
  }

  all(kind: string): Node[] {
    return this.children.filter((child) => child.kind === kind);
  }

  /** The children that the grammar puts in a field, for when their order alone does not tell. */
  field(name: string): Node[] {
    return this.wrap(this.node.childrenForFieldName(name).filter(isMeaningful));
  }

  get text(): string {
    return this.source.slice(this.at, this.end);
  }

  /** The identifier or keyword that the node starts with. */
  get word(): string {
    WORD.lastIndex = this.at;
    const length = WORD.test(this.source) ? WORD.lastIndex - this.at : 0;
    const start = this.source[this.at] === "@" ? this.at + 1 : this.at;
    return this.file.intern(this.source.slice(start, this.at + length));
  }

  get wordSpan(): Span {
    WORD.lastIndex = this.at;
    return { at: this.at, end: WORD.test(this.source) ? WORD.lastIndex : this.at };
  }

  get type(): TypeText {
    if (this.kind === "identifier" || this.kind === "predefined_type") return this.word;
    return this.file.intern(this.text.replace(/\s+/g, " "));
  }

  /** The first token at or after an offset. */
  tokenAt(offset: number): Span & { text: string } {
    TOKEN.lastIndex = offset;
    const text = TOKEN.exec(this.source)?.[1] ?? "";
    const end = text === "" ? offset : TOKEN.lastIndex;
    return { text, at: end - text.length, end };
  }

  /** The text from an offset up to this node. */
  textSince(offset: number): string {
    return this.source.slice(offset, this.at);
  }

  follows(keyword: string): boolean {
    const before = this.source.slice(0, this.at).trimEnd();
    return before.endsWith(keyword) && !/\w/.test(before.at(-keyword.length - 1) ?? "");
  }

  /** The last character before this node that is no space. */
  get previousCharacter(): string {
    let at = this.at - 1;
    while (this.source.charCodeAt(at) <= 32) at--;
    return this.source.charAt(at);
  }
}

/** After an error between members, any body may have lost its end. */
type Damage = "none" | "bodies" | "everywhere";

function findDamage(root: TreeNode): Damage {
  if (!root.hasError) return "none";
  const broken = [root];
  for (const node of broken) {
    if (node.isError || node.isMissing) return "everywhere";
    const inner = node.children.filter(({ hasError }) => hasError);
    broken.push(
      ...inner.filter(({ type }) => type !== "block" && type !== "arrow_expression_clause"),
    );
  }
  return "bodies";
}

class FileText {
  /** Where `this` and `base` stand: the only expressions that are no named nodes. */
  readonly keywords: readonly number[];
  private readonly words = new Map<string, string>();

  constructor(
    readonly source: string,
    readonly damage: Damage,
  ) {
    this.keywords = [
      -1,
      ...Array.from(source.matchAll(/\b(?:this|base)\b/g), ({ index }) => index),
    ];
  }

  /** One copy of each name serves the whole file. */
  intern(text: string): string {
    let word = this.words.get(text);
    // C# ignores formatting characters in a name, such as a soft hyphen.
    if (word === undefined) this.words.set(text, (word = detach(text.replace(/\p{Cf}/gu, ""))));
    return word;
  }
}

function isMeaningful(node: TreeNode): boolean {
  return node.isNamed || node.type === "this" || node.type === "base";
}

function isNoise({ kind }: Node): boolean {
  return kind === "ERROR" || kind === "comment";
}

/** V8 keeps a slice of 13 characters or more as a view, which would hold the whole file in memory. */
export function detach(text: string): string {
  return text.length < 13 ? text : (JSON.parse(JSON.stringify(text)) as string);
}
