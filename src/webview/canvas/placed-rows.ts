import type { Card } from "../../analysis/graph/draw-picture";
import { ROW_HEIGHT, rowTop, type Box } from "../../analysis/graph/layout-figure";
import type { Layout } from "../../analysis/graph/layout-picture";
import type { Row } from "../../analysis/graph/list-rows";

/** A row, with its place in the whole picture. */
export interface PlacedRow extends Box {
  row: Row;
  card: Card;
}

export function placeRows(layout: Layout): PlacedRow[] {
  return layout.figures.flatMap((figure) =>
    figure.cards.flatMap(({ card, x, y, width }) =>
      card.rows.map((row, position) => {
        const top = figure.y + y + rowTop(position);
        return { row, card, x: figure.x + x, y: top, width, height: ROW_HEIGHT };
      }),
    ),
  );
}

/** Where an arrow key leads: the closest row that way, preferring to keep to the line of travel. */
export function findRowToward(
  rows: PlacedRow[],
  from: PlacedRow,
  [right, down]: readonly [number, number],
): PlacedRow | undefined {
  const costOf = (to: PlacedRow): number => {
    const gap = Math.max(0, to.x - from.x - from.width, from.x - to.x - to.width);
    const rise = to.y - from.y;
    if (down !== 0) return rise * down > 0 ? Math.abs(rise) + gap * 100 : Infinity;
    return gap > 0 && (to.x - from.x) * right > 0 ? gap + Math.abs(rise) : Infinity;
  };
  return rows.filter((to) => costOf(to) < Infinity).sort((a, b) => costOf(a) - costOf(b))[0];
}
