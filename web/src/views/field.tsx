// One form of a value, to be edited.
import { useState } from "preact/hooks";
import { type Form, limits, parse, type Shape, spelt } from "./numbers";

/** A wider value does not fit one line of a phone. */
const MAX_BITS_ON_A_LINE = 64;
const COLUMNS = 22;

interface FieldProps {
  name: string;
  form: Form;
  value: bigint;
  shape: Shape;
  onValue(value: bigint): void;
}

function advice(form: Form, shape: Shape): string {
  const ends = limits(form === "decimal" ? shape : { ...shape, signed: false });
  const kind = form === "decimal" ? "whole" : form;
  return `Give a ${kind} number from ${ends.map((end) => spelt(end, form, shape.bits)).join(" to ")}.`;
}

/** A text that is no value stays, with its error, until it is mended, the value changes or Escape is pressed. */
export function Field({ name, form, value, shape, onValue }: FieldProps) {
  const [last, setTyped] = useState<{ text: string; value: bigint }>();
  if (last && last.value !== value) setTyped(undefined);
  const typed = last?.value === value ? last.text : undefined;
  const isWrong = typed !== undefined && parse(typed, form, shape) === undefined;
  const longest = Math.max(...limits(shape).map((end) => spelt(end, form, shape.bits).length));
  const common = {
    "aria-label": `${name} in ${form}`,
    "aria-invalid": isWrong,
    autocomplete: "off",
    autocapitalize: "off" as const,
    spellcheck: false,
    value: typed ?? spelt(value, form, shape.bits),
    onBlur: () => isWrong || setTyped(undefined),
    onKeyDown: ({ key }: KeyboardEvent) => key === "Escape" && setTyped(undefined),
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      const parsed = parse(currentTarget.value, form, shape);
      setTyped({ text: currentTarget.value, value: parsed ?? value });
      if (parsed !== undefined) onValue(parsed);
    },
  };
  return (
    <>
      {shape.bits <= MAX_BITS_ON_A_LINE ? (
        <input {...common} style={{ "--columns": longest }} />
      ) : (
        <textarea {...common} style={{ "--columns": COLUMNS }} rows={Math.ceil(longest / COLUMNS)} />
      )}
      {isWrong && (
        <span class="field-error" role="alert">
          {advice(form, shape)}
        </span>
      )}
    </>
  );
}
