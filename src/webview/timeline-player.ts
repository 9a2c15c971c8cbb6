import type { GraphFinding } from "../analysis/graph/graph";
import { findRelatedStarts } from "../analysis/graph/related-starts";
import { isSameLine } from "../analysis/graph/search";
import type { Start, Timeline, TimelineEvent } from "../model/results";
import type { TimelinePosition } from "./page-state";
import type { Store } from "./store";

/** How far the statics have come at the current step. */
export interface Progress {
  ready: ReadonlySet<string>;
  current?: TimelineEvent;
}

/** Loads timelines and keeps the position in the one that is shown. */
export class TimelinePlayer {
  /** The last one loaded. It stays while its successor loads, so that typing causes no flicker. */
  timeline?: Timeline;
  isLoading = false;
  /** For the finding under study: the starts around it, and whether it happens from each. */
  comparisons: { start: Start; fails: boolean }[] = [];
  private cache = new Map<string, Promise<Timeline | undefined>>();
  private latestLoad = 0;

  constructor(private readonly store: Store) {}

  get step(): number {
    return this.store.state.timeline?.step ?? 0;
  }

  get finding(): GraphFinding | undefined {
    return this.store.findFinding(this.store.state.timeline?.findingKey);
  }

  get isShown(): boolean {
    return this.store.state.tab === "timeline" && this.store.state.isPaneOpen;
  }

  progress(): Progress | undefined {
    if (!this.isShown || !this.timeline) return undefined;
    const past = this.timeline.events.slice(0, this.step + 1);
    const ready = past.flatMap(({ kind, staticId }) => (kind === "static" && staticId) || []);
    return { ready: new Set(ready), current: past.at(-1) };
  }

  /** Opens on the selected finding, else where it was left, else on the worst finding or the first start. */
  show(): void {
    const { store } = this;
    const { selection, timeline, view } = store.state;
    const selected = store.findFinding(selection?.kind === "finding" ? selection.key : undefined);
    if (selected?.start && selected !== this.finding) return store.openFinding(selected);
    store.update({ tab: "timeline", isPaneOpen: true });
    if (timeline) return this.play(timeline);
    const focus =
      view.scope.kind === "node" ? store.graph?.nodesById.get(view.scope.id) : undefined;
    const worst = (focus ?? store.graph)?.findings.find(
      ({ start, severity }) => start && severity !== "info",
    );
    if (worst) return store.openFinding(worst);
    const starts = store.page?.starts ?? [];
    const start =
      starts.find(({ location }) => location.file === focus?.location.file) ?? starts[0];
    if (start) this.play({ startId: start.id });
  }

  play(position: TimelinePosition): void {
    this.store.state = { ...this.store.state, timeline: position };
    void this.load(position);
  }

  /** The code has changed. */
  refresh(): void {
    this.cache = new Map();
    const position = this.store.state.timeline;
    if (position && this.isShown) void this.load(position);
  }

  goTo(wanted: number): void {
    const { store, timeline } = this;
    const position = store.state.timeline;
    if (!timeline || !position) return;
    const step = Math.max(0, Math.min(wanted, timeline.events.length - 1));
    store.update({ timeline: { ...position, step } });
    this.follow(timeline.events[step]);
  }

  findingAt(event: TimelineEvent): GraphFinding | undefined {
    if (event.kind !== "fault") return undefined;
    return this.store.graph?.findings.find(({ location }) => isSameLine(location, event.location));
  }

  private async load(position: TimelinePosition): Promise<void> {
    const load = ++this.latestLoad;
    this.isLoading = true;
    this.store.draw();
    const timeline = await this.fetch(position.startId);
    if (load !== this.latestLoad) return;
    const step = timeline && this.chooseStep(timeline);
    this.timeline = timeline;
    this.isLoading = false;
    this.store.update({ timeline: { ...position, step } });
    if (position.step === undefined) this.follow(timeline?.events[this.step]);

    const { finding } = this;
    const starts = finding ? findRelatedStarts(finding, this.store.page?.starts ?? []) : [];
    const others = await Promise.all(starts.map(({ id }) => this.fetch(id)));
    if (load !== this.latestLoad) return;
    this.comparisons = others.flatMap((other) =>
      other ? { start: other.start, fails: findFault(other, finding) >= 0 } : [],
    );
    this.store.draw();
  }

  private fetch(startId: string): Promise<Timeline | undefined> {
    const timeline = this.cache.get(startId) ?? this.store.host.loadTimeline(startId);
    this.cache.set(startId, timeline);
    return timeline;
  }

  /** After an edit, the same event; on a new start, the fault, or else where its subject is made in time. */
  private chooseStep({ events, start }: Timeline): number {
    const { finding } = this;
    const step = this.store.state.timeline?.step;
    const last = Math.max(0, events.length - 1);
    if (step === undefined) {
      const fault = findFault({ events, start }, finding);
      if (fault >= 0 || !finding) return Math.max(0, fault);
      const onPath = ({ staticId }: TimelineEvent): boolean =>
        finding.nodes.some(({ id }) => id === staticId);
      const made = events.findLastIndex(onPath);
      return made >= 0 ? made : last;
    }
    const old = this.timeline?.events[step];
    const isOld = (event?: TimelineEvent): boolean =>
      event?.kind === old?.kind &&
      event?.name === old?.name &&
      event?.location.file === old?.location.file;
    const moved = !old || isOld(events[step]) ? -1 : events.findIndex(isOld);
    return moved >= 0 ? moved : Math.min(step, last);
  }

  /** Brings the step's static or finding into the picture. The path of a finding under study stays. */
  private follow(event: TimelineEvent | undefined): void {
    const { store } = this;
    if (!event) return;
    const { scope } = store.state.view;
    const finding = this.findingAt(event);
    const placed = store.rows.find(
      ({ row }) => row.kind === "node" && row.node.id === event.staticId,
    );
    const reset = { expanded: {}, extraPages: {} };
    if (finding && !(scope.kind === "finding" && scope.key === finding.key)) {
      store.show({ scope: { kind: "finding", key: finding.key }, ...reset });
    } else if (placed) store.camera.reveal(placed);
    else if (!this.finding && event.staticId && store.graph?.nodesById.has(event.staticId)) {
      store.show({ scope: { kind: "node", id: event.staticId }, ...reset });
    }
  }
}

function findFault({ events }: Timeline, finding: GraphFinding | undefined): number {
  return events.findIndex(
    ({ kind, location }) =>
      kind === "fault" && (!finding || isSameLine(location, finding.location)),
  );
}
