/**
 * A module that awaits at its top level holds up only those that import it. The others load
 * meanwhile, so code after the `await` may rely on modules that come later in the order.
 */
import { watcher } from "../../../analysis/simulate/values/tracking";
import { walk } from "../../../analysis/walk";
import type { Statement } from "../../../model/code";
import type { ModuleInstance } from "./module-instance";

interface Pause<Loading> {
  loading: Loading;
  /** The paused modules that have to finish first. */
  blockers: Set<ModuleInstance>;
}

export class PausedModules<Loading extends { instance: ModuleInstance }> {
  private readonly paused = new Map<ModuleInstance, Pause<Loading>[]>();
  private readonly lastOfCycle = new Map<number, ModuleInstance>();
  private readonly ready: Loading[] = [];

  /** All that a stretch can learn here without changing anything. */
  get state(): string {
    const instances = [...this.paused.keys(), undefined, ...this.lastOfCycle.values()];
    return JSON.stringify(instances.map((instance) => instance?.unit.id));
  }

  reset(): void {
    this.paused.clear();
    this.lastOfCycle.clear();
    this.ready.length = 0;
  }

  has(instance: ModuleInstance): boolean {
    watcher?.readOnce(this, "state");
    return this.paused.has(instance);
  }

  /** Sends a module to the back of the queue, as an `await` does. */
  yieldTurn(loading: Loading): void {
    this.enrol(loading.instance);
    this.ready.push(loading);
  }

  /** Pauses a module whose imports have not all finished. False when it can run now. */
  waitForImports(loading: Loading): boolean {
    watcher?.readOnce(this, "state");
    if (this.paused.size === 0) return false;
    const { instance } = loading;
    const blockers = new Set(this.awaitedBy(instance).filter((other) => this.paused.has(other)));
    if (blockers.size === 0) return false;
    const pause = { loading, blockers };
    for (const blocker of blockers) this.paused.get(blocker)?.push(pause);
    this.enrol(instance);
    return true;
  }

  finish(instance: ModuleInstance): void {
    for (const { loading, blockers } of this.paused.get(instance) ?? []) {
      blockers.delete(instance);
      if (blockers.size === 0) this.ready.push(loading);
    }
    this.paused.delete(instance);
  }

  takeNext(): Loading | undefined {
    watcher?.forbidReuse();
    return this.ready.shift();
  }

  private enrol(instance: ModuleInstance): void {
    watcher?.forbidReuse();
    if (this.paused.has(instance)) return;
    this.paused.set(instance, []);
    if (instance.unit.group !== undefined) this.lastOfCycle.set(instance.unit.group, instance);
  }

  /** From outside an import cycle, importing any member waits for all of it. */
  private awaitedBy(importer: ModuleInstance): ModuleInstance[] {
    return importer.module.requests.flatMap((_, request) => {
      const target = importer.loaded.has(request) && importer.targetOf(request);
      if (!target) return [];
      const { group } = target.unit;
      const isOutside = group !== undefined && group !== importer.unit.group;
      return [target, (isOutside ? this.lastOfCycle.get(group) : undefined) ?? target];
    });
  }
}

/**
 * A statement is simulated whole, so its pause falls on one side. In `await start()` the call is
 * made at once; elsewhere, and with `import()`, it is safer to take everything as coming later.
 */
export function pauseAround(statement: Statement): "before" | "after" | undefined {
  let awaits = 0;
  let imports = 0;
  walk([statement], (node) => {
    if (node.kind === "await") awaits++;
    if (node.kind === "require") imports++;
  });
  if (awaits === 0) return undefined;
  const value =
    statement.kind === "evaluate" || statement.kind === "declare" ? statement.value : undefined;
  return value?.kind === "await" && awaits === 1 && imports === 0 ? "after" : "before";
}
