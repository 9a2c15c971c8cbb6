import { addTo } from "../../../analysis/collections";
import { getMember, findCell } from "../../../analysis/simulate/interpret/members";
import type { Machine } from "../../../analysis/simulate/machine";
import { readDeadZone, readEarly } from "../../../analysis/simulate/observe/early-reads";
import { relyOn } from "../../../analysis/simulate/observe/storage";
import { stateOf } from "../../../analysis/simulate/observe/units";
import { Items } from "../../../analysis/simulate/values/cell";
import {
  ExoticValue,
  INPUT,
  ObjectValue,
  UNKNOWN,
  type Value,
} from "../../../analysis/simulate/values/values";
import type { Name, Routine, Span } from "../../../model/code";
import type { ExportRoute, ImportBinding } from "../../../model/modules";
import { METADATA_PREFIX } from "../facts";
import { externalModule } from "./builtins/externals";
import type { ModuleInstance } from "./module-instance";

/** The live view of an ES module's exports. */
export class Namespace extends ExoticValue {
  constructor(private readonly instance: ModuleInstance) {
    super(undefined);
  }

  get(_machine: Machine, key: string, site: Span): Value {
    return key === "__esModule" ? true : readExport(this.instance, key, site, key);
  }

  override keys(): Items {
    const { module, unit, loader } = this.instance;
    const { questions } = loader.input;
    if (questions) addTo(questions.listed, module, askerIn(loader.machine));
    return new Items(
      module.exportNames().sort(),
      stateOf(unit) === "done" || module.format === "esm" ? undefined : UNKNOWN,
    );
  }
}

export function importFrom(
  importer: ModuleInstance,
  { request, imported }: ImportBinding,
  site: Name,
): Value {
  const { machine, module } = importer;
  const target = importer.targetOf(request);
  const isWhole = imported === "*" || imported === "=";
  if (!target) {
    const specifier = module.requests[request]?.specifier ?? "";
    const external = module.isErased(request) ? UNKNOWN : externalModule(specifier);
    return isWhole || imported === "default"
      ? external
      : getMember(machine, external, imported, site);
  }
  if (module.format !== "esm") {
    // Compiled, an import is a `const` that a hoisted function can reach before it is assigned.
    relyOn(machine, importer.unit, site, site.name, true);
    if (!importer.loaded.has(request)) return readUnloadedImport(importer, target, imported, site);
  }
  if (target.record)
    return readCommonJs(
      importer,
      importer.loaded.exportsTakenBy(request) ?? target.exportsValue(site),
      imported,
      site,
    );
  return isWhole
    ? target.namespace
    : readExport(target, imported, site, site.name.replace(METADATA_PREFIX, ""));
}

function readExport(exporter: ModuleInstance, name: string, site: Span, shownAs: string): Value {
  const { loader, machine } = exporter;
  const route = findExport(exporter, name);
  if (!route) return INPUT;
  const owner = loader.instanceOf(route.module);
  const { target } = route;
  relyOnBarrels(owner, route, site, name);
  const gap = findGap(exporter, route, site, name);
  if (typeof target === "string") {
    if (gap) return UNKNOWN;
    return owner.record
      ? readCommonJs(exporter, owner.exportsValue(site), target, site)
      : owner.namespace;
  }
  if (gap && !target.isErased)
    return readEarly(machine, owner.variableOf(target, gap.barrel.unit), site, gap.cause);
  return owner.readOwn(
    target,
    site,
    owner.module.format === "esm" && target.hasDeadZone ? shownAs : undefined,
  );
}

function findExport({ module, loader }: ModuleInstance, name: string): ExportRoute | undefined {
  loader.input.questions?.noteExport(module, name, askerIn(loader.machine));
  return module.findExport(name);
}

/** The routine that has to run again if the link step comes to answer otherwise. */
function askerIn({ frame: { routine }, recorder }: Machine): Routine | undefined {
  if (routine) recorder.inspect(routine);
  return routine;
}

/** A module outside the reader's cycle has run only if the barrel in between has got that far. */
function relyOnBarrels(
  { loader, machine, unit }: ModuleInstance,
  route: ExportRoute,
  site: Span,
  name: string,
): void {
  const group = machine.unit?.group;
  if (group === undefined || group === unit.group) return;
  for (const { module } of route.hops)
    relyOn(machine, loader.instanceOf(module).unit, site, name, true);
}

/** A compiled barrel copies names as it runs, so one may not have arrived, or may have been missed. */
function findGap(
  { loader, machine }: ModuleInstance,
  { hops }: ExportRoute,
  site: Span,
  name: string,
): { barrel: ModuleInstance; cause: string } | undefined {
  let copier: { barrel: ModuleInstance; request: number } | undefined;
  for (const { module, request, isStar } of hops) {
    if (module.format === "esm") continue;
    const barrel = loader.instanceOf(module);
    relyOn(machine, barrel.unit, site, name, true);
    if (
      copier &&
      isStar &&
      !copier.barrel.loaded.hasCopied(copier.request, barrel.loaded, request)
    ) {
      const cause = `${copier.barrel.unit.name} copied the exports of ${barrel.unit.name} before that had it (an import cycle)`;
      return { barrel, cause };
    }
    if (!barrel.loaded.has(request))
      return { barrel, cause: `${barrel.unit.name} has not re-exported it yet (an import cycle)` };
    copier = isStar ? { barrel, request } : undefined;
  }
  return undefined;
}

function readCommonJs(importer: ModuleInstance, exported: Value, name: string, site: Span): Value {
  // Node gives an ES module the whole exports as the default. Compilers and bundlers look for a
  // `default` among them, and where there is none, code that works cannot be asking for it.
  const hasDefault =
    exported instanceof ObjectValue &&
    findCell(exported, "__esModule") !== undefined &&
    (importer.module.format !== "esm" || findCell(exported, "default") !== undefined);
  const isWhole = name === "*" || name === "=" || (name === "default" && !hasDefault);
  return isWhole ? exported : getMember(importer.machine, exported, name, site);
}

function readUnloadedImport(
  importer: ModuleInstance,
  target: ModuleInstance,
  imported: string,
  site: Name,
): Value {
  const { machine, loader, unit } = importer;
  const route = findExport(target, imported);
  const binding = typeof route?.target === "object" ? route.target : undefined;
  if (binding?.isErased) return UNKNOWN;
  const variable =
    route && binding
      ? loader.instanceOf(route.module).variableOf(binding, unit)
      : { file: target.unit.id, at: 0, end: 0, name: site.name, unit, emptyValue: undefined };
  const cause = `${unit.name} has not finished importing it`;
  return readDeadZone(
    machine,
    variable,
    site,
    "ReferenceError: Cannot access the import before initialization",
    cause,
  );
}
