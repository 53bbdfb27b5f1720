// Each step of a run in a sentence.
import { clauseText, settingText } from "../literals";
import { levelOf, literalsOf, type Moment, type Run } from "./moment";

export function narrate(run: Run, { step, trail }: Moment): string {
  const quoted = (clause: number) => `${run.labels[clause]} \`${clauseText(literalsOf(run, clause), run.names)}\``;
  const setting = (literal: number) => `\`${settingText(literal, run.names)}\``;
  switch (step?.kind) {
    case undefined:
      return "No variable has a value yet. Press Step.";
    case "decide":
      return `No clause forces a value, so decide ${setting(step.literal)}. Level ${levelOf(trail)} begins.`;
    case "propagate":
      return `Propagate: only ${setting(step.literal)} can still make ${quoted(step.clause)} true.`;
    case "conflict":
      return `Conflict: every literal of ${quoted(step.clause)} is false.`;
    case "learn":
      return `Learn ${quoted(step.clause)}. It forbids the values just above the cut, which led to the conflict.`;
    case "backjump":
      return `Backjump to level ${levelOf(trail)}, where the learnt clause has one literal left.`;
    case "flip":
      return `Backtrack to the last decision that was tried only one way, and try ${setting(step.literal)}.`;
    case "satisfied":
      return "Satisfiable: every clause is true. A variable with no value may have either.";
    case "refuted":
      return "Unsatisfiable: no decision is left to undo. Resolution derives the empty clause □.";
  }
}
