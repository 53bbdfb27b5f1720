// Which input the page is looking at: the witness, another witness, or values that the visitor chose.
import { useMemo } from "preact/hooks";
import type { Report } from "../../generated/types";
import type { Link } from "../../share/link";
import { picking } from "../../share/picking";
import { type Job, useJob, useStateOf } from "../../views/job";
import type { Values } from "../../views/model";
import { answer, askAbout, taskOf } from "../asking";

export interface Witness {
  /** The answer, with the witness that was asked for last. */
  report: Report | undefined;
  /** The run on the chosen values if there are any, else `report`. */
  shown: Report | undefined;
  /** The values of all inputs, as the graph draws them. */
  model: Values | undefined;
  /** The function that they are the inputs of. */
  function: string | undefined;
  isChosen: boolean;
  /** Whether `shown` is still that of earlier values. */
  isBehind: boolean;
  /** The search for another witness, and the run on the chosen values. */
  search: Job<Report>;
  evaluation: Job<unknown>;
  /** The values are for the function in view, unless another is named. */
  choose(model: Values, of?: string): void;
  reset(): void;
  another(): void;
}

interface Chosen {
  model: Values;
  function: string | undefined;
}

const NONE: Report[] = [];

/** `linked` is an input that came with the work. */
export function useWitness(work: Link, first: Report | undefined, linked: Values | undefined): Witness {
  // The reports whose witnesses have been shown and left.
  const [seen, setSeen] = useStateOf(first, NONE);
  const exclude = [...(work.options.exclude ?? []), ...seen.map(({ model = {} }) => model)];
  const search = useJob((watch) => answer(work, { ...watch, exclude }), [seen], { paused: seen === NONE });
  const report = search.current?.model ? search.current : (seen.at(-1) ?? first);

  const initial = useMemo(() => linked && { model: linked, function: undefined }, [work]);
  const [chosen, setChosen] = useStateOf<Chosen | undefined>(report, report && seen === NONE ? initial : undefined);
  const name = chosen?.function ?? report?.function;
  const evaluation = useJob(
    async (watch) => {
      const options = { ...watch, mode: report?.mode, ...picking(name) };
      return { report, name, run: await askAbout(work, { question: "evaluate", model: chosen?.model }, options) };
    },
    [chosen],
    { paused: !chosen },
  );
  const { latest } = evaluation;
  const run = chosen && latest && latest.report === report && latest.name === name ? latest.run : undefined;

  const isOfWholeInput = ["check", "equiv"].includes(taskOf(work));
  return {
    report,
    shown: run ?? report,
    model: chosen?.model ?? (isOfWholeInput ? report?.model : undefined),
    function: name,
    isChosen: chosen !== undefined,
    isBehind: chosen !== undefined && !evaluation.current,
    search,
    evaluation,
    choose: (model, of = name) => setChosen({ model, function: of }),
    reset: () => setChosen(undefined),
    another() {
      setChosen(undefined);
      if (report) setSeen(seen.includes(report) ? [...seen] : [...seen, report]);
    },
  };
}
