import type { FileChange, FixId } from "../../../model/fixes";
import type { Editor } from "../../editing/language-fixes";
import { loadParser } from "../extract/parser";
import { lazyGetter } from "./lazy-getter";
import { reorder } from "./reorder";
import { safeLazy } from "./safe-lazy";
import { Sources } from "./sources";
import { storeInstance } from "./store-instance";
import { useInstance } from "./use-instance";

const FIXES: Record<FixId, (sources: Sources) => FileChange[][]> = {
  "lazy-getter": lazyGetter,
  reorder,
  "safe-lazy": safeLazy,
  "store-instance": storeInstance,
  "use-instance": useInstance,
};

export async function loadEditor(): Promise<Editor> {
  const parser = await loadParser();
  return (request) => {
    const sources = new Sources(request, parser);
    try {
      return FIXES[request.fix](sources);
    } finally {
      sources.dispose();
    }
  };
}
