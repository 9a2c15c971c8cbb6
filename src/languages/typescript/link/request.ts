import type { ModuleRequest } from "../../../model/modules";
import type { ImportUse, ModuleFacts, RequestFact } from "../facts";
import type { Layout } from "../projects/layout";
import type { Module } from "./module";
import type { Answer } from "./tracer";

/** Where each request leads stays the same while neither the file nor the layout changes. */
const resolvedPaths = new WeakMap<ModuleFacts, { layout: Layout; paths: (string | undefined)[] }>();

export function requestsOf(importer: Module): Request[] {
  const paths = targetPaths(importer.file, importer.linkage.layout);
  return importer.file.requests.map(
    (fact, position) => new Request(fact, paths[position], importer),
  );
}

/** Knows where an import leads, and whether the compiler keeps it. */
export class Request implements ModuleRequest {
  private found: Module | undefined = undefined;
  private erasure: Answer<boolean> | undefined = undefined;

  constructor(
    private readonly fact: RequestFact,
    private readonly path: string | undefined,
    private readonly importer: Module,
  ) {}

  get specifier(): string {
    return this.fact.specifier;
  }

  get target(): Module | undefined {
    if (this.path === undefined) return undefined;
    return (this.found ??= this.importer.linkage.module(this.path));
  }

  get isErased(): boolean {
    const { uses } = this.fact;
    if (!uses) return false;
    if (!this.erasure) {
      const { linkage, signature } = this.importer;
      this.erasure = linkage.tracer.open(signature);
      linkage.tracer.close(this.erasure, !uses.some((use) => this.needsValue(use)));
    }
    return this.erasure.value === true;
  }

  /** `earlier` is the same request in the link before an edit. */
  takeOver(earlier: Request | undefined): void {
    const erasure = earlier?.erasure;
    if (erasure && this.importer.linkage.tracer.stillHolds(erasure.footprint))
      this.erasure = erasure;
  }

  givesClass(imported: string): boolean {
    const { target } = this;
    const { resolver } = this.importer.linkage;
    return resolver.contentsOf(target && resolver.exportOf(target, imported))?.kind === "type";
  }

  private needsValue({ imported, as }: ImportUse): boolean {
    const { target } = this;
    if (!target) return true;
    if (imported === "*" || imported === "=") return as !== "metadata";
    const mayBeType = as === "export" || as === "metadata";
    if (mayBeType && isType(target, imported)) return false;
    const meaning = target.linkage.resolver.exportOf(target, imported);
    if (meaning?.kind !== "namespace") return meaning !== undefined || as !== "metadata";
    const { isErased, isConstEnum, role } = meaning.binding;
    if (!isErased && !isConstEnum && (as !== "enum member" || role !== "enum")) return true;
    if (as === "metadata") return false;
    const options = target.linkage.layout.optionsFor(this.importer.file.path);
    return options.isolatedModules || (as === "export" && options.preserveConstEnums);
  }
}

function isType(exporter: Module, name: string): boolean {
  const found = exporter.exports.find(name);
  if (!found) return exporter.file.passesOnTypes === true;
  return found.fact?.kind === "type" && !found.fact.isAmbient;
}

function targetPaths(file: ModuleFacts, layout: Layout): (string | undefined)[] {
  const kept = resolvedPaths.get(file);
  if (kept?.layout === layout) return kept.paths;
  const paths = file.requests.map(({ specifier, isRequire }) =>
    layout.resolveSpecifier(file.path, specifier, isRequire),
  );
  resolvedPaths.set(file, { layout, paths });
  return paths;
}
