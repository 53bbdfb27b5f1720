// A view brings its own style, so that it loads with it and reaches into a shadow root.
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { adopt, sheetOf } from "../element/sheet";

/** A hook that gives the style to the root which an element is in. `embedded` is for a shadow root. */
export function stylesHook(css: string, embedded = css): (element: RefObject<HTMLElement | null>) => void {
  const sheets = new Map<boolean, CSSStyleSheet>();
  return (element) =>
    useLayoutEffect(() => {
      const root = element.current?.getRootNode();
      if (!(root instanceof ShadowRoot || root instanceof Document)) return;
      const isEmbedded = root instanceof ShadowRoot;
      const sheet = sheets.get(isEmbedded) ?? sheetOf(isEmbedded ? embedded : css, { isEmbedded });
      sheets.set(isEmbedded, sheet);
      adopt(root, sheet);
    }, []);
}
