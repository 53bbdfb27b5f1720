import type { ComponentChildren } from "preact";

/** It keeps the focus while it is off, as a disabled button would not. */
export function Button({ isOn, onPress, children }: { isOn: boolean; onPress(): void; children: ComponentChildren }) {
  return (
    <button type="button" aria-disabled={!isOn} onClick={() => isOn && onPress()}>
      {children}
    </button>
  );
}
