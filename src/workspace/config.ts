import { join } from "node:path";
import picomatch from "picomatch";
import type { Notice } from "../model/results";
import { parseSettings, type Settings } from "./parse-config";
import { foldersUpToRepository, childPath, toWorkspacePath } from "./paths";
import { readContent, type Content } from "./read-file";

export const CONFIG_NAME = "static-lens.json";

/** The nearest static-lens.json, as it bears on one analyzed folder. */
export interface Config {
  /** Its workspace path, and its text when there is such a file. */
  file: string;
  text?: string;
  rules: Settings["rules"];
  defines: readonly string[];
  problems: Notice[];
  isExcluded: (path: string) => boolean;
  findEntries(sources: readonly string[]): { entries: string[]; problems: Notice[] };
}

/** Gives back `previous` when the file says what it said before. */
export function loadConfig(root: string, previous?: Config): Config {
  for (const folder of foldersUpToRepository(root)) {
    const content = readContent(join(folder, CONFIG_NAME));
    if (content.text === undefined && content.isMissing) continue;
    const file = toWorkspacePath(root, join(folder, CONFIG_NAME));
    if (previous?.file === file && content.text && previous.text === content.text) return previous;
    return makeConfig(file, toWorkspacePath(folder, root), content);
  }
  return previous?.text === "" ? previous : makeConfig(CONFIG_NAME, "", { text: "" });
}

/** `rootPath` is the analyzed folder as the file's own patterns would spell it. */
function makeConfig(file: string, rootPath: string, { text, refusal }: Content): Config {
  const settings = parseSettings(text ?? "");
  const reasons = refusal === undefined ? settings.problems : [refusal];
  const excludes = settings.exclude
    .map((pattern) => matcherFor(anywhereUnlessAnchored(pattern)))
    // A folder that was asked for by name is analyzed even if the project excludes it.
    .filter((matches) => rootPath === "" || !matches(rootPath));
  return {
    file,
    text,
    rules: settings.rules,
    defines: settings.defines,
    problems: reasons.map((reason) => ({ file, reason })),
    isExcluded: (path) => excludes.some((matches) => matches(childPath(rootPath, path))),
    findEntries(sources) {
      const entries = new Set<string>();
      const problems: Notice[] = [];
      for (const pattern of settings.entries) {
        const matches = matcherFor(pattern);
        const found = sources.filter((path) => matches(childPath(rootPath, path)));
        for (const path of found) entries.add(path);
        // Seen from a subfolder, an entry may well lie outside it.
        if (found.length > 0 || rootPath !== "") continue;
        problems.push({ file, reason: `"${pattern}" in "entries" matches no source file` });
      }
      return { entries: [...entries], problems };
    },
  };
}

/** As in .gitignore, a bare name matches at any depth. */
function anywhereUnlessAnchored(pattern: string): string {
  return /[\\/]./.test(pattern) ? pattern : `**/${pattern}`;
}

/** A pattern that matches a folder matches all that is in it. */
function matcherFor(written: string): (path: string) => boolean {
  const pattern = written.replaceAll("\\", "/").replace(/^\.?\/|\/+$/g, "") || ".";
  return picomatch([pattern, `${pattern}/**`], { dot: true });
}
