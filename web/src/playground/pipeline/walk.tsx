import type { ComponentChildren } from "preact";

interface WalkProps {
  position: number;
  last: number;
  onMove(position: number): void;
  /** Further buttons, before End. */
  children?: ComponentChildren;
}

/** It keeps the focus where it leads nowhere, as a disabled button would not. */
export function MoveButton({ to, label, ...walk }: WalkProps & { to: number | undefined; label: string }) {
  const isPossible = to !== undefined && to >= 0 && to <= walk.last && to !== walk.position;
  return (
    <button type="button" aria-disabled={!isPossible} onClick={() => isPossible && walk.onMove(to)}>
      {label}
    </button>
  );
}

/** Buttons that move along numbered steps. */
export function Walk({ children, ...walk }: WalkProps) {
  return (
    <div class="walk">
      <MoveButton label="Start" to={0} {...walk} />
      <MoveButton label="Back" to={walk.position - 1} {...walk} />
      <MoveButton label="Step" to={walk.position + 1} {...walk} />
      {children}
      <MoveButton label="End" to={walk.last} {...walk} />
    </div>
  );
}
