import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";

/**
 * A button such as Stop goes away when it is pressed, and the browser then drops the focus to the top of the page.
 * This gives it to the nearest part of the region that remains: to its first button, or else to the part itself.
 */
export function useKeptFocus(region: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const root = region.current as HTMLElement;
    /** The focused element, then its ancestors. */
    let path: HTMLElement[] = [];
    const enter = (event: Event) => {
      path = event.composedPath() as HTMLElement[];
    };
    // A browser may send this just before the removal.
    const leave = ({ target }: Event) =>
      queueMicrotask(() => {
        if (path[0] === target && path[0].isConnected) path = [];
      });
    const observer = new MutationObserver(() => {
      const remaining = path.find((element) => element.isConnected);
      if (!remaining || remaining === path[0]) return;
      path = [];
      if (document.activeElement !== document.body) return;
      const heir = remaining.querySelector<HTMLElement>("button:not(.quote), [role=button]") ?? remaining;
      if (heir.tabIndex < 0) heir.tabIndex = -1;
      heir.focus({ preventScroll: true });
    });
    root.addEventListener("focusin", enter);
    root.addEventListener("focusout", leave);
    observer.observe(root, { childList: true, subtree: true });
    return () => {
      root.removeEventListener("focusin", enter);
      root.removeEventListener("focusout", leave);
      observer.disconnect();
    };
  }, []);
}
