// A float among the inputs: in decimal, and by its fields.
import { useState } from "preact/hooks";
import type { Binding, Input } from "../generated/types";
import { BitSwitches, Bits } from "./bits";
import { TextField } from "./field";
import { decoded, type Encoded, exactText, fieldsInWords, parseFloatText } from "./floats";

const ADVICE = "Give a number such as 1.5, -2e-3 or 0x1.8p1, or inf or nan.";
const LEAST_COLUMNS = 14;

interface FloatRowProps {
  input: Input;
  value: string;
  /** What the last run made of the value, if it shows this float alone. */
  binding: Binding | undefined;
  onValue: ((value: string) => void) | undefined;
}

export function FloatRow({ input: { name, type, bits }, value, binding, onValue }: FloatRowProps) {
  // A second click may come before the run on the first.
  const [flipped, setFlipped] = useState<Encoded>();
  const reported = binding?.encoding ? decoded(binding.encoding) : undefined;
  const float = flipped && exactText(flipped) === value ? flipped : reported;
  const text = binding?.text.split(" = ")[1] ?? value;
  const cells = (float: Encoded) => {
    const classOf = (at: number) => (at >= float.fraction && at < bits - 1 ? "exponent" : "");
    const onFlip = (bit: number) => {
      const next = { ...float, value: float.value ^ (1n << BigInt(bit)) };
      setFlipped(next);
      onValue?.(exactText(next));
    };
    const common = { bits, classOf, value: float.value };
    return onValue ? <BitSwitches {...common} {...{ name, onFlip }} /> : <Bits {...common} />;
  };
  return (
    <tbody>
      <tr>
        <th scope="row">
          {name} <span class="type">{type}</span>
        </th>
        <td>
          {onValue ? (
            <TextField
              {...{ value, text, onValue }}
              label={`${name} in decimal`}
              parse={parseFloatText}
              advice={ADVICE}
              columns={Math.max(text.length, LEAST_COLUMNS)}
            />
          ) : (
            text
          )}
        </td>
      </tr>
      {float && (
        <tr>
          <td colSpan={3}>
            {cells(float)}
            <span class="type">{fieldsInWords(float)}</span>
          </td>
        </tr>
      )}
    </tbody>
  );
}
