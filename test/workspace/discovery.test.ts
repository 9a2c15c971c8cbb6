import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadConfig } from "../../src/workspace/config";
import { discover } from "../../src/workspace/discovery";
import { writeProject } from "../support/analyze";

function search(root: string) {
  const { languages, skipped } = discover(root, loadConfig(root).isExcluded);
  return { sources: [...languages.values()].flatMap((each) => each.sources).sort(), skipped };
}

function projectOf(paths: string[], texts: Record<string, string> = {}) {
  return writeProject({ ...Object.fromEntries(paths.map((path) => [path, ""])), ...texts });
}

test("finds every kind of source, and leaves out what holds no code of the project", () => {
  const kept = ["a.cjs", "a.cts", "a.js", "a.jsx", "a.mjs", "a.mts", "a.ts", "a.tsx", "b.cs"];
  const leftOut = [
    "a.d.ts",
    "a.d.mts",
    "a.d.css.ts",
    "a.min.js",
    "a.json",
    "x/node_modules/p/a.js",
  ];
  expect(search(projectOf([...kept, ...leftOut, ".git/a.js"]))).toEqual({
    sources: kept,
    skipped: [],
  });
});

test("leaves out bin and obj only beside a C# project", () => {
  const paths = ["App/App.csproj", "App/bin/a.cs", "App/obj/a.cs", "App/Io/bin/a.cs", "bin/cli.js"];
  expect(search(projectOf(paths)).sources).toEqual(["App/Io/bin/a.cs", "bin/cli.js"]);
});

describe(".gitignore", () => {
  test("applies each file from its own folder down", () => {
    const root = projectOf(["a.ts", "out/a.ts", "p/a.ts", "p/q/a.ts", "p/out/a.ts", "x.gen.ts"], {
      ".gitignore": "\ufeffout/\r\n# note\r\n*.gen.ts\r\n",
      "p/.gitignore": "/a.ts",
    });
    expect(search(root).sources).toEqual(["a.ts", "p/q/a.ts"]);
  });

  test("lets an inner file take back a file or a whole folder", () => {
    const root = projectOf(["p/a.gen.ts", "p/[o]ut/a.ts", "p/[o]ut/b.gen.ts", "q/[o]ut/a.ts"], {
      ".gitignore": "*ut/\n*.gen.ts",
      "p/.gitignore": "!*ut/\n!a.gen.ts",
    });
    expect(search(root).sources).toEqual(["p/[o]ut/a.ts", "p/a.gen.ts"]);
  });

  test("applies from the top of the repository when a subfolder is analyzed", () => {
    const root = projectOf([".git/HEAD", "app/a.ts", "app/out/a.ts", "app/gen/a.ts"], {
      ".gitignore": "out\n/app/gen",
    });
    expect(search(join(root, "app")).sources).toEqual(["a.ts"]);
  });

  test("does not hide the folder that was asked for", () => {
    const root = projectOf([".git/HEAD", "out/x/a.ts"], { ".gitignore": "out" });
    expect(search(join(root, "out/x")).sources).toEqual(["a.ts"]);
  });
});

describe("exclude", () => {
  const paths = ["a.ts", "a.spec.ts", "gen/a.ts", "src/a.spec.ts", "src/gen/a.ts", "src/[id]/a.ts"];
  test.each([
    ["gen", ["gen/a.ts", "src/gen/a.ts"]],
    ["gen/", ["gen/a.ts", "src/gen/a.ts"]],
    ["./gen", ["gen/a.ts"]],
    ["/gen", ["gen/a.ts"]],
    ["gen/**", ["gen/a.ts"]],
    ["src\\gen", ["src/gen/a.ts"]],
    ["src/[id]", ["src/[id]/a.ts"]],
    ["*.spec.ts", ["a.spec.ts", "src/a.spec.ts"]],
    ["src/*.{spec,test}.ts", ["src/a.spec.ts"]],
  ])("%s", (pattern, excluded) => {
    const root = projectOf(paths, { "static-lens.json": JSON.stringify({ exclude: [pattern] }) });
    expect(search(root).sources).toEqual(paths.filter((path) => !excluded.includes(path)).sort());
  });

  test("of a configuration further up is relative to that file", () => {
    const root = projectOf(paths, {
      "static-lens.json": '{ "exclude": ["src/gen", "*.spec.ts"] }',
    });
    expect(search(join(root, "src")).sources).toEqual(["[id]/a.ts"]);
    expect(search(join(root, "src/gen")).sources).toEqual(["a.ts"]);
  });
});

describe("symbolic links", () => {
  test("each loop, duplicate and broken link costs only itself, and is named", () => {
    const root = projectOf(["src/a.ts"]);
    const links = { "src/up": "..", "src/out": "../..", alias: "src", "b.ts": "src/a.ts" };
    const broken = { "self.ts": "self.ts", "gone.ts": "nowhere.ts", "gone.txt": "nowhere" };
    for (const [path, target] of Object.entries({ ...links, ...broken })) {
      symlinkSync(target, join(root, path));
    }
    const { sources, skipped } = search(root);
    expect(sources).toEqual(["src/a.ts"]);
    expect(Object.fromEntries(skipped.map(({ file, reason }) => [file, reason]))).toEqual({
      alias: "a symbolic link to src, which is analyzed under that name",
      "b.ts": "a symbolic link to src/a.ts, which is analyzed under that name",
      "gone.ts": "a broken symbolic link",
      "self.ts": "a symbolic link loop",
      "src/out": "a symbolic link that loops back to a folder that it is in",
      "src/up": "a symbolic link that loops back to a folder that it is in",
    });
  });

  test("a link to a folder elsewhere is followed once", () => {
    const [root, shared] = [projectOf(["a.ts"]), projectOf(["b.ts"])];
    symlinkSync(shared, join(root, "shared"));
    symlinkSync(shared, join(shared, "again"));
    expect(search(root).sources).toEqual(["a.ts", "shared/b.ts"]);
  });
});
