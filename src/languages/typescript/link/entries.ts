import type { Linkage } from "./linkage";
import type { Module } from "./module";

export function findEntries(linkage: Linkage): Module[] {
  const { layout, modules } = linkage;
  // An import of types counts too: a module that is only ever named that way is no way to start.
  const imported = new Set<Module | undefined>();
  for (const module of modules) {
    for (const { target } of module.requests) if (target !== module) imported.add(target);
  }
  // A file that could not be read whole must not turn what it imports into entry points.
  for (const path of layout.host.sources) {
    const module = linkage.module(path);
    if (module && !module.file.syntaxError) continue;
    for (const target of layout.guessImports(path)) imported.add(linkage.module(target));
  }
  const named = [...layout.host.entries, ...layout.packageEntries()].flatMap(
    (path) => linkage.module(path) ?? [],
  );
  return [...new Set([...named, ...modules.filter((module) => !imported.has(module))])];
}
