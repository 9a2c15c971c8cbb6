/** A row: the sides of its card, and the height of its middle. */
export interface Port {
  x: number;
  width: number;
  y: number;
}

/** A free way through a column of cards. */
export type Lane = Port;

const ARROW_LENGTH = 7;
/** Keeps two links in opposite directions apart. */
const MUTUAL_SHIFT = 4;

/** SVG paths for a link and its arrowhead. Links leave and meet their rows horizontally. */
export function routeLink(
  from: Port,
  to: Port,
  lanes: Lane[],
  isMutual: boolean,
): { line: string; arrowhead: string } {
  if (from.x === to.x) return routeLoop(from, to, isMutual);
  const heading = to.x > from.x ? 1 : -1;
  const shift = isMutual ? -heading * MUTUAL_SHIFT : 0;
  const entry = ({ x, width }: Port): number => (heading > 0 ? x : x + width);
  const exit = ({ x, width }: Port): number => (heading > 0 ? x + width : x);
  const between = lanes
    .filter(({ x }) => (x - from.x) * heading > 0 && (to.x - x) * heading > 0)
    .sort((left, right) => (left.x - right.x) * heading);
  let [x, y] = [exit(from), from.y + shift];
  let line = `M${x} ${y}`;
  const curveTo = (nextX: number, nextY: number): void => {
    const middle = (x + nextX) / 2;
    line += `C${middle} ${y} ${middle} ${nextY} ${nextX} ${nextY}`;
    [x, y] = [nextX, nextY];
  };
  for (const lane of between) {
    curveTo(entry(lane), lane.y + shift);
    x = exit(lane);
    line += `H${x}`;
  }
  curveTo(entry(to) - heading * ARROW_LENGTH, to.y + shift);
  return { line, arrowhead: arrowhead(entry(to), to.y + shift, heading) };
}

/** Within one column, a link swings out to the right: further, the longer its way. */
function routeLoop(from: Port, to: Port, isMutual: boolean): { line: string; arrowhead: string } {
  const side = from.x + from.width;
  const shift = isMutual ? MUTUAL_SHIFT + 1 : 0;
  const [start, end] = [from.y - shift, to.y + shift];
  const reach = side + Math.min(54, 24 + Math.abs(end - start) / 5);
  return {
    line: `M${side} ${start}C${reach} ${start} ${reach} ${end} ${side + ARROW_LENGTH} ${end}`,
    arrowhead: arrowhead(side, end, -1),
  };
}

function arrowhead(x: number, y: number, heading: number): string {
  return `M${x} ${y}l${-heading * ARROW_LENGTH} -3.5v7z`;
}
