// The input in view, editable where it can be evaluated, and what the run on it does.
import { useState } from "preact/hooks";
import type { Report } from "../../generated/types";
import { isFormula } from "../../share/request";
import { DifferenceView, FaultView, Printed } from "../../views/evidence";
import { Inputs } from "../../views/inputs";
import type { Job } from "../../views/job";
import { Prose, sentence } from "../../views/prose";
import { taskOf } from "../asking";
import type { Answered } from "./answer";
import { OutcomeLine } from "./outcome";
import { Pending } from "./progress";

function headingOf({ work, report, witness }: Answered): string {
  if (witness.function !== report.function) return `Your values for \`${witness.function}\``;
  if (witness.isChosen) return "Your values";
  if (taskOf(work) === "synth") return "Constants";
  return report.answer === "yes" ? "Example" : "Counterexample";
}

/** Why Another has nothing to give, if it has not. */
function statusOf({ isRunning, current, failure }: Job<Report>): string | undefined {
  if (isRunning) return "Looking for another…";
  if (current ? current.model : failure === undefined) return undefined;
  const isProved = current?.answer === "yes" || current?.answer === "no";
  return isProved ? "There is no other." : "No other was found within the limits.";
}

export function WitnessView(props: Answered) {
  const { work, report, witness, pointer } = props;
  const { search, evaluation } = witness;
  const question = taskOf(work);
  const run = witness.shown ?? report;
  const inputs = run.inputs ?? report.inputs ?? [];
  const model = witness.model ?? report.model;
  const isEditable = isFormula(report.format) && (question === "check" || witness.isChosen);
  // A new key empties the fields of what was mistyped.
  const [resets, setResets] = useState(0);
  const afresh = (act: () => void) => {
    setResets(resets + 1);
    act();
  };

  const stepThrough = () => {
    props.actions.show({ view: ["run"] });
    // On a phone, the tab is far below.
    document.querySelector<HTMLElement>("#tab-run")?.focus();
  };

  if (!model) {
    const start = report.undecided?.model ?? Object.fromEntries(inputs.map(({ name }) => [name, "0"]));
    return isEditable && inputs.length > 0 ? (
      <div class="witness">
        <p>
          <button type="button" onClick={() => witness.choose(start)}>
            {report.undecided ? "Show that input" : "Try some values"}
          </button>
        </p>
      </div>
    ) : null;
  }
  const status = statusOf(search);
  // Until the first run on another function, its inputs are not known.
  const isOfThisFunction = run.function === undefined || run.function === witness.function;
  return (
    <div class="witness">
      {Object.keys(model).length > 0 && (
        <div class="heading">
          <h2>
            <Prose text={headingOf(props)} />
          </h2>
          <span class="hint" role="status">
            {witness.isChosen ? "" : status}
          </span>
          {witness.isChosen && (
            <button type="button" onClick={() => afresh(witness.reset)}>
              Reset
            </button>
          )}
          {question === "check" && isFormula(report.format) && report.model && (
            <button
              type="button"
              aria-disabled={status !== undefined}
              onClick={() => status ?? afresh(witness.another)}
            >
              Another
            </button>
          )}
        </div>
      )}
      <Pending job={search} />
      {isOfThisFunction && (
        <Inputs
          key={resets}
          inputs={inputs}
          model={{ ...run.model, ...model }}
          witness={run.witness}
          leading={report.witness}
          onChange={isEditable ? witness.choose : undefined}
        />
      )}
      <Pending job={evaluation} />
      {evaluation.failure && <p role="alert">{sentence(evaluation.failure)}</p>}
      {!evaluation.isStopped && !evaluation.failure && (
        <div class="run" data-stale={witness.isBehind}>
          <p class="outcome" role="status">
            {isEditable && <OutcomeLine run={run} />}
          </p>
          {run.fault && (
            <FaultView
              fault={run.fault}
              pointer={pointer}
              explained={report.explanation?.includes(run.fault.message)}
            />
          )}
          {run.difference && <DifferenceView difference={run.difference} pointer={pointer} />}
          <Printed text={run.printed} />
          {report.format === "c" && question === "check" && work.source.includes(";") && (
            <p>
              <button type="button" onClick={stepThrough}>
                Step through the run
              </button>
            </p>
          )}
        </div>
      )}
    </div>
  );
}
