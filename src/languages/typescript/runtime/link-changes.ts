/** What the link step answers otherwise after an edit, of all that a simulation may rest on. */
import { areEqual } from "../../../analysis/collections";
import { demand, type Edit } from "../../../analysis/simulate/replay/edit";
import type { NodeCheck, Revision } from "../../../analysis/simulate/replay/revision";
import type {
  ClassLiteral,
  CodeNode,
  Expression,
  Require,
  Routine,
  Statement,
} from "../../../model/code";
import type { Binding, ExportRoute, LinkedModule } from "../../../model/modules";
import type { StaticSymbol } from "../../../model/program";
import type { ModuleFacts } from "../facts";
import { hoistedName } from "./hoisted-functions";
import type { Askers, LinkQuestions } from "./link-questions";
import { type LoaderInput, requestedBy } from "./loader-input";
import { hasSameRequests, type ModuleChanges, numberRequests } from "./module-changes";

type Hop = ExportRoute["hops"][number];

/** Tells whether the link step has a say in what a node of the recorded program means. */
export function meaningTest({ properties }: LinkQuestions): (node: object) => boolean {
  return (node) => {
    const { kind } = node as CodeNode;
    if (kind === "member") return properties.has(node as Expression);
    return kind === "name" || kind === "require" || kind === "class";
  };
}

export class LinkChanges {
  /** For each edited module, by path. */
  readonly modules = new Map<string, ModuleChanges>();
  /** Each module whose requests have changed, with those that it now loads. */
  private readonly imports: string[][] = [];
  private readonly verdicts = new Map<Routine, boolean>();

  constructor(
    private readonly before: LoaderInput,
    private readonly after: LoaderInput,
    private readonly questions: LinkQuestions,
    private readonly edit: Edit,
  ) {}

  /**
   * Throws for a change that replaying some stretches could not make up for. What it returns spares
   * the next edit a search for cycles, if that changes no import.
   */
  check(checkedImports: string | undefined): string {
    const { questions, edit } = this;
    for (const module of this.before.graph.modules) this.checkModule(module);
    const imports = JSON.stringify(this.imports);
    if (this.imports.length > 0 && imports !== checkedImports) this.checkCycles();
    for (const [module, names] of questions.exports) {
      const edited = this.successorOf(module);
      for (const [name, askers] of names) {
        const route = module.findExport(name);
        // A module's own export rests on no other file.
        if (edited.file === module.file && route?.hops.length === 0) continue;
        if (!this.isSameRoute(route, edited.findExport(name))) this.outdate(askers);
      }
    }
    for (const [module, askers] of questions.listed) {
      const [old, edited] = [module.exportNames(), this.successorOf(module).exportNames()];
      if (!areEqual(old.sort(), edited.sort())) this.outdate(askers);
    }
    for (const path of questions.wholeness) {
      const [was, is] = [this.before, this.after].map(
        ({ modules }) => !modules.get(path)?.file.syntaxError,
      );
      demand(was === is, "a syntax error that decided what to run");
    }
    for (const path of questions.searched) {
      const old = this.before.modules.get(path) as LinkedModule;
      // A new hoisted function changes no routine, so the top level stands in for it.
      if (this.successorOf(old).file.routines.length > old.file.routines.length)
        this.verdicts.set(old.topLevel, true);
    }
    for (const [target, routine] of questions.properties) {
      if (!edit.revisions.has(routine.file) && !this.isSameProperty(target, target, routine))
        this.verdicts.set(routine, true);
    }
    return imports;
  }

  /** Those that are edited, or in which `check` has found a changed meaning. */
  files(): Set<string> {
    return new Set([
      ...this.edit.revisions.keys(),
      ...Array.from(this.verdicts.keys(), ({ file }) => file),
    ]);
  }

  /** Whether a routine's code, or what its names mean, is other than it was. */
  hasChanged(routine: Routine): boolean {
    let verdict = this.verdicts.get(routine);
    const revision = verdict === undefined && this.edit.revisions.get(routine.file);
    if (!revision) return verdict === true;
    verdict = !revision.isUnchanged(routine, this.meaningCheck(routine));
    this.verdicts.set(routine, verdict);
    return verdict;
  }

  private outdate(askers: Askers): void {
    for (const routine of askers) {
      demand(routine !== undefined, "a change of an export that the loader uses");
      this.verdicts.set(routine, true);
    }
  }

  private checkModule(old: LinkedModule): void {
    const edited = this.successorOf(old);
    const revision = this.edit.revisions.get(old.file.path);
    if (revision) return this.checkOutline(old, edited, revision);
    demand(hasSameRequests(old, edited), "a change of imports");
    for (const { name, isMetadata } of (old.file as ModuleFacts).imports)
      if (isMetadata) demand(this.isSameName(old, name), "a change in decorator metadata");
  }

