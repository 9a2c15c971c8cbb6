import { readSource } from "../../editing/edit-set";
import { Refusal, type FixRequest } from "../../editing/language-fixes";
import { Source } from "./source";
import { projectOf, type TypeScriptProject } from "./typescript-project";

/** What all attempts at one fix share. */
export class FixContext {
  readonly project: TypeScriptProject;
  private readonly sources = new Map<string, Source>();

  constructor(readonly request: FixRequest) {
    this.project = projectOf(request.snapshot, request.program);
  }

  source(path: string): Source {
    const facts = this.request.program.file(path);
    if (!facts || facts.syntaxError) {
      const fault = facts ? "has a syntax error" : "could not be analyzed";
      throw new Refusal(`${path} ${fault}, so it cannot be changed safely.`);
    }
    const source =
      this.sources.get(path) ?? new Source(path, this.textOf(path), this.neighboursOf(path));
    this.sources.set(path, source);
    return source;
  }

  textOf(path: string): string {
    return readSource(this.request.snapshot, path);
  }

  private *neighboursOf(path: string): Iterable<string> {
    const { project, request } = this;
    for (const other of [...project.importersOf(path), ...project.importsOf(path)]) {
      yield request.snapshot.readFile(other) ?? "";
    }
  }
}
