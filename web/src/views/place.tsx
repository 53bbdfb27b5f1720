// Ties a piece of a view to the source text that it is about.
import type { ComponentChildren, RefObject } from "preact";
import type { Editor, Range } from "./editor";

export type Pointer = Pick<Editor, "light" | "reveal">;

/** Points into whichever editor the reference holds at the time. */
export function pointerInto(editor: RefObject<Editor | null>): Pointer {
  return { light: (range) => editor.current?.light(range), reveal: (range) => editor.current?.reveal(range) };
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
