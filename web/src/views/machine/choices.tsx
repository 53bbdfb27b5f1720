// A field for each signal that the next step leaves open. An empty one lets the checker choose.
import type { Signal } from "../../generated/types";
import type { Values } from "../model";

const MAX_FIELDS = 32;

interface ChoicesProps {
  signals: Signal[];
  values: Values;
  onChange(values: Values): void;
}

export function Choices({ signals, values, onChange }: ChoicesProps) {
  const field = ({ name, values: names }: Signal) => {
    const value = Object.hasOwn(values, name) ? values[name] : "";
    const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement | HTMLSelectElement }) =>
      onChange({ ...values, [name]: currentTarget.value.trim() });
    return names.length > 0 ? (
      <select {...{ value, onInput }} aria-label={name}>
        <option value="">any</option>
        {names.map((option) => (
          <option key={option}>{option}</option>
        ))}
      </select>
    ) : (
      <input {...{ value, onInput }} aria-label={name} placeholder="any" size={4} autocomplete="off" />
    );
  };
  return (
    <>
      {signals.slice(0, MAX_FIELDS).map((signal) => (
        <span key={signal.name} class="choice">
          <code aria-hidden="true">{signal.name}</code>
          {field(signal)}
        </span>
      ))}
    </>
  );
}
