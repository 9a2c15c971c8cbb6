import { EXPORT_FORMATS } from "../../analysis/graph/messages";
import type { EmbeddedData } from "../../analysis/graph/page-data";
import type { Host } from "./host";

export function createFileHost({
  page,
  timelines,
  omittedStartCount,
  opening,
}: EmbeddedData): Host {
  return {
    omittedStartCount,
    connect(listener) {
      document.title = `${page.title} – Static Lens`;
      listener.setPage(page, opening);
    },
    loadTimeline: (startId) => Promise.resolve(timelines.find(({ start }) => start.id === startId)),
    saveFile(format, text) {
      const link = document.createElement("a");
      link.href = URL.createObjectURL(new Blob([text]));
      link.download = `${page.title}-statics.${EXPORT_FORMATS[format].extension}`;
      link.click();
      URL.revokeObjectURL(link.href);
    },
  };
}
