import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

/** Renders its content only while it is open. */
export function Disclosure({ title, note, children }: { title: string; note?: string; children: ComponentChildren }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>
        {title} <span class="hint">{note}</span>
      </summary>
      {isOpen && children}
    </details>
  );
}
