/** Ten copies of each corpus in one workspace, against one copy. */
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { discover } from "../../src/workspace/discovery";
import * as bench from "./measure";
import type { BenchContext, Row } from "./section";

export async function measure(context: BenchContext): Promise<Row[]> {
  return [
    ...scale(context, "TS/JS", context.folder),
    ...scale(context, "C#", context.csharpFolder),
  ];
}

function scale(context: BenchContext, language: string, corpus: string): Row[] {
  const workspace = join(context.scratch, "workspace");
  const files = [...discover(corpus, () => false).languages.values()];
  const hasProjects = files.some((each) =>
    each.projectFiles.some((path) => path.endsWith(".csproj")),
  );
  const addCopy = (number: number) => {
    const copy = join(workspace, `copy${number}`);
    bench.copyCorpus(corpus, copy);
    // Without a project to each, the copies would be one program that declares every type ten times.
    if (language === "C#" && !hasProjects) {
      writeFileSync(join(copy, `Copy${number}.csproj`), '<Project Sdk="Microsoft.NET.Sdk" />');
    }
  };
  addCopy(1);
  const once = bench.coldCheck(context, workspace);
  for (let number = 2; number <= 10; number++) addCopy(number);
  const tenTimes = bench.coldCheck(context, workspace);
  rmSync(workspace, { recursive: true });
  return [
    bench.costRow(`${language}, ten times the corpus`, tenTimes),
    bench.ratioRow(`${language}, time against one copy`, tenTimes.seconds / once.seconds, 12),
    bench.ratioRow(`${language}, memory against one copy`, tenTimes.megabytes / once.megabytes, 10),
  ];
}
