import { describe, expect, it } from "vitest";
import { ES5, ES_NEXT } from "../../../src/languages/typescript/options";
import { type Files, linkFiles } from "./link-files";

const options = (compilerOptions: object, rest = {}) => ({ compilerOptions, ...rest });
const optionsOf = (path: string, files: Files) =>
  linkFiles({ [path]: "", ...files }).projects.optionsFor(path);
const entriesOf = (files: Files, unreadable: string[] = []) =>
  linkFiles(files, { unreadable }).graph.entries.map(({ file }) => file.path);

describe("compiler options", () => {
  it("takes the nearest config, with all that it extends", () => {
    const found = optionsOf("app/src/a.ts", {
      "tsconfig.json": options({ target: "es2015" }),
      "base.json": `{ // shared\n "compilerOptions": { "target": "ES2020", "isolatedModules": true, }, }`,
      "config/package.json": { name: "@acme/config" },
      "config/strict.json": options({ strict: true }),
      "app/tsconfig.json": options(
        { module: "commonjs" },
        { extends: ["../base", "@acme/config/strict.json"] },
      ),
    });
    expect(found).toMatchObject({
      target: 2020,
      isolatedModules: true,
      strictNullChecks: true,
      moduleOutput: "commonjs",
    });
  });

  it("picks the referenced project that includes the file", () => {
    const files = {
      "tsconfig.json": {
        files: [],
        references: [{ path: "./tsconfig.app.json" }, { path: "./tsconfig.node.json" }],
      },
      "tsconfig.app.json": options(
        { target: "es2020" },
        { include: ["src/**/*.ts"], exclude: ["**/*.test.ts"] },
      ),
      "tsconfig.node.json": options(
        { target: "es2023" },
        { include: ["vite.config.ts", "**/*.test.ts"] },
      ),
    };
    const targets = ["src/(home)/a.ts", "vite.config.ts", "src/a.test.ts", "other.ts"].map(
      (path) => optionsOf(path, files).target,
    );
    expect(targets).toEqual([2020, 2023, 2023, 2020]);
  });

  it("uses a config above the folder only if it includes the folder", () => {
    const above = (include: string) => ({
      "../tsconfig.json": options({ target: "es2017" }, { include: [include] }),
    });
    expect(optionsOf("a.ts", above("project")).target).toBe(2017);
    expect(optionsOf("a.ts", above("elsewhere")).target).toBe(ES_NEXT);
  });

  it("has the defaults of the project's compiler version", () => {
    const using = (typescript: string) => ({
      "tsconfig.json": {},
      "package.json": { devDependencies: { typescript } },
    });
    expect(optionsOf("a.ts", using("^5.9.0"))).toMatchObject({
      target: ES5,
      moduleOutput: "commonjs",
    });
    expect(optionsOf("a.ts", using("~6.0.2"))).toMatchObject({
      target: ES_NEXT,
      moduleOutput: "esm",
    });
  });

  it("does not take ES5 for what runs when the compiler emits nothing", () => {
    const files = { "tsconfig.json": options({ target: "es5", module: "esnext", noEmit: true }) };
    expect(optionsOf("a.ts", files).target).toBe(2015);
  });

  it("follows Node's rules for the format under nodenext", () => {
    const files = {
      "tsconfig.json": options({ module: "NodeNext" }),
      "esm/package.json": { type: "module" },
    };
    const formats = ["a.ts", "a.mts", "esm/a.ts", "esm/a.cts"].map(
      (path) => optionsOf(path, files).moduleOutput,
    );
    expect(formats).toEqual(["commonjs", "esm", "esm", "commonjs"]);
  });

  it("names the project files that it cannot use, and goes on", () => {
    const { projects, program } = linkFiles({
      "a/tsconfig.json": `{\n "compilerOptions": { "target" }`,
      "a/a.ts": "export const a = 1;",
      "b/tsconfig.json": { extends: "./gone.json", compilerOptions: { paths: 5, target: [] } },
      "b/b.ts": `import "x"; export const b = 1;`,
      "c/tsconfig.json": { extends: "./tsconfig.json" },
      "d/package.json": "[]",
    });
    expect(program.statics).toHaveLength(2);
    expect(projects.skipped()).toEqual([
      { file: "a/tsconfig.json", reason: "it is not valid JSON: colon expected on line 2" },
      { file: "b/tsconfig.json", reason: `it extends "./gone.json", which does not exist` },
      { file: "c/tsconfig.json", reason: `it extends itself, through "./tsconfig.json"` },
      { file: "d/package.json", reason: "it does not hold a JSON object" },
    ]);
  });
});

