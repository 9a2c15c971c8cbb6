import type { FixChoice, Status, TextFormat } from "../../analysis/graph/messages";
import type { Opening, PageData } from "../../analysis/graph/page-data";
import type { Location, Timeline } from "../../model/results";
import type { PageState } from "../page-state";

/** Where the page runs: in an editor's webview, or as an exported file in a browser. */
export interface Host {
  savedState?: PageState;
  omittedStartCount: number;
  /** Absent in an exported file, which has no sources to go to. */
  editor?: Editor;
  connect(listener: HostListener): void;
  saveState?(state: PageState): void;
  loadTimeline(startId: string): Promise<Timeline | undefined>;
  saveFile(format: TextFormat, text: string): void;
}

export interface HostListener {
  setStatus(status: Status): void;
  setPage(page: PageData, opening?: Opening): void;
}

export interface Editor {
  reveal(location: Location, takesFocus?: boolean): void;
  listFixes(location: Location): Promise<FixChoice[]>;
  applyFix(location: Location, title: string): void;
  saveHtml(opening: Opening): void;
  run(command: "showLog" | "restart"): void;
}
