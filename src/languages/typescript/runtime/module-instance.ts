import { Frame, type FileScope } from "../../../analysis/simulate/interpret/frame";
import { Promised } from "../../../analysis/simulate/interpret/calls";
import { getMember } from "../../../analysis/simulate/interpret/members";
import type { Machine } from "../../../analysis/simulate/machine";
import { readDeadZone } from "../../../analysis/simulate/observe/early-reads";
import { momentOf, shortName } from "../../../analysis/simulate/observe/moment";
import { noteNeed, readCell, relyOn } from "../../../analysis/simulate/observe/storage";
import {
  createUnit,
  stateOf,
  type Unit,
  type Variable,
} from "../../../analysis/simulate/observe/units";
import { BLANK, Cell, PENDING } from "../../../analysis/simulate/values/cell";
import { CellTable } from "../../../analysis/simulate/values/cell-table";
import { backdated, epoch } from "../../../analysis/simulate/values/tracking";
import { INPUT, ObjectValue, UNKNOWN, type Value } from "../../../analysis/simulate/values/values";
import type { Member, Name, Require, Span } from "../../../model/code";
import type { FileFacts } from "../../../model/facts";
import type { LinkedModule, OwnBinding } from "../../../model/modules";
import type { ModuleFacts } from "../facts";
import type { EarlyTaker } from "./lost-exports";
import { externalModule } from "./builtins/externals";
import { HoistedFunctions } from "./hoisted-functions";
import { importFrom, Namespace } from "./imports";
import { LoadedRequests } from "./loaded-requests";
import type { ModuleLoader } from "./loader";
import { loadedBy } from "./loader-input";
import { explainMetadataRead } from "./metadata-reads";
import type { ModuleChanges } from "./module-changes";

/** One module in one run: its variables, and what it has loaded so far. */
export class ModuleInstance implements FileScope {
  readonly unit: Unit;
  readonly frame: Frame;
  readonly loaded = new LoadedRequests();
  /** The modules that required this one while it was loading. */
  readonly earlyTakers: EarlyTaker[] = [];
  /** The CommonJS `module` object. */
  readonly record: ObjectValue | undefined;
  readonly firstExports: ObjectValue | undefined;
  /** It has ended before its last statement, as CommonJS allows. */
  hasReturned = false;
  /** The cells of its top-level names, each made when it is first used. */
  private readonly variables = new CellTable<string>(true);
  readonly hoisted: HoistedFunctions = new HoistedFunctions(this, this.variables);
  private readonly stretchKeys: string[] = [];
  private namespaceObject: Namespace | undefined = undefined;

  constructor(
    public module: LinkedModule,
    readonly loader: ModuleLoader,
    group: number | undefined,
  ) {
    this.unit = createUnit(module.file.path, shortName(module.file.path), group);
    this.frame = new Frame(this, module.topLevel, undefined);
    if (module.format !== "commonjs") return;
    this.record = new ObjectValue(undefined);
    this.record.rest = INPUT;
    this.firstExports = new ObjectValue(undefined);
    this.firstExports.holder = { name: this.unit.name, kind: "exports" };
    this.frame.self = this.record.cell("exports").value = this.firstExports;
    this.variableCell("exports").value = this.firstExports;
  }

  get file(): FileFacts {
    return this.module.file;
  }

  get machine(): Machine {
    return this.loader.machine;
  }

  get namespace(): Namespace {
    return (this.namespaceObject ??= backdated(this.frame, () => new Namespace(this)));
  }

  /** The object that `module.exports` holds at present. */
  get currentExports(): ObjectValue | undefined {
    const exported = this.record?.find("exports")?.value;
    return exported instanceof ObjectValue ? exported : undefined;
  }

  /** Switches to another version of its module. */
  adopt(module = this.module, changes?: ModuleChanges): void {
    this.module = module;
    this.loaded.recordedNumbers = changes?.requestNumbers;
    this.frame.routine = module.topLevel;
    this.earlyTakers.length = 0;
  }

  /** `position` counts its segments, or its statements if it has a top-level `await`. */
  stretchKey(position: number): string {
    return (this.stretchKeys[position] ??= `${position} ${this.unit.id}`);
  }

  read(name: Name): Value {
    const value = this.lookUp(name);
    if (name.metadata) explainMetadataRead(this.machine, name);
    return value;
  }

  private lookUp(name: Name): Value {
    const binding = this.module.binding(name.name);
    if (binding?.kind === "own")
      return this.readOwn(binding, name, binding.hasDeadZone ? name.name : undefined);
    if (binding) return importFrom(this, binding, name);
    if (this.record && name.name === "module") return this.record;
    if (this.record && name.name === "exports")
      return readCell(this.machine, this.variableCell("exports"), name);
    return this.loader.runtime.readGlobal(name);
  }

  /** `deadName` is what the error calls it, where an early read throws. */
  readOwn(binding: OwnBinding, site: Span, deadName: string | undefined): Value {
    if (binding.isErased) return binding.role === "enum" ? UNKNOWN : INPUT;
    const { machine, unit } = this;
    const cell = this.cellOf(binding);
    if (binding.role === "function" && unit !== machine.unit)
      relyOn(machine, unit, site, binding.name, false);
    if (cell.value !== PENDING || !cell.variable) return readCell(machine, cell, site);
    if (deadName === undefined)
      return binding.hasInitializer ? readCell(machine, cell, site) : undefined;
    relyOn(machine, unit, site, binding.name, true);
    noteNeed(machine, cell.variable);
    return readDeadZone(
      machine,
      cell.variable,
      site,
      `ReferenceError: Cannot access '${deadName}' before initialization`,
    );
  }

