import type { Node, Parser, Tree } from "web-tree-sitter";
import type { Span } from "../../../model/code";
import type { StaticSymbol, TypeSymbol } from "../../../model/program";
import type { Finding, Location, StaticInfo } from "../../../model/results";
import { EditSet, readSource } from "../../editing/edit-set";
import { type FixRequest, Refusal } from "../../editing/language-fixes";
import { detectLayout, type Layout, offsetOf } from "../../editing/layout";
import { infoOf } from "../../editing/static-info";
import { blankTrivia, findTrivia } from "../extract/preprocess";
import type { SourceFile } from "../link/source-file";
import { filesOf, findFile } from "./linked";
import { readSettings, type Settings } from "./settings";

export interface Source {
  path: string;
  text: string;
  /** Parsed with comments, directives and inactive code blanked out, so take copies from `text`. */
  root: Node;
  comments: Span[];
  /** Each `#` line, with the code that it leaves out. */
  directives: Span[];
  layout: Layout;
  file: SourceFile;
  readonly settings: Settings;
}

/** The files that one fix looks at, each parsed when it is first needed. */
export class Sources {
  private readonly opened = new Map<string, Source>();
  private readonly trees: Tree[] = [];

  constructor(
    readonly request: FixRequest,
    private readonly parser: Parser,
  ) {}

  get finding(): Finding {
    const [finding] = this.request.findings;
    if (!finding) throw new Refusal("This fix applies only to a finding.");
    return finding;
  }

  get subject(): StaticSymbol {
    const [symbol] = this.request.statics;
    if (!symbol) throw new Refusal(`'${this.finding.subject}' is not a static field or property.`);
    return symbol;
  }

  open(path: string): Source {
    let source = this.opened.get(path);
    if (!source) this.opened.set(path, (source = this.parse(path)));
    return source;
  }

  text(path: string): string {
    return readSource(this.request.snapshot, path);
  }

  /** The smallest node at a location. */
  nodeAt(location: Location): Node {
    const { root, text } = this.open(location.file);
    return root.descendantForIndex(offsetOf(text, location)) ?? root;
  }

  infoOf(symbol: StaticSymbol): StaticInfo {
    return infoOf(this.request.snapshot, symbol);
  }

  /** The text of each file that holds a part of a type. */
  textsOf(type: TypeSymbol | undefined): string[] {
    return filesOf(type).map(({ path }) => this.text(path));
  }

  newEdits(): EditSet {
    return new EditSet(this.request.snapshot);
  }

  /** Trees live outside the JavaScript heap. */
  dispose(): void {
    for (const tree of this.trees) tree.delete();
  }

  private parse(path: string): Source {
    const text = this.text(path);
    const { program, snapshot } = this.request;
    const file = findFile(program, path);
    const trivia = findTrivia(text, file.project.defines);
    const tree = this.parser.parse(blankTrivia(text, trivia));
    if (tree) this.trees.push(tree);
    if (!tree || tree.rootNode.hasError || trivia.error)
      throw new Refusal(
        `${path} has a syntax error, or a rare form of C# that fixes cannot parse.`,
      );
    let settings: Settings | undefined;
    return {
      path,
      text,
      root: tree.rootNode,
      comments: trivia.spans.filter(({ at }) => trivia.commentStarts.has(at)),
      directives: trivia.spans.filter(({ at }) => !trivia.commentStarts.has(at)),
      layout: detectLayout(text),
      file,
      get settings() {
        return (settings ??= readSettings(file, snapshot));
      },
    };
  }
}

/** The candidates of every way that does not refuse; when all do, the first one's reason. */
export function firstThatApply<Candidate>(ways: (() => Candidate[])[]): Candidate[] {
  let refusal: Refusal | undefined;
  const candidates = ways.flatMap((way) => {
    try {
      return way();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal ??= error;
      return [];
    }
  });
  if (candidates.length === 0 && refusal) throw refusal;
  return candidates;
}
