import type { Node } from "jsonc-parser";
import type { Severity } from "../model/results";
import { rules } from "../rules";
import { atLine, parseJson } from "./json-file";
import { describeUnknown } from "./suggest";

/** What a static-lens.json says. What is wrong in it is left out, and listed in `problems`. */
export interface Settings {
  exclude: string[];
  entries: string[];
  rules: Map<string, Severity | "off">;
  defines: string[];
  problems: string[];
}

const LEVELS = ["error", "warning", "info", "off"] as const;

export function parseSettings(text: string): Settings {
  return new SettingsReader(text).read();
}

class SettingsReader {
  private readonly settings: Settings = {
    exclude: [],
    entries: [],
    rules: new Map(),
    defines: [],
    problems: [],
  };

  constructor(private readonly text: string) {}

  read(): Settings {
    const { settings } = this;
    const { tree, syntaxError } = parseJson(this.text);
    if (tree) {
      this.readObject(tree, "the file", "key", {
        $schema: () => undefined,
        exclude: (node) => (settings.exclude = this.readPatterns(node, '"exclude"')),
        entries: (node) => (settings.entries = this.readPatterns(node, '"entries"')),
        rules: (node) => this.readRules(node),
        csharp: (node) =>
          this.readObject(node, '"csharp"', "key", { defines: (list) => this.readDefines(list) }),
        // The manual's name for the setting, written the way VS Code's own settings are.
        "csharp.defines": (node) => this.readDefines(node),
      });
    }
    // Whatever else seems wrong may only follow from the syntax error.
    if (syntaxError) settings.problems = [syntaxError];
    return settings;
  }

  private readRules(node: Node): void {
    const readers = rules.map(
      ({ id }) => [id, (level: Node) => this.readLevel(id, level)] as const,
    );
    this.readObject(node, '"rules"', "rule", Object.fromEntries(readers));
  }

  private readLevel(rule: string, node: Node): void {
    const level = LEVELS.find((known) => known === node.value);
    if (level) return void this.settings.rules.set(rule, level);
    const written = this.text.slice(node.offset, node.offset + Math.min(node.length, 40));
    this.complain(node, `"${rule}" must be "error", "warning", "info" or "off", not ${written}`);
  }

  private readDefines(node: Node): void {
    const defines = this.readStrings(node, '"csharp.defines"', (name) =>
      /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? undefined : "is not one preprocessor symbol",
    );
    this.settings.defines.push(...defines);
  }

  private readPatterns(node: Node, name: string): string[] {
    return this.readStrings(node, name, (pattern) => {
      if (pattern.trim() === "") return "is empty";
      if (pattern.length > 1000) return "is longer than 1,000 characters";
      return /^!(?!\()/.test(pattern)
        ? 'starts with "!", but a pattern cannot be negated'
        : undefined;
    });
  }

  private readStrings(
    node: Node,
    name: string,
    faultOf: (value: string) => string | undefined,
  ): string[] {
    if (node.type !== "array") {
      this.complain(node, `${name} must be a list of strings`);
      return [];
    }
    return (node.children ?? []).flatMap((item) => {
      const value: unknown = item.value;
      const fault = typeof value === "string" ? faultOf(value) : "is not a string";
      if (fault === undefined) return [String(value)];
      const written = this.text.slice(item.offset, item.offset + Math.min(item.length, 80));
      this.complain(item, `${written} in ${name} ${fault}`);
      return [];
    });
  }

  private readObject(
    node: Node,
    name: string,
    kindOfKey: string,
    readers: Record<string, (value: Node) => unknown>,
  ): void {
    if (node.type !== "object") return this.complain(node, `${name} must hold an object`);
    const seen = new Set<string>();
    for (const property of node.children ?? []) {
      const [keyNode, value] = property.children ?? [];
      const key = String(keyNode?.value);
      if (!Object.hasOwn(readers, key)) {
        const known = Object.keys(readers).filter((choice) => /^[\w-]+$/.test(choice));
        this.complain(property, describeUnknown(kindOfKey, key, known));
      } else if (seen.has(key)) this.complain(property, `"${key}" is given twice`);
      else if (value) readers[key]?.(value);
      seen.add(key);
    }
  }

  private complain(node: Node, message: string): void {
    this.settings.problems.push(atLine(this.text, node.offset, message));
  }
}
