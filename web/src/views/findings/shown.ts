import type { Report } from "../../generated/types";
import type { Values } from "../model";

/** All that a finding needs. */
export interface Shown {
  report: Report;
  /** `choose` evaluates an input. */
  witness: { choose(model: Values): void; isChosen: boolean };
  /** Puts another text in the editor. `title` says what has changed. */
  onApply?: ((source: string, title: string) => void) | undefined;
}
