// The input in view, editable where it can be evaluated, and what the run on it does.
import type { Outcome, Report } from "../../generated/types";
import { DifferenceView, FaultView } from "../../views/evidence";
import { Model } from "../../views/model";
import { Prose, sentence } from "../../views/prose";
import { Sign, type Tone } from "../../views/verdict";
import { questionOf } from "../asking";
import type { Answered } from "./answer";

const outcomes: Record<Outcome, [Tone, string]> = {
  true: ["yes", "true"],
  false: ["no", "false"],
  finished: ["yes", "defined: it runs to the end with no fault"],
  undefined: ["error", "undefined"],
  dropped: ["plain", "ruled out by an assumption"],
  undecided: ["unknown", "not decided within the limits"],
};

const searches = {
  running: "Looking for another…",
  exhausted: "There is no other.",
  undecided: "No other was found within the limits.",
};

function OutcomeLine({ run: { outcome, value, error } }: { run: Report }) {
  if (error) return <Prose text={sentence(error.message)} />;
  if (!outcome) return null;
  const [tone, text] = outcomes[outcome];
  return (
    <>
      <Sign tone={tone} />
      <span>
        With these values it is <b>{text}</b>
        {value && (
          <>
            : <code>{value.decimal}</code> <span class="type">{value.type}</span>
          </>
        )}
      </span>
    </>
  );
}

function headingOf({ work, report, witness }: Answered): string {
  if (witness.isChosen) return "Your values";
  if (questionOf(work) === "synth") return "Constants";
  return report.answer === "yes" ? "Example" : "Counterexample";
}

export function WitnessView(props: Answered) {
  const { work, report, witness, pointer } = props;
  const question = questionOf(work);
  const run = witness.shown ?? report;
  const inputs = run.inputs ?? report.inputs ?? [];
  const model = witness.model ?? report.model;
  const isEditable = report.format === "c" && (question === "check" || witness.isChosen);

  if (!model) {
    const start = report.undecided?.model ?? Object.fromEntries(inputs.map(({ name }) => [name, "0"]));
    return isEditable && inputs.length > 0 ? (
      <p>
        <button type="button" onClick={() => witness.choose(start)}>
          {report.undecided ? "Show that input" : "Try some values"}
        </button>
      </p>
    ) : null;
  }
  return (
    <div class="witness">
      {Object.keys(model).length > 0 && (
        <div class="heading">
          <h2>{headingOf(props)}</h2>
          <span class="hint" role="status">
            {witness.search && !witness.isChosen ? searches[witness.search] : ""}
          </span>
          {witness.isChosen && (
            <button type="button" onClick={() => witness.choose(undefined)}>
              Reset
            </button>
          )}
          {question === "check" && report.format === "c" && report.model && (
            <button
              type="button"
              aria-disabled={witness.search !== undefined}
              onClick={() => witness.search ?? witness.another()}
            >
              Another
            </button>
          )}
        </div>
      )}
      <Model inputs={inputs} model={model} onChange={isEditable ? witness.choose : undefined} />
      <div class="run" data-stale={witness.isBehind}>
        <p class="outcome" role="status">
          {isEditable && <OutcomeLine run={run} />}
        </p>
        {run.fault && (
          <FaultView fault={run.fault} pointer={pointer} explained={report.explanation?.includes(run.fault.message)} />
        )}
        {run.difference && <DifferenceView difference={run.difference} pointer={pointer} />}
      </div>
    </div>
  );
}
