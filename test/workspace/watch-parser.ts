import { vi } from "vitest";
import type { Language } from "../../src/model/language";

/** Lists the files that a language's real parser is given, until mocks are restored. */
export function watchParser(language: Language, beforeEach?: (path: string) => void): string[] {
  const paths: string[] = [];
  const load = language.loadExtractor.bind(language);
  vi.spyOn(language, "loadExtractor").mockImplementation(async () => {
    const extract = await load();
    return (path, text, options) => {
      paths.push(path);
      beforeEach?.(path);
      return extract(path, text, options);
    };
  });
  return paths;
}
