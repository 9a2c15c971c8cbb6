import type { LanguageFixes } from "../../editing/language-fixes";
import { preview } from "./preview";

export const typescriptFixes: LanguageFixes = {
  preview,
  loadEditor: async () => (await import("./editor")).edit,
};
