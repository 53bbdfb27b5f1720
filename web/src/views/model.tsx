// The inputs' values in decimal, hexadecimal and binary. With `onChange`, each form can be edited.
import { useState } from "preact/hooks";
import type { Binding, Input } from "../generated/types";
import { BitSwitches, Bits, MAX_SHOWN_BITS } from "./bits";
import { Field } from "./field";
import { FloatRow } from "./float-row";
import { type Form, grouped, spelt, wrap } from "./numbers";

export type Values = Record<string, string>;

const ROWS_AT_A_TIME = 16;
const FLAGS_AT_A_TIME = 96;

interface RowProps {
  input: Input;
  value: bigint;
  onValue: ((value: bigint) => void) | undefined;
}

function Row({ input, value, onValue }: RowProps) {
  const { name, bits } = input;
  const field = (form: Form) =>
    onValue ? <Field {...{ name, form, value, onValue }} shape={input} /> : spelt(value, form, bits);
  const flip = (bit: number) => onValue?.(wrap(value ^ (1n << BigInt(bit)), input));
  return (
    <tbody>
      <tr>
        <th scope="row">
          {name} <span class="type">{input.type}</span>
        </th>
        <td>{field("decimal")}</td>
        <td>{field("hexadecimal")}</td>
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

/** An array, a rounding mode or an element of a declared sort, as SMT-LIB writes it. */
function TextRow({ input, value }: { input: Input; value: string }) {
  return (
    <tbody>
      <tr>
        <th scope="row">
          {input.name} <span class="type">{input.type}</span>
        </th>
        <td colSpan={2} class="term">
          {value}
        </td>
      </tr>
    </tbody>
  );
}

function Flag({ input, value, onValue }: RowProps) {
  const bit = `bit ${value ? "set" : ""}`;
  return (
    <li>
      <span class="name">{input.name}</span>{" "}
      {onValue ? (
        <BitSwitches name={input.name} bits={1} value={value} onFlip={() => onValue(wrap(value ^ 1n, input))} />
      ) : (
        <span class={bit}>{String(value)}</span>
      )}
    </li>
  );
}

export interface ModelProps {
  inputs: Input[];
  model: Values;
  /** The same inputs as C, from the run on them. */
  witness?: Binding[] | undefined;
  onChange?: ((model: Values) => void) | undefined;
}

export function Model({ inputs, model, witness, onChange }: ModelProps) {
  const [pages, setPages] = useState(1);
  // The variables of DIMACS are not listed as inputs.
  const present: Input[] =
    inputs.length > 0
      ? inputs.filter(({ name }) => Object.hasOwn(model, name))
      : Object.keys(model).map((name) => ({ name, type: "bit", bits: 1, signed: false }));
  const areFlags = present.every(({ bits }) => bits === 1);
  const shown = present.slice(0, pages * (areFlags ? FLAGS_AT_A_TIME : ROWS_AT_A_TIME));
  const Item = areFlags ? Flag : Row;
  const items = shown.map((input) => {
    const { name } = input;
    const value = model[name] ?? "0";
    const onValue = onChange && ((value: bigint | string) => onChange({ ...model, [name]: String(value) }));
    if (input.bits === 0) return <TextRow key={name} {...{ input, value }} />;
    if (!input.float) return <Item key={name} value={BigInt(value)} {...{ input, onValue }} />;
    const binding = witness?.find(({ inputs, encoding }) => encoding && inputs[0] === name);
    return <FloatRow key={name} {...{ input, value, binding, onValue }} />;
  });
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

/** A model on one line, as in `x = 1, y = -1`: first the `inputs` in their order, then any others. */
export function assignments(model: Values, most = 8, inputs: Input[] = []): string {
  const listed = inputs.map(({ name }) => name).filter((name) => Object.hasOwn(model, name));
  const names = [...new Set([...listed, ...Object.keys(model)])];
  const pairs = names.slice(0, most).map((name) => `${name} = ${model[name]}`);
  return pairs.join(", ") + (names.length > most ? ", …" : "");
}

/** A witness as C, on one line. */
export function onOneLine(witness: Binding[]): string {
  const line = ({ text }: Binding) =>
    text
      .replace(/,?\n\}/, " }")
      .replace(/\n */g, " ")
      .replaceAll("`", "");
  return witness.map(line).join(", ");
}
