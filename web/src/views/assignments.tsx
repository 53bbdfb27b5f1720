// Values by name on one line, as in `x = 1, y = -1`.
import { useState } from "preact/hooks";
import type { Input } from "../generated/types";
import { assignments, type Values } from "./model";
import { grouped } from "./numbers";

interface AssignmentsProps {
  model: Values;
  /** Gives the order of the names. */
  inputs?: Input[];
  /** How many are shown until all are asked for. */
  most?: number;
  /** Makes it a button that evaluates the input. */
  onChoose?: (() => void) | undefined;
}

export function Assignments({ model, inputs, most = 64, onChoose }: AssignmentsProps) {
  const [isWhole, setWhole] = useState(false);
  const count = Object.keys(model).length;
  const text = <code>{assignments(model, isWhole ? count : most, inputs)}</code>;
  return (
    <span class="values">
      {onChoose ? (
        <button type="button" class="quote" title="Evaluate this input" onClick={onChoose}>
          {text}
        </button>
      ) : (
        text
      )}{" "}
      {count > most && (
        <button type="button" class="quote hint" onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show fewer" : `Show all ${grouped(count)}`}
        </button>
      )}
    </span>
  );
}
