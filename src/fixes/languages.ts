import { csharpFixes } from "../languages/csharp/edit";
import type { LanguageFixes } from "../languages/editing/language-fixes";
import { typescriptFixes } from "../languages/typescript/edit";
import type { LanguageId } from "../model/facts";

export const fixesByLanguage: Record<LanguageId, LanguageFixes> = {
  typescript: typescriptFixes,
  csharp: csharpFixes,
};
