import { posix } from "node:path";
import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { findLineStarts, lineAt } from "../../../analysis/locations";
import type { ProjectHost } from "../../../model/language";
import type { Notice } from "../../../model/results";

export type JsonObject = Readonly<Record<string, unknown>>;

/** The analyzed folder by absolute paths, since project files reach above it and back in. */
export class Folder {
  readonly root: string;
  readonly projectFiles: readonly string[];
  readonly sources: ReadonlySet<string>;
  private readonly prefix: string;
  private readonly parsed = new Map<string, JsonObject | "missing" | "broken">();
  private readonly reasons = new Map<string, string>();

  constructor(private readonly host: ProjectHost) {
    // A Windows drive becomes a folder under "/", so that one set of path rules serves everywhere.
    this.root = posix.resolve("/", host.root);
    this.prefix = this.root === "/" ? "/" : `${this.root}/`;
    this.sources = new Set(host.sources.map((path) => this.absolute(path)));
    this.projectFiles = host.projectFiles.map((path) => this.absolute(path)).sort();
  }

  absolute(path: string): string {
    return this.prefix + path;
  }

  relative(file: string): string {
    return this.contains(file) ? file.slice(this.prefix.length) : posix.relative(this.root, file);
  }

  contains(file: string): boolean {
    return file.startsWith(this.prefix);
  }

  /** A file that is there but cannot be used is listed among the problems. */
  readJson(file: string): JsonObject | "missing" | "broken" {
    let result = this.parsed.get(file);
    if (result === undefined) this.parsed.set(file, (result = this.parseJson(file)));
    return result;
  }

  reportProblem(file: string, reason: string): void {
    if (!this.reasons.has(file)) this.reasons.set(file, reason);
  }

  problems(): Notice[] {
    return [...this.reasons].map(([file, reason]) => ({ file: this.relative(file), reason }));
  }

  private parseJson(file: string): JsonObject | "missing" | "broken" {
    const text = this.host.readFile(this.relative(file));
    if (text === undefined) return "missing";
    const errors: ParseError[] = [];
    let value: unknown;
    try {
      value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true }) ?? {};
    } catch {
      this.reportProblem(file, "it is nested too deeply to be read");
      return "broken";
    }
    const [error] = errors;
    if (error) {
      const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
      const line = lineAt(findLineStarts(text), error.offset);
      this.reportProblem(file, `it is not valid JSON: ${cause.toLowerCase()} on line ${line}`);
    } else if (isJsonObject(value)) {
      return value;
    } else {
      this.reportProblem(file, "it does not hold a JSON object");
    }
    return "broken";
  }
}

function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectIn(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

/** Takes one string or a list, and leaves out whatever else is there. */
export function stringsIn(value: unknown): string[] {
  if (!Array.isArray(value)) return typeof value === "string" ? [value] : [];
  return value.filter((item) => typeof item === "string");
}

/** Joins a path as written in a project file, where Windows users write backslashes. */
export function resolveIn(directory: string, path: string): string {
  return posix.resolve(directory, path.replaceAll("\\", "/"));
}

/** A directory and those above it, nearest first. */
export function ancestry(directory: string): string[] {
  const parent = posix.dirname(directory);
  return parent === directory ? [directory] : [directory, ...ancestry(parent)];
}
