const steps: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/**
 * A key handler for a container that is one tab stop: the arrow keys, Home and End move the focus among its
 * items. Returns the item that took the focus.
 */
export function rove(event: KeyboardEvent, selector: string): HTMLElement | undefined {
  if (event.altKey || event.ctrlKey || event.metaKey) return undefined;
  const items = [...(event.currentTarget as Element).querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(event.target as HTMLElement);
  const ends: Record<string, number> = { Home: 0, End: items.length - 1 };
  const next = items[ends[event.key] ?? at + (steps[event.key] ?? Number.NaN)];
  if (!next) return undefined;
  event.preventDefault();
  next.focus();
  return next;
}
