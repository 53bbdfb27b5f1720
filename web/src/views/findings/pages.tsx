// A long list, ten items at a time.
import type { ComponentChildren } from "preact";
import { Button } from "../button";
import { useStateOf } from "../job";
import { grouped } from "../numbers";

const PER_PAGE = 10;

interface PagesProps<Item> {
  /** Another list starts at its first page. */
  items: Item[];
  children(shown: Item[], first: number): ComponentChildren;
}

export function Pages<Item>({ items, children }: PagesProps<Item>) {
  const [first, setFirst] = useStateOf(items, 0);
  const turn = (label: string, to: number) => (
    <Button isOn={to >= 0 && to < items.length} onPress={() => setFirst(to)}>
      {label}
    </Button>
  );
  const shown = items.slice(first, first + PER_PAGE);
  return (
    <div class="finding">
      {items.length > PER_PAGE && (
        <p class="pages">
          {turn("Previous", first - PER_PAGE)}
          {turn("Next", first + PER_PAGE)}
          <span role="status">
            {grouped(first + 1)} to {grouped(first + shown.length)} of {grouped(items.length)}
          </span>
        </p>
      )}
      {children(shown, first)}
    </div>
  );
}
