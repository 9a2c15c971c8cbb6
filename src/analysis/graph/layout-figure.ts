import {
  Graph as DagreGraph,
  layout,
  type EdgeLabel,
  type GraphLabel,
  type NodeLabel,
} from "@dagrejs/dagre";
import type { Card, Figure, Link } from "./draw-picture";
import type { Row } from "./list-rows";
import { routeLink, type Lane, type Port } from "./route-link";

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export interface PlacedFigure extends Box {
  figure: Figure;
  /** Positions are relative to the figure. */
  cards: PlacedCard[];
  links: PlacedLink[];
}

export interface PlacedCard extends Box {
  card: Card;
  /** The topmost card of each section carries its caption. */
  caption?: string;
}

export interface PlacedLink {
  link: Link;
  line: string;
  arrowhead: string;
}

export const ROW_HEIGHT = 22;
export const HEADER_HEIGHT = 26;
const CARD_PADDING = 4;
const TITLE_HEIGHT = 28;
const COLUMN_GAP = 48;
/** Room for the links that lead from a card back into itself. */
const LOOP_MARGIN = 44;
/** Dagre's time grows steeply with edges, and the lighter ones hardly move a card. */
const GUIDING_LINK_LIMIT = 60;

export function layoutFigure(
  figure: Figure,
  measureCard: (card: Card) => number,
  extraGap = 0,
): PlacedFigure {
  const dagre = new DagreGraph<GraphLabel, NodeLabel, EdgeLabel>();
  dagre.setGraph({ rankdir: "LR", ranksep: COLUMN_GAP + extraGap, nodesep: 16, edgesep: 6 });
  const top = figure.finding || figure.cards.some((card) => card.caption) ? TITLE_HEIGHT : 0;
  const cards = figure.cards.map((card, position): PlacedCard => {
    const height = HEADER_HEIGHT + card.rows.length * ROW_HEIGHT + CARD_PADDING;
    const size = { width: measureCard(card), height };
    dagre.setNode(String(position), { ...size });
    return { card, x: 0, y: 0, ...size };
  });
  const ports = new Map<Row, { placed: PlacedCard; key: string; offset: number }>();
  cards.forEach((placed, position) =>
    placed.card.rows.forEach((row, index) => {
      ports.set(row, { placed, key: String(position), offset: rowTop(index) + ROW_HEIGHT / 2 });
    }),
  );
  const ends = figure.links.flatMap((link) => {
    const [from, to] = [ports.get(link.from), ports.get(link.to)];
    return from && to ? { link, from, to } : [];
  });
  for (const { from, to } of ends) {
    if (from.placed === to.placed || dagre.edgeCount() === GUIDING_LINK_LIMIT) continue;
    const [left, right] =
      from.placed.card.section > to.placed.card.section ? [to, from] : [from, to];
    if (!dagre.hasEdge(right.key, left.key)) dagre.setEdge(left.key, right.key, {});
  }
  const ranked = cards.flatMap(({ card }, position) =>
    card.role === "ranking" ? String(position) : [],
  );
  layout(dagre, {
    constraints: ranked.slice(1).map((right, above) => ({ left: ranked[above] ?? right, right })),
  });
  const centers = cards.map((_, position) => dagre.node(String(position)));
  const columns = alignColumns(cards, centers, top);
  const hasLoops = ends.some(
    ({ from, to }) => from.placed === to.placed && from.placed.x === columns.at(-1)?.x,
  );
  const links = ends.map(({ link, from, to }): PlacedLink => {
    const guide = dagre.edge(from.key, to.key) ?? dagre.edge(to.key, from.key);
    const lanes = columns.flatMap((column): Lane[] => {
      const point = guide?.points?.find(({ x }) => Math.abs(x - column.x - column.width / 2) < 1);
      return point ? [{ x: column.x, width: column.width, y: point.y + top }] : [];
    });
    const isMutual = ends.some((other) => other.from === to && other.to === from);
    const portOf = ({ placed, offset }: typeof from): Port => ({ ...placed, y: placed.y + offset });
    return { link, ...routeLink(portOf(from), portOf(to), lanes, isMutual) };
  });
  assignCaptions(cards);
  const { width = 0, height = 0 } = dagre.graph();
  return {
    figure,
    cards,
    links,
    x: 0,
    y: 0,
    width: width + (hasLoops ? LOOP_MARGIN : 0),
    height: height + top,
  };
}

/** Relative to its card. */
export function rowTop(position: number): number {
  return HEADER_HEIGHT + position * ROW_HEIGHT + CARD_PADDING / 2;
}

/** The cards of a column get one width, so that no link has to pass under a wider neighbour. */
function alignColumns(cards: PlacedCard[], centers: NodeLabel[], top: number): Omit<Lane, "y">[] {
  const widths = new Map<number, number>();
  for (const { x = 0, width } of centers) widths.set(x, Math.max(width, widths.get(x) ?? 0));
  cards.forEach((placed, position) => {
    const { x = 0, y = 0 } = centers[position] ?? {};
    placed.width = widths.get(x) ?? placed.width;
    placed.x = x - placed.width / 2;
    placed.y = Math.round(y - placed.height / 2) + top;
  });
  return [...widths]
    .map(([center, width]) => ({ x: center - width / 2, width }))
    .sort((a, b) => a.x - b.x);
}

function assignCaptions(cards: PlacedCard[]): void {
  const captioned = new Set<number>();
  for (const placed of cards.toSorted((a, b) => a.y - b.y)) {
    const isCovered = cards.some((other) => other.x === placed.x && other.y < placed.y);
    if (isCovered || captioned.has(placed.card.section)) continue;
    captioned.add(placed.card.section);
    placed.caption = placed.card.caption;
  }
}
