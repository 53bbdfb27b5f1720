import type { Answer } from "../../generated/types";
import type { Link } from "../../share/link";

export interface Example {
  title: string;
  /** What it shows, in a line. Backticks surround code. */
  note: string;
  work: Link;
  /** What the tests expect: the answer, or a pattern for what the answer panel shows. */
  expected: Answer | RegExp;
}

/** What a first visit opens on. It stands apart so that the other examples can load later. */
export const firstExample: Example = {
  title: "A guarded division",
  note: "The guard rules out division by zero, yet one pair of inputs is still undefined.",
  work: { source: "(y != 0) ? (x / y) : x", options: { mode: "defined" } },
  expected: "no",
};
