import { isTestFile } from "../../../analysis/test-files";
import type { Linkage } from "./linkage";
import type { Module } from "./module";

/** `hidden` is what unreadable code imports, which must not turn into entry points. */
export function findEntries(linkage: Linkage, hidden: ReadonlySet<Module>): Module[] {
  const { layout, modules } = linkage;
  // An import of types counts too: a module that is only ever named that way is no way to start.
  const imported = new Set<Module | undefined>(hidden);
  for (const module of modules) {
    module.requests.forEach((_, request) => {
      const target = module.targetOf(request);
      if (target !== module) imported.add(target);
    });
  }
  const named = [...layout.host.entries, ...layout.packageEntries()].flatMap(
    (path) => linkage.module(path) ?? [],
  );
  // Tests come last, since what the product's own entry points show counts for more.
  const unimported = modules
    .filter((module) => !imported.has(module))
    .sort(
      (left, right) => Number(isTestFile(left.file.path)) - Number(isTestFile(right.file.path)),
    );
  return [...new Set([...named, ...unimported])];
}

/** The modules that a skipped or half-typed file seems to import, beyond what its facts show. */
export function findHiddenImports(linkage: Linkage): Set<Module> {
  const { layout } = linkage;
  const hidden = new Set<Module>();
  for (const path of layout.host.sources) {
    const module = linkage.module(path);
    if (module && !module.file.syntaxError) continue;
    const known = new Set(module?.requests.map((_, request) => module.targetOf(request)));
    for (const guessed of layout.guessImports(path, module?.file.quotedSpecifiers)) {
      const target = linkage.module(guessed);
      if (target && !known.has(target)) hidden.add(target);
    }
  }
  return hidden;
}
