import type { Language } from "../../model/language";
import { findLineStarts } from "../../analysis/locations";
import { emptySimulation } from "../../analysis/empty-simulation";

export const csharp: Language = {
  id: "csharp",
  openProjects: () => ({
    optionsFor: () => ({}),
    skipped: () => [],
    link: (files) => ({
      language: "csharp",
      files,
      statics: [],
      types: [],
      traits: { hasThreads: true, subclassesShadowStatics: false, failureIsPermanent: true },
      notices: [],
      file: (path) => files.find((file) => file.path === path),
      type: () => undefined,
      resolve: () => undefined,
      simulate: () => emptySimulation,
    }),
  }),
  loadExtractor: () =>
    Promise.resolve((path, text) => ({
      path,
      lineStarts: findLineStarts(text),
      routines: [],
      ignores: [],
    })),
};
