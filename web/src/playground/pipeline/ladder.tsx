// The rungs of the optimised graph, each with its gates.
import type { Pipeline, Report, Rung } from "../../generated/types";
import { useJob } from "../../views/job";
import { grouped } from "../../views/numbers";
import { withField } from "./results";
import type { Stage } from "./stage";

export const rungs: [Rung, name: string, about: string][] = [
  ["written", "As written", "Only gates with the same operands are shared."],
  ["two-level", "Two-level rules", "Each new gate is simplified by a look at the gates below it."],
  ["words", "Words rewritten", "The operations on words are simplified before they become gates."],
  ["cuts", "Cuts rewritten", "Small pieces are replaced by smaller ones with the same truth table."],
  ["merged", "Equal nodes merged", "Nodes that a SAT solver proves equal become one."],
];

export function heightOf(rung: Rung): number {
  return rungs.findIndex(([name]) => name === rung);
}

/** A larger graph is optimised further only on request. */
const MAX_GATES_UNASKED = 30_000;
/** So that typing starts no work that it would have to stop. */
const PAUSE_MS = 300;

export function Ladder({ work, askAbout, pipeline, view, options, focus, isCurrent }: Stage) {
  const own = pipeline.sizes.ladder;
  const top = useJob(
    async ({ signal }) => {
      const request = { question: "pipeline", focus: { ...focus, function: view.function, rung: "merged" } } as const;
      const result = await askAbout<Pipeline | Report>(work, request, { signal, mode: options.mode });
      return withField<Pipeline>("graph", result).sizes.ladder;
    },
    [view.functionKey],
    { delay: PAUSE_MS, paused: !isCurrent || (own[1] ?? 0) > MAX_GATES_UNASKED },
  );
  return (
    <fieldset class="ladder">
      <legend class="unseen">How far the graph is optimised, with its gates</legend>
      {rungs.map(([rung, name, about], height) => {
        const gates = own[height] ?? top.current?.[height];
        return (
          <label key={rung} title={about}>
            <input
              type="radio"
              name="rung"
              checked={rung === (view.rung ?? pipeline.rung)}
              onChange={() => view.setRung(rung)}
            />
            <span>{name}</span> <b>{gates === undefined ? (top.isRunning ? "…" : "–") : grouped(gates)}</b>
          </label>
        );
      })}
    </fieldset>
  );
}
