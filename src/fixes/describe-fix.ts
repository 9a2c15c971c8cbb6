import type { FixRequest } from "../languages/editing/language-fixes";
import { findTimingCaveats } from "./caveats";
import { fixesByLanguage } from "./languages";

export interface FixDescription {
  title: string;
  /** The title warns of a change in behavior or in public exports. */
  hasCaveats: boolean;
  refusal: string | undefined;
}

/** All that can be said of a fix without parsing anything. */
export function describeFix(request: FixRequest): FixDescription {
  const preview = fixesByLanguage[request.program.language].preview(request);
  const caveats = [...findTimingCaveats(request), ...(preview.caveats ?? [])];
  const title = preview.title ?? plainTitle(request);
  return {
    title: caveats.length === 0 ? title : `${title} (${caveats.join("; ")})`,
    hasCaveats: caveats.length > 0,
    refusal: preview.refusal,
  };
}

function plainTitle({ fix, statics, findings }: FixRequest): string {
  const subject = `'${findings[0]?.subject ?? ""}'`;
  switch (fix) {
    case "lazy-getter": {
      const names = listNames(statics.map((symbol) => `'${symbol.name}'`));
      return `Convert ${names} to ${statics.length === 1 ? "a lazy getter" : "lazy getters"}`;
    }
    case "reorder":
      return `Reorder so that ${subject} is initialized first`;
    case "safe-lazy":
      return `Create ${subject} safely on first use`;
    case "store-instance":
      return "Store the new instance";
    case "use-instance":
      return "Use the shared instance";
  }
}

function listNames(names: readonly string[]): string {
  const shown = names.length > 3 ? [...names.slice(0, 2), `${names.length - 2} more`] : names;
  return [shown.slice(0, -1).join(", "), shown.at(-1)].filter(Boolean).join(" and ");
}
