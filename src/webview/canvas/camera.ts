import { select, type Selection } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";
import type { Box, Size } from "../../analysis/graph/layout-figure";
import { fitScale, LEGIBLE_SCALE } from "../../analysis/graph/layout-picture";
import type { Viewport } from "../page-state";

const MARGIN = 18;
const FALLBACK_FRAME = { width: 800, height: 600 };
/** A press that moves no further than this is a click, not a drag. */
const CLICK_DISTANCE = 4;

/** Pans and zooms by changing one transform, so that nothing is laid out or rendered anew. */
export class Camera {
  private surface?: Selection<SVGSVGElement, unknown, null, undefined>;
  private readonly behavior = zoom<SVGSVGElement, unknown>()
    .scaleExtent([0.2, 3])
    .clickDistance(CLICK_DISTANCE)
    // A plain wheel scrolls, as it does everywhere else in an editor.
    .filter((event: MouseEvent) =>
      event.type === "wheel" ? event.ctrlKey || event.metaKey : !event.button,
    )
    .wheelDelta(({ deltaY }) => -Math.max(-25, Math.min(25, deltaY)) / 100);
  /** Repeats the last fit after a resize, until the user takes over. */
  private refit?: () => void;

  constructor(private readonly onMoved: (viewport: Viewport) => void) {}

  attach(surface: SVGSVGElement, scene: SVGGElement): void {
    this.behavior
      .on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
        scene.setAttribute("transform", transform.toString());
        if (sourceEvent) this.hold();
      })
      .on("end", () => this.onMoved(this.viewport()));
    this.surface = select(surface).call(this.behavior).on("dblclick.zoom", null);
    surface.addEventListener("wheel", (event) => this.scroll(event), { passive: true });
    new ResizeObserver(() => this.refit?.()).observe(surface);
  }

  /** The room for a picture, inside the margins. */
  frame(): Size {
    const { width = 0, height = 0 } = this.surface?.node()?.getBoundingClientRect() ?? {};
    if (width <= MARGIN * 2 || height <= MARGIN * 2) return FALLBACK_FRAME;
    return { width: width - MARGIN * 2, height: height - MARGIN * 2 };
  }

  /** Shows all of the picture if it stays legible that way, and else the part around `subject`. */
  fit(picture: Size, subject?: Box, smallestScale = LEGIBLE_SCALE): void {
    const frame = this.frame();
    const scale = Math.max(smallestScale, fitScale(picture, frame));
    const place = (room: number, extent: number, start = 0, length = 0): number => {
      const spare = room - extent * scale;
      const centred = room / 2 - (start + length / 2) * scale;
      return Math.round(MARGIN + (spare >= 0 ? spare / 2 : Math.max(spare, Math.min(0, centred))));
    };
    const x = place(frame.width, picture.width, subject?.x, subject?.width);
    const y = place(frame.height, picture.height, subject?.y, subject?.height);
    this.moveTo({ x, y, scale });
    this.refit = () => this.fit(picture, subject, smallestScale);
  }

  hold(): void {
    this.refit = undefined;
  }

  moveTo({ x, y, scale }: Viewport): void {
    this.hold();
    if (this.surface)
      this.behavior.transform(this.surface, zoomIdentity.translate(x, y).scale(scale));
  }

  /** In the picture's units. */
  shift(right: number, down: number): void {
    const { x, y, scale } = this.viewport();
    this.moveTo({ x: x + right * scale, y: y + down * scale, scale });
  }

  zoomBy(factor: number): void {
    this.hold();
    if (this.surface) this.behavior.scaleBy(this.surface, factor);
  }

  /** Pans no further than it takes to see the box. */
  reveal(box: Box): void {
    const { x, y, scale } = this.viewport();
    const frame = this.frame();
    const needed = (start: number, length: number, room: number): number =>
      Math.max(-start, Math.min(0, room + MARGIN * 2 - start - length));
    const right = needed(x + box.x * scale, box.width * scale, frame.width);
    const down = needed(y + box.y * scale, box.height * scale, frame.height);
    const withMargin = (distance: number): number =>
      (distance + Math.sign(distance) * MARGIN) / scale;
    if (right !== 0 || down !== 0) this.shift(withMargin(right), withMargin(down));
  }

  private scroll({ ctrlKey, metaKey, shiftKey, deltaX, deltaY }: WheelEvent): void {
    if (ctrlKey || metaKey) return;
    const { scale } = this.viewport();
    const [right, down] = shiftKey && deltaX === 0 ? [deltaY, 0] : [deltaX, deltaY];
    this.shift(-right / scale, -down / scale);
  }

  private viewport(): Viewport {
    const surface = this.surface?.node();
    const { x, y, k } = surface ? zoomTransform(surface) : zoomIdentity;
    return { x, y, scale: k };
  }
}
