/** Files as people save them give the same results as clean ones. */
import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { analyzeFiles, analyzeFolder, writeProject } from "../support/analyze";
import { earlyRead, earlyReadInCSharp, summarizeFindings } from "../workspace/programs";

/** Each project file changes the result, so one that is misread shows. */
const clean: Record<string, string> = {
  ...earlyRead,
  "src/main.ts": '/* € */ import { cup } from "@/units";\nexport const café = [cup];\n',
  "tsconfig.json":
    '{\n"compilerOptions": { "module": "esnext", "paths": { "@/*": ["./src/*"] } }\n}\n',
  "static-lens.json": '{\n"exclude": ["généré"]\n}\n',
  ".gitignore": "out\n",
  "généré/a.ts": "export const excluded = {};",
  "out/a.ts": "export const ignored = {};",
  "App/App.csproj":
    '<Project Sdk="Microsoft.NET.Sdk">\n<PropertyGroup><DefineConstants>SIGN</DefineConstants></PropertyGroup>\n</Project>\n',
  "App/Sign.cs": `#if SIGN\n${earlyReadInCSharp.replaceAll("Text", "Libellé")}#endif\n`,
};

const expected = analyzeFiles(clean);

function saveAll(save: (text: string, path: string) => string | Buffer) {
  return Object.fromEntries(Object.entries(clean).map(([path, text]) => [path, save(text, path)]));
}

test("the clean project shows what each project file says", async () => {
  const snapshot = await expected;
  expect(snapshot.analysis.files).toEqual({ analyzed: 4, skipped: [] });
  expect(summarizeFindings(snapshot)).toEqual([
    "error read-before-init App/Sign.cs:5",
    "error read-before-init src/recipes.ts:2",
  ]);
});

test.each<[string, (text: string, path: string) => string | Buffer]>([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["UTF-16LE", (text) => iconv.encode(text, "utf-16le", { addBOM: true })],
  ["UTF-16BE", (text) => iconv.encode(text, "utf-16be", { addBOM: true })],
  ["UTF-16 without a mark", (text) => iconv.encode(text, "utf-16le")],
  ["Windows-1252", (text) => iconv.encode(text, "windows-1252")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text, path) => (path === ".gitignore" ? text : text.replaceAll("\n", "\r"))],
  ["no final line break", (text) => text.trimEnd()],
  [
    "comments and trailing commas in JSON",
    (text, path) =>
      path.endsWith(".json") ? `// ours\n${text.replace(/\n}/, ", /* end */\n}")}` : text,
  ],
])("%s", async (_, save) => {
  expect((await analyzeFiles(saveAll(save))).analysis).toEqual((await expected).analysis);
});

test("an emoji before a position counts as two columns, as in an editor", async () => {
  const withComment = (comment: string) =>
    analyzeFiles(
      saveAll((text) => text.replace(/export const|public static/g, `/* ${comment} */ $&`)),
    );
  expect((await withComment("🥐")).analysis).toEqual((await withComment("ab")).analysis);
});

test("spaces, accents and glob characters in the folder's own path", async () => {
  const folder = "Mes projets (été) [1] #2 %20/日本";
  const nested = Object.entries(clean).map(([path, text]) => [`${folder}/${path}`, text]);
  const root = join(writeProject(Object.fromEntries(nested)), folder);
  expect((await analyzeFolder(root)).analysis).toEqual((await expected).analysis);
});

test("spaces and accents in the paths of sources", async () => {
  const rename = (text: string) => text.replaceAll("recipes", "crème brûlée");
  const files = Object.entries(earlyRead).map(([path, text]) => [rename(path), rename(text)]);
  expect(summarizeFindings(await analyzeFiles(Object.fromEntries(files)))).toEqual([
    "error read-before-init src/crème brûlée.ts:2",
  ]);
});
