// The stages bring their own style, so that it loads with them and reaches into a shadow root.
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { adopt, sheetOf } from "../../element/sheet";
import graph from "../../graph/graph.css" with { type: "text" };
import controls from "../controls.css" with { type: "text" };
import pipeline from "./pipeline.css" with { type: "text" };
import steps from "./steps.css" with { type: "text" };

const own = graph + pipeline + steps;
const sheets = new Map<boolean, CSSStyleSheet>();

function sheetFor(isEmbedded: boolean): CSSStyleSheet {
  const known = sheets.get(isEmbedded);
  if (known) return known;
  // An element lacks the playground's controls.
  const sheet = sheetOf(isEmbedded ? `:where(.stage-views) {${controls}} ${own}` : own, { isEmbedded });
  sheets.set(isEmbedded, sheet);
  return sheet;
}

export function useStyles(element: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const root = element.current?.getRootNode();
    if (root instanceof ShadowRoot || root instanceof Document) adopt(root, sheetFor(root instanceof ShadowRoot));
  }, []);
}
