// One operation that could fault, with the input that makes it do so.
import type { Operation, Report } from "../generated/types";
import { Assignments } from "./assignments";
import { faultName } from "./evidence";
import type { Values } from "./model";
import { type Pointer, Quote } from "./place";
import { Prose, sentence, shortened } from "./prose";
import { Sign } from "./verdict";

interface OperationRowProps {
  operation: Operation;
  report: Report;
  pointer: Pointer | undefined;
  /** Evaluates the input on the function that it is for. */
  onChoose?(model: Values, of: string | undefined): void;
}

export function OperationRow({ operation, report, pointer, onChoose }: OperationRowProps) {
  const { safe, kind, model } = operation;
  const status = { yes: "proved safe from", no: "can fault:", unknown: "not decided:" }[safe];
  return (
    <li>
      <Sign tone={safe} />
      <div>
        <Quote place={operation} pointer={pointer}>
          <code>{shortened(operation.text, 48)}</code>
        </Quote>{" "}
        <span class="hint">
          {status} {faultName(kind)}
          {operation.function !== undefined && operation.function !== report.function && (
            <>
              {" "}
              in <code>{operation.function}</code>
            </>
          )}
        </span>
        {model && Object.keys(model).length > 0 && (
          <Assignments
            model={model}
            witness={operation.witness}
            onChoose={onChoose && (() => onChoose(model, operation.function))}
          />
        )}
      </div>
    </li>
  );
}

function noteOn({ operations, answer, mode, error, reason, complete }: Report): string | undefined {
  const problem = error?.message ?? reason ?? (complete === false && "not every run was followed to its end");
  if (problem) return sentence(`some operations may be missing: ${problem}`);
  if (operations?.length !== 0) return undefined;
  const isDefined = answer === "yes" && (mode === "defined" || mode === "taut");
  return isDefined ? "No operation here could be undefined." : "The search met no operation that could be undefined.";
}

/** The list holds only the operations that the search reached, so an empty one is no proof. */
export function OperationsNote({ report }: { report: Report }) {
  const note = noteOn(report);
  return note ? (
    <p class="hint">
      <Prose text={note} />
    </p>
  ) : null;
}
