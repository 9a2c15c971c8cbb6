import type { FixPreview, FixRequest, LanguageFixes } from "../../editing/language-fixes";
import { previewLazyGetters } from "./lazy-getter/preview";
import { previewReorder } from "./reorder/preview";
import { projectOf } from "./typescript-project";

export const typescriptFixes: LanguageFixes = {
  preview,
  loadEditor: async () => (await import("./editor")).edit,
};

function preview({ fix, snapshot, program, statics, findings }: FixRequest): FixPreview {
  switch (fix) {
    case "lazy-getter":
      return previewLazyGetters(projectOf(snapshot, program), statics);
    case "reorder":
      return previewReorder(projectOf(snapshot, program), findings[0]);
    case "safe-lazy":
      return { title: "Let overlapping callers share one promise" };
    default:
      return {};
  }
}
