import { posix, win32 } from "node:path";
import { expect, test } from "vitest";
import { spelledAsOnDisk, toWorkspacePath } from "../../src/workspace/paths";

test.each([
  ["C:/work/App", "C:\\work\\App\\src\\Main.ts", "src/Main.ts"],
  ["C:/work/App", "c:\\work\\App\\src\\Main.ts", "src/Main.ts"],
  ["c:\\WORK\\app\\", "C:/work/App/src/Main.ts", "src/Main.ts"],
  ["C:/work/App", ".\\src\\..\\lib\\Main.ts", "lib/Main.ts"],
  ["C:/work/App", "c:\\work\\app", ""],
  ["C:/work/App", "C:\\work\\App2\\Main.ts", "../App2/Main.ts"],
  ["C:/", "c:\\Main.ts", "Main.ts"],
  ["//server/share/App", "\\\\server\\share\\App\\Ünï cödé\\Main.ts", "Ünï cödé/Main.ts"],
])("on Windows, in %s the path %s is %j", (root, path, expected) => {
  expect(toWorkspacePath(root, path, win32)).toBe(expected);
});

test("elsewhere, case matters and a backslash is part of a name", () => {
  expect(toWorkspacePath("/work/App", "/work/app/a\\b.ts", posix)).toBe("../app/a\\b.ts");
});

test("a path takes the case that it has on disk, but not the name that a link leads to", () => {
  const disk = {
    "/app": "/real/App",
    "/app/src/config.ts": "/real/App/Src/Config.ts",
    "/app/link.ts": "/real/App/other.ts",
  };
  const realPath = (path: string) => disk[path.replaceAll("\\", "/")] ?? expect.unreachable();
  const paths = ["src/config.ts", "link.ts", "gone.ts"];
  expect(paths.map((path) => spelledAsOnDisk("/app", path, realPath))).toEqual([
    "Src/Config.ts",
    "link.ts",
    "gone.ts",
  ]);
});