  /** What the loader takes from a module outside of any stretch. */
  private checkOutline(old: LinkedModule, edited: LinkedModule, revision: Revision): void {
    const isAlike =
      old.format === edited.format && old.topLevel.isAsync === edited.topLevel.isAsync;
    demand(isAlike, "a change in how a module loads");
    const functions = new Set<string>();
    this.modules.set(old.file.path, { requestNumbers: numberRequests(old, edited), functions });
    // These changes need not show in any code. Through the top level, they reach every run that
    // loaded the module, and rule out those that were not kept.
    if (!hasSameRequests(old, edited)) {
      this.imports.push([edited, ...requestedBy(edited)].map(({ file }) => file.path));
      this.verdicts.set(old.topLevel, true);
    }
    const [was, is] = [old, edited].map(
      ({ hoisted }) => new Map(hoisted.map((each) => [hoistedName(each), each])),
    ) as [Map<string | undefined, Statement>, Map<string | undefined, Statement>];
    const check = this.meaningCheck(old.topLevel);
    for (const name of new Set([...was.keys(), ...is.keys()])) {
      if (name === undefined || revision.matches(was.get(name), is.get(name), check)) continue;
      const isOwn = (module: LinkedModule): boolean => module.binding(name)?.kind === "own";
      const isVariable = (!was.has(name) || isOwn(old)) && (!is.has(name) || isOwn(edited));
      demand(isVariable, "a function that is not the module's own");
      functions.add(name);
      if (isOwn(old)) this.verdicts.set(old.topLevel, true);
    }
  }

  /** Each unit keeps the number of its cycle. */
  private checkCycles(): void {
    const [was, is] = [this.before, this.after].map((input) => {
      const firstMembers = new Map<number | undefined, number>([[undefined, -1]]);
      return input.graph.modules.map((module, position) => {
        const group = input.groupOf(module);
        if (!firstMembers.has(group)) firstMembers.set(group, position);
        return firstMembers.get(group);
      });
    });
    demand(areEqual(was ?? [], is ?? []), "a change of import cycles");
  }

  private meaningCheck(routine: Routine): NodeCheck {
    const module = this.before.modules.get(routine.file) as LinkedModule;
    return (before, after) => {
      const node = before as CodeNode;
      if (node.kind === "name") return this.isSameName(module, node.name);
      if (node.kind === "require")
        return this.isSameRequestOf(module, node.request, (after as Require).request);
      if (node.kind === "class") return this.hasSameStatics(node);
      if (node.kind !== "member" || !this.questions.properties.has(node)) return true;
      return this.isSameProperty(node, after as Expression, routine);
    };
  }

  private hasSameStatics({ statics }: ClassLiteral): boolean {
    return statics.every(
      ({ static: id }) =>
        id === undefined ||
        this.edit.isSameStatic(this.before.graph.findStatic(id), this.after.graph.findStatic(id)),
    );
  }

  private isSameProperty(before: Expression, after: Expression, routine: Routine): boolean {
    const find = (
      { graph }: LoaderInput,
      target: Expression,
      within: Routine,
    ): StaticSymbol | undefined => {
      const symbol = graph.resolve(target, within);
      return symbol?.kind === "static" ? symbol : undefined;
    };
    return this.edit.isSameStatic(
      find(this.before, before, routine),
      find(this.after, after, this.edit.routine(routine)),
    );
  }

  private isSameName(module: LinkedModule, name: string): boolean {
    return this.isSameBinding(module, module.binding(name), this.successorOf(module).binding(name));
  }

  private isSameBinding(module: LinkedModule, before?: Binding, after?: Binding): boolean {
    if (before?.kind === "import" && after?.kind === "import")
      return (
        this.isSameRequestOf(module, before.request, after.request) &&
        before.imported === after.imported
      );
    if (before?.kind !== "own" || after?.kind !== "own") return before === after;
    return (
      before.name === after.name &&
      before.role === after.role &&
      before.hasDeadZone === after.hasDeadZone &&
      before.hasInitializer === after.hasInitializer &&
      before.isErased === after.isErased &&
      before.namespace?.name === after.namespace?.name &&
      this.edit.isMovedTo(module.file.path, before, after) &&
      this.edit.isSameStatic(before.static, after.static)
    );
  }

  private isSameRoute(before: ExportRoute | undefined, after: ExportRoute | undefined): boolean {
    if (!before || !after) return before === after;
    const [old, edited] = [before.target, after.target];
    return (
      before.module.file.path === after.module.file.path &&
      areEqual(before.hops, after.hops, (was, is) => this.isSameHop(was, is)) &&
      (typeof old === "string" || typeof edited === "string"
        ? old === edited
        : this.isSameBinding(before.module, old, edited))
    );
  }

  private isSameHop(before: Hop, after: Hop): boolean {
    return (
      before.module.file.path === after.module.file.path &&
      before.isStar === after.isStar &&
      this.isSameRequestOf(before.module, before.request, after.request)
    );
  }

  private isSameRequestOf({ file }: LinkedModule, before: number, after: number): boolean {
    return before === (this.modules.get(file.path)?.requestNumbers[after] ?? after);
  }

  private successorOf({ file }: LinkedModule): LinkedModule {
    return this.after.modules.get(file.path) as LinkedModule;
  }
}
