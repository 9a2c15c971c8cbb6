import type { Language } from "../../model/language";
import type { ModuleFacts } from "./facts";
import type { CompileOptions } from "./options";
import { openProjects } from "./projects";

const language: Language<CompileOptions, ModuleFacts> = {
  id: "typescript",
  openProjects,
  loadExtractor: async () => (await import("./extract")).extractModule,
};

/** The workspace only hands back the options and facts that it got from here. */
export const typescript = language as unknown as Language;
