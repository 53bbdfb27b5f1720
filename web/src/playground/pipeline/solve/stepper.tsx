// Steps forward and back through a run. The checker gives the whole run, and a new one after each own decision.

import { useMemo, useState } from "preact/hooks";
import type { Report, Stepped } from "../../../generated/types";
import { Button } from "../../../views/button";
import { useJob, useStateOf } from "../../../views/job";
import { grouped } from "../../../views/numbers";
import { Prose, sentence } from "../../../views/prose";
import { EncodingSwitch } from "../clauses";
import { variableText } from "../literals";
import { withField } from "../results";
import type { Stage } from "../stage";
import { MoveButton, Walk } from "../walk";
import { ClausesUnderTrail, Derivation, Trail } from "./lists";
import { derivationOf, literalsOf, momentAt, proofOf, type Run, runOf } from "./moment";
import { narrate } from "./narration";
import { Gates, ImplicationGraph, type Shown } from "./pictures";

interface Course {
  decisions: number[];
  /** The steps before the last of them, which the run before it has too. */
  shared: number;
}

const OWN_COURSE: Course = { decisions: [], shared: 0 };

function Decision({ run, moment, isDue, onDecide }: Shown & { isDue: boolean; onDecide(literal: number): void }) {
  const [picked, pick] = useState<number>();
  const all = new Set(moment.active.flatMap((clause) => literalsOf(run, clause).map(Math.abs)));
  const isOpen = (variable: number) => !moment.trueLiterals.has(variable) && !moment.trueLiterals.has(-variable);
  const open = [...all].filter(isOpen).sort((a, b) => a - b);
  const variable = open.find((own) => own === picked) ?? open[0] ?? 0;
  return (
    <div class="walk" title={isDue ? undefined : "A decision is due when no clause forces a value."}>
      <label class="field">
        <span>Decide yourself</span>
        <select value={variable} disabled={!isDue} onChange={({ currentTarget }) => pick(Number(currentTarget.value))}>
          {open.map((own) => (
            <option key={own} value={own}>
              {variableText(own, run.names)}
            </option>
          ))}
        </select>
      </label>
      {[-variable, variable].map((literal, value) => (
        <Button key={value} isOn={isDue} onPress={() => onDecide(literal)}>
          = {value}
        </Button>
      ))}
    </div>
  );
}

function Scene({ run, moment, stage }: Shown & { stage: Stage }) {
  const { step, conflict, trail } = moment;
  if (step?.kind === "refuted")
    return <Derivation label="Resolution proof" run={run} clauses={proofOf(run, step.clause)} />;
  const hasGates = run.graph.nodes.some(({ kind, variable }) => kind === "gate" && variable !== null);
  const Picture = hasGates && conflict === undefined ? Gates : ImplicationGraph;
  const derivation = derivationOf(run, moment);
  return (
    <>
      <div class="scene">
        <ClausesUnderTrail {...{ run, moment }} />
        {hasGates || trail.length > 0 ? (
          <Picture {...stage} {...{ run, moment }} />
        ) : (
          <p class="empty">The implication graph grows here.</p>
        )}
      </div>
      {derivation.length > 0 && (
        <Derivation label="From the conflict to the learnt clause" run={run} clauses={derivation} />
      )}
    </>
  );
}

function decisionsIn(steps: Run["steps"]): number[] {
  return steps.flatMap((step) => (step.kind === "decide" ? [step.literal] : []));
}

export function Stepper(stage: Stage) {
  const { work, askAbout, options, focus, view, pipeline, onOptions } = stage;
  const [learns, setLearns] = useState(true);
  const key = useMemo(() => ({}), [view.graphKey, view.tseitin, learns]);
  const [{ decisions, shared }, setCourse] = useStateOf(key, OWN_COURSE);
  const [wanted, onMove] = useStateOf(key, 0);
  const job = useJob(
    async (watch) => {
      const request = { question: "steps", focus, learns, decisions } as const;
      return runOf(
        withField<Stepped>("steps", await askAbout<Stepped | Report>(work, request, { ...watch, ...options })),
      );
    },
    [key, decisions],
    { paused: !stage.isCurrent },
  );
  const run = job.failure ? undefined : job.latest;
  const position = job.current ? wanted : Math.min(wanted, shared);
  const moment = useMemo(() => run && momentAt(run, position), [run, position]);
  if (!run || !moment) {
    return (
      <div class="empty" aria-busy={job.isRunning}>
        <p>{job.failure ? `This run cannot be watched. ${sentence(job.failure)}` : "Preparing the steps…"}</p>
        {job.failure && onOptions && pipeline.fits_four_bits && (
          <button type="button" onClick={() => onOptions({ width: 4 })}>
            Try it at 4 bits
          </button>
        )}
        {job.failure && <EncodingSwitch {...stage} />}
      </div>
    );
  }

  const { steps } = run;
  const walk = { position, onMove, last: steps.length };
  const nextConflict = steps.findIndex(({ kind }, index) => kind === "conflict" && index >= position) + 1;
  const isCutOff = position === steps.length && !["satisfied", "refuted"].includes(moment.step?.kind ?? "");
  const onDecide = (literal: number) => {
    setCourse({ decisions: [...decisionsIn(steps.slice(0, position)), literal], shared: position });
    onMove(position + 1);
  };
  return (
    <div class="stepper" aria-busy={job.isRunning}>
      <p class="hint">
        What you step is not Varisat, but bitproof's own textbook {learns ? "CDCL" : "DPLL"} solver on the same clauses.
      </p>
      <div class="stage-tools">
        <Walk {...walk}>
          <MoveButton label="Next conflict" to={nextConflict || undefined} {...walk} />
        </Walk>
        <label class="switch">
          <input type="checkbox" checked={learns} onChange={() => setLearns(!learns)} />
          Learn clauses
        </label>
        <EncodingSwitch {...stage} />
        <Decision {...{ run, moment, onDecide }} isDue={!job.isRunning && steps[position]?.kind === "decide"} />
      </div>
      <p class="narration" role="status">
        <span class="hint">
          {grouped(position)} of {grouped(steps.length)}.
        </span>{" "}
        <Prose text={narrate(run, moment)} />
        {isCutOff && " The run goes on, but no more steps are kept."}
      </p>
      <Trail {...{ run, moment }} />
      <Scene {...{ run, moment, stage }} />
    </div>
  );
}
