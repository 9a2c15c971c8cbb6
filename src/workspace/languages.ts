import { csharp } from "../languages/csharp";
import { typescript } from "../languages/typescript";
import type { Language } from "../model/language";

/** A language, and the file names that belong to it. */
export interface SupportedLanguage {
  language: Language;
  title: string;
  sourceName: RegExp;
  /** Sources that hold no code of the project's own. */
  leftOutName?: RegExp;
  projectFileName: RegExp;
  /** A further thread pays for its start-up and its memory when it has this many characters to parse. */
  textPerThread: number;
  /** Folders that a build writes beside a project file of this name. */
  buildOutput?: { besideName: RegExp; folderName: RegExp };
}

export const supportedLanguages: readonly SupportedLanguage[] = [
  {
    language: typescript,
    title: "TypeScript and JavaScript",
    sourceName: /\.(?:[cm]?[jt]s|[jt]sx)$/,
    leftOutName: /\.d\.(?:[cm]?ts|[^.]+\.ts)$|[.-]min\.[cm]?js$|^\.pnp\./,
    projectFileName: /^(?:package\.json|[jt]sconfig.*\.json|pnpm-workspace\.yaml)$/,
    textPerThread: 6_000_000,
  },
  {
    language: csharp,
    title: "C#",
    sourceName: /\.cs$/i,
    projectFileName: /\.(?:csproj|props|targets|projitems|asmdef|asmref)$/i,
    textPerThread: 1_500_000,
    buildOutput: { besideName: /\.csproj$/i, folderName: /^(?:bin|obj)$/i },
  },
];

export interface FileKind {
  owner: SupportedLanguage;
  role: "sources" | "projectFiles";
}

export function kindOfFile(name: string): FileKind | undefined {
  for (const owner of supportedLanguages) {
    if (owner.projectFileName.test(name)) return { owner, role: "projectFiles" };
    if (owner.sourceName.test(name) && !owner.leftOutName?.test(name)) {
      return { owner, role: "sources" };
    }
  }
  return undefined;
}
