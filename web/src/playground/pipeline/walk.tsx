import type { ComponentChildren } from "preact";
import { Button } from "../../views/button";

interface WalkProps {
  position: number;
  last: number;
  onMove(position: number): void;
  /** Further buttons, before End. */
  children?: ComponentChildren;
}

export function MoveButton({ to, label, ...walk }: WalkProps & { to: number | undefined; label: string }) {
  const isPossible = to !== undefined && to >= 0 && to <= walk.last && to !== walk.position;
  return (
    <Button isOn={isPossible} onPress={() => to !== undefined && walk.onMove(to)}>
      {label}
    </Button>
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
