import { drawPicture, type Card } from "./draw-picture";
import type { Graph } from "./graph";
import { layoutFigure, type PlacedFigure, type Size } from "./layout-figure";
import type { View } from "./view";

export interface Layout extends Size {
  figures: PlacedFigure[];
  notes: string[];
}

export interface LayoutOptions {
  /** The room on screen. It decides how figures are stacked. */
  frame: Size;
  measureCard: (card: Card) => number;
}

/** Below this, text gets too small to read, so a picture overflows before it shrinks further. */
export const LEGIBLE_SCALE = 0.85;
const FIGURE_GAP = { x: 48, y: 28 };
const MOST_EXTRA_GAP = 200;
const MIN_FIGURE_WIDTH = 170;
const ROW_BUDGETS = [28, 24, 20, 16, 12];

export function layoutPicture(
  graph: Graph,
  view: View,
  { frame, measureCard }: LayoutOptions,
): Layout {
  const { figures, notes } = drawPicture(graph, view);
  const placed = figures.map((figure) => layoutFigure(figure, measureCard));
  // One column of figures reads best, so more are used only where they make the picture larger.
  let perColumn = placed.length;
  const scaleWith = (amount: number): number => fitScale(stack(placed, amount), frame);
  for (let fewer = perColumn - 1; fewer > 0; fewer--) {
    if (scaleWith(fewer) > scaleWith(perColumn)) perColumn = fewer;
  }
  // Steep links run together, so the last figure, which is the tall one, spreads into spare room.
  const last = stack(placed, perColumn).figures.at(-1);
  if (last) {
    const gaps = new Set(last.cards.map(({ x }) => x)).size - 1;
    const spare = frame.width / scaleWith(perColumn) - last.x - last.width;
    const wanted = Math.min(MOST_EXTRA_GAP, last.height / 4 + last.links.length * 3);
    const extraGap = gaps && Math.floor(Math.min(spare / gaps, wanted) / 2) * 2;
    if (extraGap > 0) placed.splice(-1, 1, layoutFigure(last.figure, measureCard, extraGap));
  }
  return { ...stack(placed, perColumn), notes };
}

/** The most detail that can be read without panning; failing that, the budget that comes closest. */
export function chooseRowBudget(graph: Graph, view: View, options: LayoutOptions): number {
  let best = { rowBudget: view.rowBudget, scale: 0 };
  for (const rowBudget of ROW_BUDGETS) {
    const scale = fitScale(layoutPicture(graph, { ...view, rowBudget }, options), options.frame);
    if (scale >= 0.95) return rowBudget;
    if (scale > best.scale * 1.05) best = { rowBudget, scale };
  }
  return best.rowBudget;
}

/** Never above 1: a small picture is not blown up. */
export function fitScale(picture: Size, frame: Size): number {
  return Math.min(1, frame.width / (picture.width || 1), frame.height / (picture.height || 1));
}

function stack(figures: PlacedFigure[], perColumn: number): Omit<Layout, "notes"> {
  const stacked: PlacedFigure[] = [];
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const [position, figure] of figures.entries()) {
    if (position > 0 && position % perColumn === 0) [x, y] = [width + FIGURE_GAP.x, 0];
    stacked.push({ ...figure, x, y });
    width = Math.max(
      width,
      x + Math.max(figure.width, figure.figure.finding ? MIN_FIGURE_WIDTH : 0),
    );
    height = Math.max(height, y + figure.height);
    y += figure.height + FIGURE_GAP.y;
  }
  return { figures: stacked, width, height };
}
