import type { Layout } from "../../analysis/graph/layout-picture";
import { textWidth } from "./measure";

const MARGIN = 20;
const LINE_HEIGHT = 22;

const PAINT = [
  "fill",
  "fill-opacity",
  "stroke",
  "stroke-opacity",
  "stroke-width",
  "stroke-dasharray",
  "stroke-linecap",
  "stroke-linejoin",
];
const TEXT = ["fill", "font-size", "font-weight", "font-style", "text-anchor"];

/** The picture as it is on screen, in the current theme, with its notes and its legend. */
export function exportSvg(layout: Layout): string {
  const { backgroundColor, fontFamily, color } = getComputedStyle(document.body);
  const svg = create("svg", { "font-family": fontFamily, "font-size": 11 });
  svg.append(create("rect", { width: "100%", height: "100%", fill: backgroundColor }));
  const place = (source: Element, x: number, y: number): void => {
    const group = svg.appendChild(create("g", { transform: `translate(${x} ${y})` }));
    group.append(...[...source.children].flatMap(copyWithStyles));
  };
  const write = (text: string, x: number, y: number): number => {
    svg.appendChild(create("text", { x, y: y + 12, fill: color })).textContent = text;
    return x + textWidth(text, "small");
  };

  for (const scene of document.querySelectorAll(".scene")) place(scene, MARGIN, MARGIN);
  let y = layout.height + MARGIN * 2;
  let width = layout.width + MARGIN;
  for (const note of layout.notes) {
    width = Math.max(width, write(note, MARGIN, y));
    y += LINE_HEIGHT;
  }
  let x = MARGIN;
  for (const sample of document.querySelectorAll<SVGSVGElement>(".legend svg")) {
    place(sample, x, y);
    x = write(sample.parentElement?.textContent ?? "", x + sample.width.baseVal.value + 4, y) + 12;
  }
  const size = {
    width: Math.ceil(Math.max(width, x) + MARGIN),
    height: Math.ceil(y + LINE_HEIGHT + MARGIN / 2),
  };
  setAttributes(svg, { ...size, viewBox: `0 0 ${size.width} ${size.height}` });
  // XML has no way to write most control characters, which a file name may hold.
  return `${new XMLSerializer().serializeToString(svg).replace(/[^\P{Cc}\n]|[\ufffe\uffff]|\p{Cs}/gu, "\ufffd")}\n`;
}

/** Style sheets and theme variables do not travel with the file, so each shape gets their result. */
function copyWithStyles(source: Element): Element[] {
  if (source.classList.contains("hit")) return [];
  const copy = create(source.localName, {});
  for (const { name, value } of source.attributes) {
    if (!/^(class|id|role|aria-.*)$/.test(name)) copy.setAttribute(name, value);
  }
  const style = getComputedStyle(source);
  const properties = { g: [], title: [], text: TEXT }[source.localName] ?? PAINT;
  for (const name of properties) copy.setAttribute(name, style.getPropertyValue(name));
  if (style.opacity !== "1") copy.setAttribute("opacity", style.opacity);
  if (source.children.length === 0) copy.textContent = source.textContent;
  copy.append(...[...source.children].flatMap(copyWithStyles));
  return [copy];
}

function create(name: string, attributes: Record<string, string | number>): Element {
  return setAttributes(document.createElementNS("http://www.w3.org/2000/svg", name), attributes);
}

function setAttributes(element: Element, attributes: Record<string, string | number>): Element {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}
