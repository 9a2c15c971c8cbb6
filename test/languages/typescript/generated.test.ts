import { join } from "node:path";
import { expect, it } from "vitest";
import { describe as explain, judge } from "../../oracle/typescript/generated/judge";
import { generateProgram } from "../../oracle/typescript/generated/program";
import { Random } from "../../oracle/typescript/random";
import { analyzeFiles } from "../../support/analyze";

const RUNNER = join(__dirname, "../../oracle/typescript/generated/run-in-node.mjs");
const seedsFrom = (first: number) => Array.from({ length: 25 }, (_, at) => first + at);

it.each([1, 26, 51, 76])(
  "agrees with Node on 25 generated programs from seed %i",
  async (first) => {
    const judgements = await judge(seedsFrom(first).map(generateProgram), RUNNER);
    const wrong = judgements.filter(({ verdict }) => !/^(?:safe|reported|untested)/.test(verdict));
    expect(wrong.map(explain)).toEqual([]);
    // Both kinds must occur, or the comparison would show nothing.
    expect(judgements.map(({ verdict }) => verdict)).toEqual(
      expect.arrayContaining(["safe", "reported"]),
    );
  },
);

it.each([101, 126])(
  "finds no error in a half-typed form of a working program, from seed %i",
  async (first) => {
    const judgements = await judge(seedsFrom(first).map(generateProgram), RUNNER);
    const random = new Random(first);
    let broken = 0;
    for (const { files, findings } of judgements) {
      if (findings.some(({ severity }) => severity === "error")) continue;
      for (const path of Object.keys(files).filter((name) => !name.endsWith(".json"))) {
        const at = random.below(files[path].length);
        const typed = random.pick(["`", "/*", "(", "{", "}", '"', "class ", "function f() {"]);
        const text = files[path].slice(0, at) + typed + files[path].slice(at);
        const { analysis } = await analyzeFiles({ ...files, [path]: text });
        if (!analysis.notices.some(({ file }) => file === path)) continue;
        broken++;
        expect(
          analysis.findings.filter(({ severity }) => severity === "error"),
          text,
        ).toEqual([]);
      }
    }
    expect(broken).toBeGreaterThan(20);
  },
);
