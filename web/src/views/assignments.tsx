// Values by name on one line, as in `x = 1, y = -1`.
import { useState } from "preact/hooks";
import type { Binding, Input } from "../generated/types";
import { assignments, onOneLine, type Values } from "./model";
import { grouped } from "./numbers";
import { shortened } from "./prose";

const MAX_CHARACTERS = 400;

interface AssignmentsProps {
  model: Values;
  /** Shown in place of the model. */
  witness?: Binding[] | undefined;
  /** Gives the order of the names. */
  inputs?: Input[];
  /** How many are shown until all are asked for. */
  most?: number;
  /** Makes it a button that evaluates the input. */
  onChoose?: (() => void) | undefined;
}

export function Assignments({ model, witness, inputs, most = 64, onChoose }: AssignmentsProps) {
  const [isWhole, setWhole] = useState(false);
  const count = witness?.length ? 0 : Object.keys(model).length;
  const text = (
    <code>
      {witness?.length
        ? shortened(onOneLine(witness), MAX_CHARACTERS)
        : assignments(model, isWhole ? count : most, inputs)}
    </code>
  );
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
