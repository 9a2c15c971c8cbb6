import { linkGraph, type Graph, type GraphFinding } from "../analysis/graph/graph";
import { chooseRowBudget, layoutPicture, type Layout } from "../analysis/graph/layout-picture";
import type { Status } from "../analysis/graph/messages";
import type { Opening, PageData } from "../analysis/graph/page-data";
import type { Scope, View } from "../analysis/graph/view";
import { Camera } from "./canvas/camera";
import { cardMeasurer } from "./canvas/measure";
import { placeRows, type PlacedRow } from "./canvas/placed-rows";
import type { Host, HostListener } from "./hosts/host";
import { initialState, type PageState, type Selection } from "./page-state";
import { TimelinePlayer } from "./timeline-player";

const HISTORY_LIMIT = 30;

/** The page's state and what follows from it. Every change is drawn before its method returns. */
export class Store implements HostListener {
  state: PageState;
  status: Status = { kind: "analyzing" };
  page?: PageData;
  graph?: Graph;
  layout?: Layout;
  rows: PlacedRow[] = [];
  /** A passing remark for the footer; the next picture clears it. */
  remark?: string;
  readonly camera = new Camera((viewport) => this.remember({ viewport }));
  readonly player = new TimelinePlayer(this);

  constructor(
    readonly host: Host,
    readonly draw: () => void,
  ) {
    this.state = host.savedState ?? initialState();
  }

  /** An edit has removed what the picture is about. It stays, since a keystroke may bring that back. */
  get isOutdated(): boolean {
    const { scope } = this.state.view;
    if (scope.kind === "finding") return !this.findFinding(scope.key);
    return scope.kind === "node" && !this.graph?.nodesById.has(scope.id);
  }

  start(): void {
    this.draw();
    this.host.connect(this);
  }

  setStatus(status: Status): void {
    this.status = status;
    this.draw();
  }

  setPage(page: PageData, opening?: Opening): void {
    const isFirst = !this.graph?.nodes.length;
    const { viewport } = this.state;

    this.page = page;
    this.graph = linkGraph(page.graph);
    this.status = { kind: "ready" };

    this.player.refresh();
    if (opening) this.open(opening);
    else if (!viewport) this.show({});
    else {
      this.rearrange();
      if (isFirst) this.camera.moveTo(viewport);
    }
    // For the benchmark, and for anyone who profiles the page.
    if (isFirst) requestAnimationFrame(() => performance.mark("picture"));
  }

  private open(opening: Opening): void {
    const { nodeId, findingKey, showsTimeline } = opening;
    const { depth = this.state.view.depth, direction = this.state.view.direction } = opening;
    this.remember({ view: { ...this.state.view, depth, direction } });
    const finding = this.findFinding(findingKey);
    if (finding) return this.openFinding(finding);
    this.remember(showsTimeline ? { tab: "timeline", isPaneOpen: true } : { tab: "details" });
    if (nodeId === undefined) this.navigate({ kind: "overview" });
    else this.focusOn(nodeId);
    if (showsTimeline) this.player.show();
  }

  findFinding(key: string | undefined): GraphFinding | undefined {
    return this.graph?.findings.find((finding) => finding.key === key);
  }

  /** Its path, and its timeline where it has one. */
  openFinding(finding: GraphFinding): void {
    const { key, start } = finding;
    const hasTimeline = start !== undefined && this.page?.starts.some(({ id }) => id === start);
    this.remember({ isPaneOpen: true, tab: hasTimeline ? "timeline" : "details" });
    this.navigate({ kind: "finding", key }, { kind: "finding", key });
    if (hasTimeline) this.player.play({ startId: start, findingKey: key });
  }

  focusOn(id: string): void {
    this.navigate({ kind: "node", id }, { kind: "node", id });
  }

  navigate(scope: Scope, selection?: Selection): void {
    const { history, view } = this.state;
    const isNew = this.layout && JSON.stringify(scope) !== JSON.stringify(view.scope);
    this.remember({
      selection,
      history: isNew ? [...history, view.scope].slice(-HISTORY_LIMIT) : history,
    });
    this.show({ scope, expanded: {}, extraPages: {} });
  }

  goBack(): void {
    const scope = this.state.history.at(-1);
    if (!scope) return;
    const selection = scope.kind === "node" || scope.kind === "finding" ? scope : undefined;
    this.remember({ selection, history: this.state.history.slice(0, -1) });
    this.show({ scope, expanded: {}, extraPages: {} });
  }

  select(selection: Selection | undefined): void {
    this.camera.hold();
    const opensPane = selection && (this.state.isPaneOpen || !this.state.isPaneDismissed);
    this.update(opensPane ? { selection, tab: "details", isPaneOpen: true } : { selection });
  }

  /** A new picture, with as much detail as fits, in full view. */
  show(change: Partial<View>): void {
    if (!this.graph) return;
    const view = { ...this.state.view, ...change };
    // The bars and the pane depend on the view, and the room for the picture depends on them.
    this.remark = undefined;
    this.update({ view });
    const frame = this.camera.frame();
    const rowBudget = chooseRowBudget(this.graph, view, {
      frame,
      measureCard: cardMeasurer(frame),
    });
    this.remember({ frame, view: { ...view, rowBudget } });
    this.arrange();
    this.fit();
  }

  /** The same picture with other contents. One row stays where it is on screen. */
  rearrange(change: Partial<View> = {}, steadyRowId?: string): void {
    if (this.isOutdated && this.layout) return this.draw();
    const before = new Map(this.rows.map((placed) => [placed.row.id, placed]));
    this.remember({ view: { ...this.state.view, ...change } });
    this.arrange();
    const kept = this.rows.filter(({ row }) => before.has(row.id));
    const steady =
      kept.find(({ row }) => row.id === steadyRowId) ??
      kept.find((placed) => this.isSelected(placed)) ??
      kept.find(({ card }) => card.role !== "context") ??
      kept[0];
    const old = steady && before.get(steady.row.id);
    if (old) this.camera.shift(old.x - steady.x, old.y - steady.y);
    else if (before.size > 0) this.fit();
  }

  /** However small that makes it. */
  showWhole(): void {
    if (this.layout) this.camera.fit(this.layout, undefined, 0);
  }

  togglePane(): void {
    const { isPaneOpen, tab } = this.state;
    if (!isPaneOpen && tab === "timeline") this.player.show();
    else this.update({ isPaneOpen: !isPaneOpen, isPaneDismissed: isPaneOpen });
  }

  private fit(): void {
    if (!this.layout) return;
    const subject =
      this.rows.find((placed) => this.isSelected(placed)) ??
      this.rows.find(({ card }) => card.role !== "context");
    this.camera.fit(this.layout, subject);
  }

  isSelected({ row }: Pick<PlacedRow, "row">): boolean {
    const { selection } = this.state;
    return selection?.kind === "node" && row.kind === "node" && row.node.id === selection.id;
  }

  update(change: Partial<PageState>): void {
    this.remember(change);
    this.draw();
  }

  private remember(change: Partial<PageState>): void {
    this.state = { ...this.state, ...change };
    this.host.saveState?.(this.state);
  }

  private arrange(): void {
    const { view, frame } = this.state;
    this.layout =
      this.graph && layoutPicture(this.graph, view, { frame, measureCard: cardMeasurer(frame) });
    this.rows = this.layout ? placeRows(this.layout) : [];
    this.draw();
  }
}
