import type { Project } from "../projects/project";
import type { Method } from "./members";
import type { SourceType } from "./source-type";

/** A namespace across all projects. What one project sees of it is decided on lookup. */
export class Namespace {
  readonly kind = "namespace";
  readonly children = new Map<string, Namespace>();
  /** By `typeKey`. Projects that do not know each other may each have a type of one name. */
  readonly types = new Map<string, SourceType[]>();
  readonly extensionMethods = new Map<string, Method[]>();
  /** Of the extension methods in all namespaces, so that most calls need no search. */
  readonly extensionNames: Set<string>;
  readonly projects = new Set<Project>();

  constructor(
    readonly fullName = "",
    outer?: Namespace,
  ) {
    this.extensionNames = outer?.extensionNames ?? new Set();
  }

  enter(name: string, projects: readonly Project[]): Namespace {
    let child = this.children.get(name);
    if (!child) {
      child = new Namespace(this.fullName === "" ? name : `${this.fullName}.${name}`, this);
      this.children.set(name, child);
    }
    for (const project of projects) child.projects.add(project);
    return child;
  }
}

export function typeKey(name: string, arity: number): string {
  return arity === 0 ? name : `${name}\`${arity}`;
}

export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}
