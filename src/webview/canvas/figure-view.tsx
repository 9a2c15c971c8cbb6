import type { JSX } from "preact";
import type { Link } from "../../analysis/graph/draw-picture";
import type { PlacedFigure, PlacedLink } from "../../analysis/graph/layout-figure";
import { shortPlace } from "../../analysis/graph/wording";
import { count } from "../../analysis/wording";
import { Glyph } from "../icons";
import type { Store } from "../store";
import { CardView, type CanvasContext } from "./card-view";
import { ICON_WIDTH, textWidth } from "./measure";

/** Past this many links, the light ones fade until the pointer is on their row. */
const DENSE_LINK_COUNT = 20;
/** Links are drawn relative to the heaviest, unless even that one stands for only a few edges. */
const HEAVY_EDGE_COUNT = 20;

export function FigureView({
  placed,
  ...context
}: { placed: PlacedFigure } & CanvasContext): JSX.Element {
  const { store, activeId } = context;
  const { selection, view } = store.state;
  // Every link touches the node in focus, so its being selected singles out none of them.
  const isFocus =
    selection?.kind === "node" && view.scope.kind === "node" && view.scope.id === selection.id;
  const isActive = ({ id, from, to }: Link): boolean => {
    if (activeId !== undefined) return [id, from.id, to.id].includes(activeId);
    if (selection?.kind === "link") return id === selection.id;
    return !isFocus && [from, to].some((row) => store.isSelected({ row }));
  };
  const active = placed.links.filter(({ link }) => isActive(link));
  const linkedIds = new Set(active.flatMap(({ link }) => [link.from.id, link.to.id]));
  const heaviest = Math.max(0, ...placed.links.map(({ link }) => link.edges.length));
  const isDense = placed.links.length > DENSE_LINK_COUNT;
  return (
    <g
      class={`figure ${isDense ? "dense" : ""} ${active.length > 0 ? "has-active" : ""}`}
      transform={`translate(${placed.x} ${placed.y})`}
    >
      <FindingTitle placed={placed} store={store} />
      {placed.links.toReversed().map((placedLink) => (
        <LinkView
          key={placedLink.link.id}
          placed={placedLink}
          heaviest={heaviest}
          isActive={active.includes(placedLink)}
          {...context}
        />
      ))}
      {placed.cards.map((card) => (
        <CardView key={card.card.id} placed={card} linkedIds={linkedIds} {...context} />
      ))}
    </g>
  );
}

function FindingTitle({
  placed,
  store,
}: {
  placed: PlacedFigure;
  store: Store;
}): JSX.Element | null {
  const { finding } = placed.figure;
  if (!finding) return null;
  const title = finding.rule;
  const place = shortPlace(finding.location);
  const placeX = ICON_WIDTH + textWidth(title, "title") + 8;
  const open = (): void => {
    store.openFinding(finding);
    store.host.editor?.reveal(finding.location);
  };
  return (
    <g class="finding-title" onClick={open}>
      <title>{finding.message}</title>
      <rect class="hit" width={placeX} height={20} />
      <Glyph name={finding.severity} y={1} />
      <text class="title" x={ICON_WIDTH} y={13}>
        {title}
      </text>
      {placeX + textWidth(place, "small") <= placed.width && (
        <text class="small" x={placeX} y={13}>
          {place}
        </text>
      )}
    </g>
  );
}

function LinkView({
  placed,
  isActive,
  heaviest,
  store,
  onHover,
}: { placed: PlacedLink; isActive: boolean; heaviest: number } & CanvasContext): JSX.Element {
  const { link, line, arrowhead } = placed;
  const uses = link.edges.flatMap((edge) => edge.uses);
  const emphasis = link.isInCycle && (link.severity ?? "info") === "info" ? "cycle" : link.severity;
  const amount = uses.length > 0 ? count(uses.length, "use") : "not directly";
  const share = link.edges.length / Math.max(HEAVY_EDGE_COUNT, heaviest);
  const weight = share > 0.4 ? "heavy" : share > 0.12 ? "medium" : "light";
  const open = (): void => {
    store.select({ kind: "link", id: link.id });
    const [edge] = link.edges;
    const location =
      edge?.findings[0] && edge.uses.length === 0
        ? edge.findings[0].location
        : (uses[0] ?? edge?.from)?.location;
    if (location) store.host.editor?.reveal(location);
  };
  return (
    <g
      class={`link ${link.when} ${emphasis ? `emphasized ${emphasis}` : weight} ${isActive ? "active" : ""}`}
      onClick={open}
      onPointerEnter={() => onHover(link.id)}
      onPointerLeave={() => onHover(undefined)}
    >
      <title>{`${link.from.label} → ${link.to.label}: ${link.when === "init" ? "during initialization" : "later"}, ${amount}`}</title>
      <path class="hit" d={line} />
      {emphasis && <path class="halo" d={line} />}
      <path class="line" d={line} />
      <path class="arrowhead" d={arrowhead} />
    </g>
  );
}
