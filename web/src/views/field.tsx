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

interface TextFieldProps<Value> {
  label: string;
  value: Value;
  /** The value as it is shown. */
  text: string;
  parse(text: string): Value | undefined;
  advice: string;
  columns: number;
  wraps?: boolean;
  onValue(value: Value): void;
}

/** A text that is no value stays, with its error, until it is mended, the value changes or Escape is pressed. */
export function TextField<Value>({
  label,
  value,
  text,
  parse,
  advice,
  columns,
  wraps,
  onValue,
}: TextFieldProps<Value>) {
  const [last, setTyped] = useState<{ text: string; value: Value }>();
  if (last && last.value !== value) setTyped(undefined);
  const typed = last?.value === value ? last.text : undefined;
  const isWrong = typed !== undefined && parse(typed) === undefined;
  const common = {
    "aria-label": label,
    "aria-invalid": isWrong,
    autocomplete: "off",
    autocapitalize: "off" as const,
    spellcheck: false,
    value: typed ?? text,
    onBlur: () => isWrong || setTyped(undefined),
    onKeyDown: ({ key }: KeyboardEvent) => key === "Escape" && setTyped(undefined),
    onInput({ currentTarget }: { currentTarget: { value: string } }) {
      const parsed = parse(currentTarget.value);
      setTyped({ text: currentTarget.value, value: parsed ?? value });
      if (parsed !== undefined) onValue(parsed);
    },
  };
  return (
    <>
      {wraps ? (
        <textarea {...common} style={{ "--columns": COLUMNS }} rows={Math.ceil(columns / COLUMNS)} />
      ) : (
        <input {...common} style={{ "--columns": columns }} />
      )}
      {isWrong && (
        <span class="field-error" role="alert">
          {advice}
        </span>
      )}
    </>
  );
}

export function Field({ name, form, value, shape, onValue }: FieldProps) {
  return (
    <TextField
      {...{ value, onValue }}
      label={`${name} in ${form}`}
      text={spelt(value, form, shape.bits)}
      parse={(text) => parse(text, form, shape)}
      advice={advice(form, shape)}
      columns={Math.max(...limits(shape).map((end) => spelt(end, form, shape.bits).length))}
      wraps={shape.bits > MAX_BITS_ON_A_LINE}
    />
  );
}
