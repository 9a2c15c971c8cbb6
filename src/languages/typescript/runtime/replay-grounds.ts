import { areEqual } from "../../../analysis/collections";
import type { Footprint } from "../../../analysis/simulate/observe/footprint";
import type { Expression, Routine } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { ExportRoute, LinkedModule } from "../../../model/modules";
import type { ModuleFacts } from "../facts";
import type { LinkQuestions } from "./link-questions";
import type { LoaderInput } from "./loader-input";

/**
 * What one replay has learned from the program. Where a later program has the very same facts for
 * those files and gives the same answers, the replay would go the same way. It holds on to no link.
 */
export class ReplayGrounds {
  private readonly files = new Map<string, FileFacts | undefined>();
  private readonly exports: [path: string, names: string[]][];
  private readonly listed: string[];
  private readonly properties: ReadonlyMap<Expression, Routine>;
  private readonly answers: unknown[];

  constructor({ inspected }: Footprint, questions: LinkQuestions, input: LoaderInput) {
    this.exports = Array.from(questions.exports, ([{ file }, names]) => [
      file.path,
      [...names.keys()],
    ]);
    this.listed = Array.from(questions.listed.keys(), ({ file }) => file.path);
    this.properties = questions.properties;
    const paths = [
      ...Array.from(inspected, ({ file }) => file),
      ...questions.wholeness,
      ...questions.searched,
    ];
    for (const path of paths) this.files.set(path, input.modules.get(path)?.file);
    this.answers = this.ask(input);
  }

  holdFor(input: LoaderInput): boolean {
    for (const [path, file] of this.files) if (input.modules.get(path)?.file !== file) return false;
    return areEqual(this.ask(input), this.answers);
  }

  private ask({ modules, graph, request }: LoaderInput): unknown[] {
    const moduleAt = (path: string): LinkedModule => modules.get(path) as LinkedModule;
    const answers: unknown[] = request.accessors.filter(({ file }) => this.files.has(file));
    for (const path of this.files.keys()) {
      const module = moduleAt(path);
      const { imports, statics } = module.file as ModuleFacts;
      for (const number of module.requests.keys())
        answers.push(module.targetOf(number)?.file.path, module.isErased(number));
      for (const { name, isMetadata } of imports)
        if (isMetadata) answers.push(module.binding(name)?.kind);
      for (const { id } of statics) answers.push(graph.findStatic(id)?.file);
    }
    for (const [path, names] of this.exports)
      for (const name of names) answers.push(...partsOf(moduleAt(path).findExport(name)));
    for (const path of this.listed) answers.push(JSON.stringify(moduleAt(path).exportNames()));
    for (const [target, routine] of this.properties) {
      const symbol = graph.resolve(target, routine);
      if (symbol?.kind === "static") answers.push(symbol.id, modules.get(symbol.file)?.file);
      else answers.push(undefined);
    }
    return answers;
  }
}

function partsOf(route: ExportRoute | undefined): unknown[] {
  if (!route) return [undefined];
  const { hops, module, target } = route;
  return [
    module.file,
    ...(typeof target === "string" ? [target] : [target.name, target.static?.id]),
    ...hops.flatMap((hop) => [
      hop.module.file,
      hop.request,
      hop.isStar,
      hop.module.isErased(hop.request),
    ]),
  ];
}