  cell({ name }: Name): Cell | undefined {
    const binding = this.module.binding(name);
    if (binding?.kind === "own") return binding.isErased ? undefined : this.cellOf(binding);
    if (binding) return undefined;
    return this.record && name === "exports"
      ? this.variableCell(name)
      : this.loader.runtime.globals.cell(name);
  }

  isDeadZone({ name }: Name): boolean {
    const binding = this.module.binding(name);
    return binding?.kind === "own" && binding.hasDeadZone;
  }

  propertyCell(object: ObjectValue, target: Member): Cell | undefined {
    const cell = object.cell(target.name);
    const { routine } = this.machine.frame;
    if (cell.variable || !routine || object.holder?.kind === "prototype") return cell;
    const { graph, questions } = this.loader.input;
    questions?.properties.set(target, routine);
    const symbol = graph.resolve(target, routine);
    if (symbol?.kind === "static") {
      const { file, at, end, name } = symbol;
      cell.variable = {
        file,
        at,
        end,
        name,
        static: symbol,
        unit: this.machine.unit,
        emptyValue: undefined,
        madeIn: epoch,
      };
    }
    return cell;
  }

  require(node: Require): Value {
    const request = this.module.requests[node.request];
    const target = this.targetOf(node.request);
    if (node.deferred && !this.machine.waitsThrough) return new Promised(UNKNOWN);
    if (!target) return externalModule(request?.specifier ?? "");
    if (!this.loader.loadNow(target, node)) return UNKNOWN;
    this.markLoaded(node.request, node);
    return node.deferred ? new Promised(target.namespace) : target.exportsValue(node);
  }

  /** What `require` gives right now. */
  exportsValue(site: Span): Value {
    if (!this.record) return this.namespace;
    const exported = getMember(this.machine, this.record, "exports", site);
    if (exported === this.firstExports) return exported;
    relyOn(this.machine, this.unit, site, "its exports", true);
    // A literal that replaces the exports is watched for missing names just as they were.
    if (
      exported instanceof ObjectValue &&
      exported.constructor === ObjectValue &&
      !exported.prototype
    )
      exported.holder ??= this.firstExports?.holder;
    return exported;
  }

  targetOf(request: number): ModuleInstance | undefined {
    const target = loadedBy(this.module, request);
    return target && this.loader.instanceOf(target);
  }

  holds(name: string, object: ObjectValue): boolean {
    const binding = this.module.binding(name);
    if (binding?.kind !== "import") return this.variables.find(name)?.value === object;
    return (
      /^(?:default|[*=])$/.test(binding.imported) &&
      this.loaded.exportsTakenBy(binding.request) === object
    );
  }

  markLoaded(request: number, site: Span): void {
    const { machine, unit, loaded } = this;
    if (loaded.has(request)) return;
    machine.steps++;
    loaded.add(request);
    const target = this.targetOf(request);
    if (target && (this.file as ModuleFacts).starExports.includes(request)) {
      machine.recorder.inspect(target.module.topLevel);
      loaded.noteCopy(request, target.loaded, target.module.requests.length);
    }
    if (!target?.record) return;
    const { frame } = machine;
    machine.frame = this.frame;
    loaded.takeExports(request, target.exportsValue(site));
    if (stateOf(target.unit) === "running") {
      const moment = momentOf(machine, site);
      const object = `${target.unit.name}, which is still loading`;
      moment.path = {
        outer: moment.path,
        file: unit.id,
        span: site,
        verb: "imports",
        actor: unit.name,
        object,
      };
      machine.emit(addEarlyTaker, { scope: target, taker: { instance: this, moment } });
    }
    machine.frame = frame;
  }

  variableOf(binding: OwnBinding, unit = this.unit): Variable {
    const { at, end, static: symbol } = binding;
    const written = symbol?.name ?? binding.name;
    const name = written === "default" ? `the default export of ${this.unit.name}` : written;
    return { file: this.file.path, at, end, name, static: symbol, unit, emptyValue: undefined };
  }

  private cellOf(binding: OwnBinding): Cell {
    const known = this.variables.find(binding.name);
    if (known) return known;
    const home = binding.namespace && this.variables.find(binding.namespace.name)?.value;
    const cell =
      binding.namespace && home instanceof ObjectValue
        ? home.cell(binding.namespace.key)
        : new Cell(0);
    this.variables.add(binding.name, cell);
    cell.value = binding.hasInitializer || binding.hasDeadZone ? PENDING : BLANK;
    cell.variable = this.variableOf(binding);
    if (binding.role !== "function") cell.unit = this.unit;
    return cell;
  }

  private variableCell(name: string): Cell {
    return this.variables.find(name) ?? this.variables.add(name, new Cell(0));
  }
}

function addEarlyTaker(
  _: Machine,
  { scope, taker }: { scope: ModuleInstance; taker: EarlyTaker },
): void {
  scope.earlyTakers.push(taker);
}
