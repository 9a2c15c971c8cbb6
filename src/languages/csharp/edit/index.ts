import type { FixPreview, FixRequest, LanguageFixes } from "../../editing/language-fixes";

export const csharpFixes: LanguageFixes = {
  preview,
  loadEditor: async () => (await import("./editor")).loadEditor(),
};

function preview({ fix, statics, findings }: FixRequest): FixPreview {
  const [finding] = findings;
  if (fix === "safe-lazy" && finding) {
    const wrapper = finding.rule === "thread-static-initializer" ? "ThreadLocal<T>" : "Lazy<T>";
    return { title: `Create '${finding.subject}' with ${wrapper}` };
  }
  if (fix !== "lazy-getter") return {};
  for (const { name, isInlined, isPerThread } of statics) {
    if (isInlined)
      return { refusal: `'${name}' is a constant, so it has no initializer to defer.` };
    if (isPerThread) return { refusal: `'${name}' is [ThreadStatic], which only a field can be.` };
  }
  return {};
}
