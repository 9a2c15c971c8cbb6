import type { Location } from "../../../../src/model/results";
import { analyzeFolder } from "../../../support/analyze";
import { findUsesWithChecker } from "./checker-uses";

/** Singletons are left out: their accessors' callers are dependents, which the checker cannot know. */
export async function compareDependents(folder: string) {
  const { root, analysis, programs } = await analyzeFolder(folder);
  const files = programs.find(({ language }) => language === "typescript")?.files ?? [];
  const expected = findUsesWithChecker(
    root,
    files.map(({ path }) => path),
  );
  const place = ({ file, line, column }: Location) => `${file}:${line}:${column}`;

  let statics = 0;
  let agreed = 0;
  const extra: string[] = [];
  for (const { name, location, language, singleton, dependents } of analysis.statics) {
    if (language !== "typescript") continue;
    const uses = expected.get(place(location));
    if (singleton !== null) {
      expected.delete(place(location));
      continue;
    }
    statics++;
    for (const use of dependents.map((dependent) => place(dependent.location))) {
      if (uses?.delete(use)) agreed++;
      else extra.push(`${use} of ${name}`);
    }
  }
  const missed = [...expected].flatMap(([name, uses]) =>
    [...uses].map((use) => `${use} of ${name}`),
  );
  return {
    files: files.length,
    statics,
    agreed,
    extra,
    missed,
    precision: agreed / (agreed + extra.length),
    recall: agreed / (agreed + missed.length),
  };
}