describe.each(["/project", "C:/My (old) work"])("specifiers under %s", (root) => {
  const sources = [
    ...[
      "app/src/main.ts",
      "app/src/plain.js",
      "app/src/both.ts",
      "app/src/both.js",
      "app/src/view.tsx",
    ],
    ...[
      "app/src/esm.mts",
      "app/src/parts/index.ts",
      "app/src/parts.test.ts",
      "app/src/util/log.ts",
    ],
    ...["core/src/index.ts", "core/src/extra/tool.ts", "old/lib/start.js", "bundled/src/index.ts"],
  ];
  const { layout } = linkFiles(
    {
      ...Object.fromEntries(sources.map((path) => [path, ""])),
      "app/package.json": {
        name: "app",
        imports: { "#util/*": "./src/util/*.js", "#core": "@acme/core" },
      },
      "app/tsconfig.json": options({
        baseUrl: "src",
        paths: { "@/*": ["gone/*", "*"], "@/log": ["util/log"] },
      }),
      "core/package.json": {
        name: "@acme/core",
        exports: { ".": { import: "./out/index.js" }, "./*": "./out/extra/*.js" },
      },
      "core/tsconfig.json": options({ outDir: "out" }, { include: ["src"] }),
      "old/package.json": { name: "old", main: "lib/start" },
      "bundled/package.json": { name: "bundled", main: "dist/cjs/index.cjs" },
    },
    { root },
  );

  it.each([
    ["./plain", "app/src/plain.js"],
    ["./both.js", "app/src/both.ts"],
    ["./view.js", "app/src/view.tsx"],
    ["./esm.mjs", "app/src/esm.mts"],
    ["./parts", "app/src/parts/index.ts"],
    ["./parts.test", "app/src/parts.test.ts"],
    ["./View", "app/src/view.tsx"],
    ["./Parts", "app/src/parts/index.ts"],
    ["./view.mjs", undefined],
    ["@/view", "app/src/view.tsx"],
    ["@/log", "app/src/util/log.ts"],
    ["util/log", "app/src/util/log.ts"],
    ["#util/log", "app/src/util/log.ts"],
    ["#core", "core/src/index.ts"],
    ["@acme/core", "core/src/index.ts"],
    ["@acme/core/tool", "core/src/extra/tool.ts"],
    ["old", "old/lib/start.js"],
    ["bundled", "bundled/src/index.ts"],
    ["util", undefined],
    ["react", undefined],
    ["./styles.css", undefined],
  ])("%s leads to %s", (specifier, target) => {
    expect(layout.resolveSpecifier("app/src/main.ts", specifier)).toBe(target);
  });

  it("gives JavaScript the file that Node would load", () => {
    expect(layout.resolveSpecifier("app/src/plain.js", "./both.js")).toBe("app/src/both.js");
  });
});

describe("specifiers that a package or framework defines", () => {
  const resolve = (specifier: string, files: Files) =>
    linkFiles({ "app/src/main.ts": "", ...files }).layout.resolveSpecifier(
      "app/src/main.ts",
      specifier,
    );

  it("takes the config's custom conditions", () => {
    expect(
      resolve("core", {
        "app/tsconfig.json": options({ customConditions: ["@acme/source"] }),
        "core/package.json": {
          name: "core",
          exports: { "@acme/source": "./code/a.ts", default: "./b.js" },
        },
        "core/code/a.ts": "",
        "core/b.js": "",
      }),
    ).toBe("core/code/a.ts");
  });

  it.each([
    ["./button", "app/src/button.ios.ts"],
    ["./button.js", "app/src/button.ios.ts"],
    ["./list", "app/src/list/index.ios.ts"],
    ["./text", "app/src/text.ts"],
  ])("leads %s to %s by moduleSuffixes", (specifier, target) => {
    const names = ["button.ts", "button.ios.ts", "list/index.ts", "list/index.ios.ts", "text.ts"];
    const files = Object.fromEntries(names.map((name) => [`app/src/${name}`, ""]));
    const config = options({ moduleSuffixes: [".ios", ""] });
    expect(resolve(specifier, { ...files, "app/tsconfig.json": config })).toBe(target);
  });

  it("takes null exports for none", () => {
    const manifest = { name: "core", exports: null, main: "a.js" };
    expect(resolve("core", { "core/package.json": manifest, "core/a.js": "" })).toBe("core/a.js");
  });

  it.each([
    [{ name: "core", devDependencies: { core: "^1.0.0" } }, undefined],
    [{ name: "app", dependencies: { core: "npm:other@1" } }, undefined],
    [{ name: "app", dependencies: { core: "^1.0.0" } }, "core/index.js"],
  ])("tells the registry from the workspace for %j", (manifest, target) => {
    const core = { "core/package.json": { name: "core" }, "core/index.js": "", "app/index.js": "" };
    expect(resolve("core", { ...core, "app/package.json": manifest })).toBe(target);
  });

  it.each([
    ["@/lib/log", "app/src/lib/log.ts"],
    ["~/lib/log", "app/src/lib/log.ts"],
    ["$lib/log", "app/src/lib/log.ts"],
    ["$lib", "app/src/lib/index.ts"],
    ["@lib/log", undefined],
  ])("%s leads to %s without any paths", (specifier, target) => {
    const files = { "app/package.json": {}, "app/src/lib/log.ts": "", "app/src/lib/index.ts": "" };
    expect(resolve(specifier, files)).toBe(target);
  });
});

describe("entry points", () => {
  it("takes those of the manifest, mapped back to sources, then what nothing imports", () => {
    expect(
      entriesOf({
        "package.json": {
          main: "dist/index.js",
          bin: { tool: "./dist/cli.js" },
          exports: { "./*": "./dist/*.js" },
        },
        "tsconfig.json": options({ outDir: "dist", rootDir: "src" }),
        "src/a.test.ts": `import "./cli"; import type { T } from "./types";`,
        "src/cli.ts": `import "./index"; import("./late");`,
        "src/index.ts": "",
        "src/late.ts": "",
        "src/types.ts": "",
      }),
    ).toEqual(["src/index.ts", "src/cli.ts", "src/a.test.ts"]);
  });

  it("makes no entry of what an unreadable file imports", () => {
    expect(
      entriesOf({ "main.ts": `<<<<<<<\nimport "./part";`, "part.ts": "" }, ["main.ts"]),
    ).toEqual([]);
  });
});
