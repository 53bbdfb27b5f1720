// How the run on one input ends, in a line.
import type { Outcome, Report, Value } from "../../generated/types";
import { Prose, sentence } from "../../views/prose";
import { Sign, type Tone } from "../../views/verdict";

const outcomes: Record<Outcome, [Tone, string]> = {
  true: ["yes", "true"],
  false: ["no", "false"],
  finished: ["yes", "defined: it runs to the end with no fault"],
  undefined: ["error", "undefined"],
  dropped: ["plain", "ruled out by an assumption"],
  undecided: ["unknown", "not decided within the limits"],
};

/** What a function returns, where the question is not whether that is true. */
function returned({ function: name, mode, outcome, value, subexpressions = [] }: Report): Value | undefined {
  if (name === undefined) return undefined;
  // A program has no value of its own, but its call of `main` is the last root of the evaluation tree.
  if (outcome === "finished") {
    return subexpressions.findLast(({ parent, text }) => parent === undefined && text === name)?.value;
  }
  return mode === "defined" || mode === "undefined" ? value : undefined;
}

export function OutcomeLine({ run }: { run: Report }) {
  const problem = run.error?.message ?? (run.outcome ? undefined : run.reason);
  if (problem) return <Prose text={sentence(problem)} />;
  if (!run.outcome) return null;
  const result = returned(run);
  const [tone, text] = result ? (["yes", "defined"] as const) : outcomes[run.outcome];
  const value = result ?? run.value;
  return (
    <>
      <Sign tone={tone} />
      <span>
        {Object.keys(run.model ?? {}).length > 0 ? "With these values it" : "It"} is <b>{text}</b>
        {value && (
          <>
            {result ? ", returns" : ":"} <code>{value.decimal}</code> <span class="type">{value.type}</span>
          </>
        )}
      </span>
    </>
  );
}
