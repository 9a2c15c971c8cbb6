import { ts } from "ts-morph";
import type { TextEdit } from "../../../../model/fixes";
import { Refusal } from "../../../editing/language-fixes";
import type { Draft } from "../draft";
import type { Source } from "../source";

const DOC_LINK = /\{@link(?:code|plain)?\s+([\w$]+)(?=[\s|}])/g;

/** The getter's name is in use somewhere on its way, so another one has to be tried. */
export class NameTaken extends Error {}

/** The edits that turn one variable's names into its getter's, kept apart until all names fit. */
export class GetterRenames {
  private readonly edits: (TextEdit & { file: string })[] = [];
  private readonly claims: [Source, string][] = [];

  constructor(
    readonly draft: Draft,
    /** The variable, as messages name it. */
    private readonly subject: string,
    private readonly spell: (name: string) => string,
  ) {}

  /** A default export keeps its name. */
  getterName(name: string): string {
    return name === "default" ? name : this.spell(name);
  }

  /** The getter name for a variable or export that `source` is about to declare. */
  declare(source: Source, name: string): string {
    const getter = this.getterName(name);
    if (getter === "default") return getter;
    const { draft } = this;
    const isExported = draft.context.project.exportsName(source.path, getter);
    if (isExported || source.usesVariableName(getter) || draft.isClaimed(source, getter)) {
      throw new NameTaken();
    }
    this.claims.push([source, getter]);
    return getter;
  }

  /** Renames an identifier, or a string that is a key. */
  rename(source: Source, name: ts.MemberName | ts.StringLiteralLike): void {
    const quote = ts.isStringLiteralLike(name) ? 1 : 0;
    this.replace(source, name.getStart() + quote, name.end - quote, this.getterName(name.text));
  }

  /** Keeps a doc comment's link to the variable pointing at something. */
  renameInDocLinks(source: Source, name: string): void {
    for (const { 0: link, 1: target, index } of source.text.matchAll(DOC_LINK)) {
      const end = index + link.length;
      const isInDocComment =
        source.text.lastIndexOf("/**", end) > source.text.lastIndexOf("*/", end);
      if (target === name && isInDocComment) {
        this.replace(source, end - name.length, end, this.getterName(name));
      }
    }
  }

  replace(source: Source, at: number, end: number, text: string): void {
    if (source.text.slice(at, end) !== text) this.edits.push({ file: source.path, at, end, text });
  }

  insert(source: Source, at: number, text: string): void {
    this.replace(source, at, at, text);
  }

  refuse(source: Source, node: ts.Node, clause: string): never {
    throw new Refusal(`'${this.subject}' ${clause}, at ${source.describePlace(node)}.`);
  }

  commit(): void {
    for (const { file, at, end, text } of this.edits) this.draft.replace(file, at, end, text);
    for (const [source, name] of this.claims) this.draft.claim(source, name);
  }
}
