// Which input the page is looking at: the witness, another witness, or values that the visitor chose.
import type { Report } from "../../generated/types";
import type { Link } from "../../share/link";
import type { Values } from "../../views/model";
import { answer, askAbout, questionOf } from "../asking";
import { useJob, useStateOf } from "../job";

export interface Witness {
  /** The answer, with the witness that was asked for last. */
  report: Report | undefined;
  /** The run on the chosen values if there are any, else `report`. */
  shown: Report | undefined;
  /** The values of all inputs, as the graph draws them. */
  model: Values | undefined;
  isChosen: boolean;
  /** Whether `shown` is still that of earlier values. */
  isBehind: boolean;
  /** How the search for another witness stands, unless it found one. */
  search: "running" | "exhausted" | "undecided" | undefined;
  choose(model: Values | undefined): void;
  another(): void;
}

const NONE: Report[] = [];

export function useWitness(work: Link, first: Report | undefined): Witness {
  // The reports whose witnesses have been shown and left.
  const [seen, setSeen] = useStateOf(first, NONE);
  const exclude = seen.map(({ model = {} }) => model);
  const next = useJob((watch) => answer(work, { ...watch, exclude }), [seen], { paused: seen === NONE });
  const found = next.current?.model ? next.current : undefined;
  const report = found ?? seen.at(-1) ?? first;

  const [chosen, choose] = useStateOf<Values | undefined>(report, undefined);
  const evaluation = useJob(
    async (watch) => ({
      of: report,
      run: await askAbout(
        work,
        { ask: "evaluate", model: chosen },
        { ...watch, mode: report?.mode, function: report?.function },
      ),
    }),
    [chosen],
    { paused: !chosen },
  );
  const run = chosen && evaluation.latest?.of === report ? evaluation.latest?.run : undefined;

  const ended = next.current?.answer === undefined || next.current.answer === "unknown" ? "undecided" : "exhausted";
  const isOfWholeInput = ["check", "equiv"].includes(questionOf(work));
  return {
    report,
    shown: run ?? report,
    model: chosen ?? (isOfWholeInput ? report?.model : undefined),
    isChosen: chosen !== undefined,
    isBehind: chosen !== undefined && !evaluation.current,
    search: seen === NONE || found ? undefined : next.current || next.failure ? ended : "running",
    choose,
    another() {
      choose(undefined);
      if (report) setSeen([...seen, report]);
    },
  };
}
