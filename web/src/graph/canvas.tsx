// A window on a drawing, which mouse, touch and keyboard can pan and zoom.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Layout } from "./layout";

const ZOOM_STEP = 1.3;
const PAN_STEP = 60;
const LARGEST_FIT = 1.25;

const pans: Record<string, [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export interface CanvasProps {
  label: string;
  layout: Layout;
  /** Stands below the drawing, beside the buttons. */
  caption?: ComponentChildren;
  /** Is given the drawing while there is one. */
  onDrawing(drawing: SVGGElement | null): void;
  /** A click beside every node, or Escape. */
  onClear?(): void;
  children: ComponentChildren;
}

export function Canvas({ label, layout, caption, onDrawing, onClear, children }: CanvasProps) {
  const svg = useRef<SVGSVGElement>(null);
  const content = useRef<SVGGElement>(null);
  const isFitted = useRef(true);
  const frame = () => svg.current as SVGSVGElement;

  const behaviour = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.01, 4])
        .clickDistance(4)
        // The wheel scrolls the page until the drawing has the focus. A pinch arrives with Ctrl.
        .filter((event) =>
          event.type === "wheel" ? event.ctrlKey || event.metaKey || frame().matches(":focus-within") : !event.button,
        )
        .on("start", ({ sourceEvent }) => sourceEvent?.type === "mousedown" && frame().focus({ preventScroll: true }))
        .on("zoom", ({ transform }: D3ZoomEvent<SVGSVGElement, unknown>) => {
          isFitted.current = false;
          content.current?.setAttribute("transform", transform.toString());
        }),
    [],
  );

  const fit = () => {
    const { width, height } = frame().getBoundingClientRect();
    if (width === 0) return;
    const scale = Math.min(width / layout.width, height / layout.height, LARGEST_FIT);
    const corner = zoomIdentity.translate((width - layout.width * scale) / 2, (height - layout.height * scale) / 2);
    behaviour.transform(select(frame()), corner.scale(scale));
    isFitted.current = true;
  };
  const scaleBy = (factor: number) => behaviour.scaleBy(select(frame()), factor);

  useLayoutEffect(() => {
    select(frame()).call(behaviour).on("dblclick.zoom", null);
    const observer = new ResizeObserver(() => isFitted.current && fit());
    fit();
    observer.observe(frame());
    return () => observer.disconnect();
  }, [layout]);

  useLayoutEffect(() => {
    onDrawing(content.current);
    return () => onDrawing(null);
  }, []);

  const onKeyDown = (event: KeyboardEvent) => {
    const pan = event.target === svg.current && pans[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) behaviour.translateBy(select(frame()), pan[0] * PAN_STEP, pan[1] * PAN_STEP);
    else if (event.key === "+" || event.key === "=") scaleBy(ZOOM_STEP);
    else if (event.key === "-") scaleBy(1 / ZOOM_STEP);
    else if (event.key === "0") fit();
    else if (event.key === "Escape") onClear?.();
    else return;
    event.preventDefault();
  };

  /** Brings a node that the keyboard reached into the window. */
  const follow = ({ target }: FocusEvent) => {
    const node = target as SVGGraphicsElement;
    const [inner, outer] = [node.getBoundingClientRect(), frame().getBoundingClientRect()];
    const isOutside =
      inner.left < outer.left || inner.right > outer.right || inner.top < outer.top || inner.bottom > outer.bottom;
    const centre = layout.nodes[Number(node.dataset.position)];
    if (centre && isOutside) behaviour.translateTo(select(frame()), centre.x, centre.y);
  };

  return (
    <div class="canvas" style={{ "--width": layout.width, "--height": layout.height }}>
      <svg
        ref={svg}
        role="application"
        aria-label={`${label}. Arrow keys pan, plus and minus zoom, 0 fits.`}
        tabindex={0}
        onKeyDown={onKeyDown}
        onFocusIn={follow}
        onClick={({ target }) => target === svg.current && onClear?.()}
      >
        <g ref={content} class="drawing" data-width={layout.width} data-height={layout.height}>
          {children}
        </g>
      </svg>
      <div class="canvas-bar">
        {caption}
        <div class="zoom">
          <button type="button" aria-label="Zoom out" onClick={() => scaleBy(1 / ZOOM_STEP)}>
            −
          </button>
          <button type="button" aria-label="Zoom in" onClick={() => scaleBy(ZOOM_STEP)}>
            +
          </button>
          <button type="button" onClick={() => fit()}>
            Fit
          </button>
        </div>
      </div>
    </div>
  );
}
