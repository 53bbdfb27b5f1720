// The inputs' values in decimal, hexadecimal and binary. With `onChange`, each form can be edited.
import { useState } from "preact/hooks";
import type { Input } from "../generated/types";
import { BitSwitches, Bits, MAX_SHOWN_BITS } from "./bits";
import { grouped, hex, limits, parse, type Shape, wrap } from "./numbers";

export type Values = Record<string, string>;

const ROWS_AT_A_TIME = 16;
const FLAGS_AT_A_TIME = 96;

interface FieldProps {
  label: string;
  text: string;
  shape: Shape;
  onValue(value: bigint): void;
}

/** Keeps what is being typed, right or wrong, until the focus leaves. */
function Field({ label, text, shape, onValue }: FieldProps) {
  const [typed, setTyped] = useState<string>();
  const isWrong = typed !== undefined && parse(typed, shape) === undefined;
  return (
    <>
      <input
        aria-label={label}
        aria-invalid={isWrong}
        autocomplete="off"
        spellcheck={false}
        size={Math.min(Math.max(text.length, Math.ceil(shape.bits * 0.31) + 1), 22)}
        value={typed ?? text}
        onBlur={() => setTyped(undefined)}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          const parsed = parse(value, shape);
          if (parsed !== undefined) onValue(parsed);
        }}
      />
      {isWrong && (
        <span class="field-error" role="alert">
          Give a whole number from {limits(shape).join(" to ")}.
        </span>
      )}
    </>
  );
}

interface RowProps {
  input: Input;
  value: bigint;
  onValue: ((value: bigint) => void) | undefined;
}

function Row({ input, value, onValue }: RowProps) {
  const { name, bits } = input;
  const field = (form: string, text: string) =>
    onValue ? <Field label={`${name} in ${form}`} text={text} shape={input} onValue={onValue} /> : text;
  const flip = (bit: number) => onValue?.(wrap(value ^ (1n << BigInt(bit)), input));
  return (
    <tbody>
      <tr>
        <th scope="row">
          {name} <span class="type">{input.type}</span>
        </th>
        <td>{field("decimal", String(value))}</td>
        <td>{field("hexadecimal", hex(value, bits))}</td>
      </tr>
      {bits > 1 && bits <= MAX_SHOWN_BITS && (
        <tr>
          <td colSpan={3}>
            {onValue ? <BitSwitches {...{ name, bits, value }} onFlip={flip} /> : <Bits {...{ bits, value }} />}
          </td>
        </tr>
      )}
    </tbody>
  );
}

function Flag({ input, value, onValue }: RowProps) {
  const bit = `bit ${value ? "set" : ""}`;
  return (
    <li>
      {input.name}{" "}
      {onValue ? (
        <BitSwitches name={input.name} bits={1} value={value} onFlip={() => onValue(wrap(value ^ 1n, input))} />
      ) : (
        <span class={bit}>{String(value)}</span>
      )}
    </li>
  );
}

interface ModelProps {
  inputs: Input[];
  model: Values;
  onChange?: ((model: Values) => void) | undefined;
}

export function Model({ inputs, model, onChange }: ModelProps) {
  const [pages, setPages] = useState(1);
  const present = inputs.filter(({ name }) => Object.hasOwn(model, name));
  const areFlags = present.every(({ bits }) => bits === 1);
  const shown = present.slice(0, pages * (areFlags ? FLAGS_AT_A_TIME : ROWS_AT_A_TIME));
  const Item = areFlags ? Flag : Row;
  const items = shown.map((input) => (
    <Item
      key={input.name}
      input={input}
      value={BigInt(model[input.name] ?? 0)}
      onValue={onChange && ((value) => onChange({ ...model, [input.name]: String(value) }))}
    />
  ));
  if (items.length === 0) return null;
  return (
    <>
      {areFlags ? (
        <ul class="model flags">{items}</ul>
      ) : (
        <table class="model">
          <thead class="unseen">
            <tr>
              <th scope="col">Input</th>
              <th scope="col">Decimal</th>
              <th scope="col">Hexadecimal</th>
            </tr>
          </thead>
          {items}
        </table>
      )}
      {shown.length < present.length && (
        <button type="button" class="quote" onClick={() => setPages(pages + 1)}>
          Show more ({grouped(present.length - shown.length)} left)
        </button>
      )}
    </>
  );
}

/** A model on one line, as in `x = 1, y = -1`. */
export function assignments(model: Values, most = 8): string {
  const pairs = Object.entries(model).map(([name, value]) => `${name} = ${value}`);
  return pairs.slice(0, most).join(", ") + (pairs.length > most ? ", …" : "");
}
