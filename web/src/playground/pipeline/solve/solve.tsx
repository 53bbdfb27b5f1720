// The Solve tab: Varisat's result on the clauses, and for a small formula a run to step through.
import type { Answer, Report, Solved } from "../../../generated/types";
import { Disclosure } from "../../../views/disclosure";
import { useJob } from "../../../views/job";
import { counted, duration, grouped } from "../../../views/numbers";
import { sentence, shortened } from "../../../views/prose";
import { Pending } from "../../answer/progress";
import { ClauseList } from "../clauses";
import { withField } from "../results";
import type { Stage } from "../stage";
import { Stepper } from "./stepper";

const results: Record<Answer, string> = {
  yes: "satisfiable, so there is a witness",
  no: "unsatisfiable, so the graph is never 1",
  unknown: "not decided within the time limit",
};

function Varisat({ work, askAbout, options, focus, view, pipeline, isCurrent }: Stage) {
  const job = useJob(
    async (watch) => {
      const result = await askAbout<Solved | Report>(work, { question: "varisat", focus }, { ...watch, ...options });
      return withField<Solved>("satisfiable", result);
    },
    [view.graphKey, view.tseitin],
    { paused: !isCurrent },
  );
  const solved = job.current;
  const values = solved?.model.map(([name, value]) => `${name} = ${value}`).join(", ");
  return (
    <div class="varisat" aria-busy={job.isRunning}>
      <p role="status">
        <b>Varisat</b> on {counted(pipeline.sizes.clauses, "clause")}:{" "}
        {solved && `${results[solved.satisfiable]} (${duration(solved.seconds)}). `}
        {values && <code>{shortened(values, 400)}</code>}
        {job.failure ? sentence(job.failure) : job.isRunning && "solving…"}
        {solved?.learnt_count === 0 && <span class="hint"> It learnt no clause.</span>}
      </p>
      <Pending job={job} />
      {solved && solved.learnt_count > 0 && (
        <Disclosure title="Its learnt clauses" note={grouped(solved.learnt_count)}>
          <ClauseList label="Varisat's learnt clauses" clauses={solved.learnt} names={solved.names} />
          <p class="hint">
            {solved.learnt.length < solved.learnt_count && `These are the first ${solved.learnt.length}. `}
            Among them are the units that it derived, and the clauses that those shortened.
          </p>
        </Disclosure>
      )}
    </div>
  );
}

export function SolveTab(stage: Stage) {
  return (
    <>
      <Varisat {...stage} />
      <Stepper {...stage} />
    </>
  );
}
