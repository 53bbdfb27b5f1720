// Ties a piece of a view to the source text that it is about.
import type { ComponentChildren } from "preact";
import type { Editor, Range } from "./editor";

export type Pointer = Pick<Editor, "light" | "reveal" | "showStep">;

/** What follows the word "line", as in "3" or "3 of ring.h". */
export function lineOf({ line, file }: { line: number; file?: string }): string {
  return file === undefined ? String(line) : `${line} of ${file}`;
}

/** Handlers that light a range while the pointer or the focus is on an element. */
export function lighting(pointer: Pointer | undefined, range: Range | null | undefined) {
  const on = () => pointer?.light(range ?? undefined);
  const off = () => pointer?.light(undefined);
  return { onPointerEnter: on, onPointerLeave: off, onFocus: on, onBlur: off };
}

interface QuoteProps {
  place: Range;
  pointer: Pointer | undefined;
  children: ComponentChildren;
}

/** A link into the editor. */
export function Quote({ place, pointer, children }: QuoteProps) {
  if (!pointer) return <span class="quote">{children}</span>;
  return (
    <button type="button" class="quote" onClick={() => pointer.reveal(place)} {...lighting(pointer, place)}>
      {children}
    </button>
  );
}
