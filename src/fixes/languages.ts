import type { LanguageFixes } from "../languages/editing/language-fixes";
import type { LanguageId } from "../model/facts";

export const fixesByLanguage: Partial<Record<LanguageId, LanguageFixes>> = {};
