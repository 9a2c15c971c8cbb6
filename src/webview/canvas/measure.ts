import type { Card } from "../../analysis/graph/draw-picture";
import type { Size } from "../../analysis/graph/layout-figure";
import type { Row } from "../../analysis/graph/list-rows";
import { describeKind } from "../../analysis/graph/wording";

/** Weights and sizes as in graph-canvas.css. */
const FONTS = { label: "400 13px", strong: "600 13px", title: "600 12px", small: "400 11px" };
type Font = keyof typeof FONTS;

export const PADDING = 8;
export const ICON_WIDTH = 20;
export const INDENT = 12;
const GAP = 10;
const MIN_CARD_WIDTH = 120;

/** Where the texts of a row go, from the card's left side. */
export interface RowLayout {
  label: string;
  labelX: number;
  /** Spells out what the shape says, where there is room. */
  tag?: { text: string; x: number };
  count: string;
  severityX: number;
}

const context = document.createElement("canvas").getContext("2d");
const widths = new Map<string, number>();
const segmenter = new Intl.Segmenter();

/** A narrow panel gets narrow cards, so that three columns still fit. */
export function cardMeasurer(frame: Size): (card: Card) => number {
  const widest = Math.max(200, Math.min(320, frame.width / 2.4));
  return (card) => {
    const title = PADDING * 2 + ICON_WIDTH + textWidth(card.title, "title");
    const rows = card.rows.map(
      (row) => labelX(row) + textWidth(row.label, fontOf(row)) + tailWidth(row),
    );
    const tagged = card.rows.map(
      (row, position) => (rows[position] ?? 0) + tagWidth(tagOf(row, card)),
    );
    const extras = [title + tagWidth(card.detail), ...tagged].filter(
      (width) => width <= widest * 0.8,
    );
    return Math.ceil(Math.min(widest, Math.max(MIN_CARD_WIDTH, title, ...rows, ...extras)) / 2) * 2;
  };
}

export function layoutHeader(
  { title, detail }: Card,
  width: number,
): Pick<Card, "title" | "detail"> {
  const room = width - PADDING * 2 - ICON_WIDTH;
  const hasRoom = textWidth(title, "title") + tagWidth(detail) <= room;
  return { title: shorten(title, "title", room), detail: hasRoom ? detail : "" };
}

export function layoutRow(row: Row, card: Card, width: number): RowLayout {
  const room = width - labelX(row) - tailWidth(row);
  const label = shorten(row.label, fontOf(row), room);
  const labelWidth = textWidth(label, fontOf(row));
  const tag = tagOf(row, card);
  return {
    label,
    labelX: labelX(row),
    tag:
      tag && labelWidth + tagWidth(tag) <= room
        ? { text: tag, x: labelX(row) + labelWidth + GAP - 3 }
        : undefined,
    count: countOf(row),
    severityX: width - tailWidth(row) + GAP - 4,
  };
}

/** Cuts from the middle, since the end of a name or path tells as much as its start. */
export function shorten(text: string, font: Font, room: number): string {
  if (textWidth(text, font) <= room) return text;
  const letters = [...segmenter.segment(text)].map(({ segment }) => segment);
  for (let kept = Math.min(letters.length - 1, Math.floor(room / 4)); kept > 1; kept--) {
    const cut = `${letters.slice(0, kept >> 1).join("")}…${letters.slice(-Math.ceil(kept / 2)).join("")}`;
    if (textWidth(cut, font) <= room) return cut;
  }
  return "…";
}

export function textWidth(text: string, font: Font): number {
  const key = `${font} ${text}`;
  let width = widths.get(key);
  if (width === undefined && context) {
    context.font = `${FONTS[font]} ${getComputedStyle(document.body).fontFamily}`;
    widths.set(key, (width = context.measureText(text).width));
  }
  return width ?? 0;
}

function labelX(row: Row): number {
  return PADDING + row.indent * INDENT + ICON_WIDTH;
}

/** A static keeps room for the mark that the timeline puts in place of its count. */
function tailWidth(row: Row): number {
  const isStatic = row.kind === "node" && row.node.static;
  const count = countOf(row) && textWidth(countOf(row), "small") + (row.kind === "node" ? 0 : 10);
  const slot = Math.max(count || 0, isStatic ? 13 : 0);
  return PADDING + (slot || row.severity ? GAP : 0) + slot + (row.severity ? 16 : 0);
}

function countOf(row: Row): string {
  const amount = row.kind === "node" ? row.node.dependentCount : row.members.length;
  return amount > 0 ? amount.toLocaleString("en-US") : "";
}

function tagOf(row: Row, card: Card): string {
  if (card.role !== "subject" || row.kind !== "node" || !row.node.static) return "";
  return row.node.static.singleton ? describeKind(row.node) : row.node.static.timing;
}

function tagWidth(tag: string): number {
  return tag ? GAP + textWidth(tag, "small") : 0;
}

function fontOf(row: Row): Font {
  return row.kind === "node" && row.node.static?.singleton ? "strong" : "label";
}
