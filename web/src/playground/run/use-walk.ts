// The step that is looked at. The checker sends its neighbours with it, so most steps need no new run.
import { useMemo, useRef } from "preact/hooks";
import type { Moment, Report, Spot, Walk } from "../../generated/types";
import { picking } from "../../share/picking";
import { type Job, useJob, useStateOf } from "../../views/job";
import { withField } from "../pipeline/results";
import type { StagesProps } from "../pipeline/stage";

const NONE: Spot[] = [];
/** A slider that is dragged would start a run at each pixel. */
const PAUSE_MS = 30;

export interface Walking {
  job: Job<unknown>;
  /** While another is on its way, these are the last ones that came. */
  walk: Walk | undefined;
  moment: Moment | undefined;
  /** Where the visitor wants to be. */
  position: number;
  isBehind: boolean;
  goToRound(round: number): void;
  /** Shows more elements of an array, from this place on. */
  open(spot: Spot): void;
}

export function useWalk({ work, askAbout, report, witness, step, onStep }: Omit<StagesProps, "selection">): Walking {
  const { model = {} } = witness;
  const run = useMemo(() => ({}), [work, JSON.stringify(model), witness.function]);
  const [opened, setOpened] = useStateOf(run, NONE);
  const [round, setRound] = useStateOf<number | undefined>(run, undefined);
  const [known, setKnown] = useStateOf<{ walk: Walk; opened: Spot[] } | undefined>(run, undefined);
  const find = (walk: Walk | undefined) =>
    walk?.moments.find((moment) => moment.step === Math.min(step ?? walk.last, walk.last));
  const wanted = known?.opened === opened && round === undefined ? find(known.walk) : undefined;

  const job = useJob(
    async (watch) => {
      const request = { question: "walk", gaze: { model, step, round, opened } } as const;
      const options = { ...watch, mode: report?.mode, ...picking(witness.function) };
      const walk = withField<Walk>("moments", await askAbout<Walk | Report>(work, request, options));
      if (!watch.signal.aborted) {
        setKnown({ walk, opened });
        setRound(undefined);
        if (round !== undefined) onStep(walk.position);
      }
      return walk;
    },
    [run, step, round, opened],
    { paused: wanted !== undefined || report === undefined || report.error !== undefined, delay: PAUSE_MS },
  );
  const walk = known?.walk ?? job.latest;
  const shown = useRef<Moment>(undefined);
  shown.current = wanted ?? shown.current;
  return {
    job,
    walk,
    moment: shown.current,
    position: Math.min(step ?? Infinity, walk?.last ?? 0),
    isBehind: wanted === undefined,
    goToRound: setRound,
    open: (spot) => setOpened([...opened, spot]),
  };
}
