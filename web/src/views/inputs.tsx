// All the inputs of a run: its arrays, structs and failed allocations as C, and a row for each number.
import type { Binding, Input } from "../generated/types";
import { Disclosure } from "./disclosure";
import { Model, type ModelProps } from "./model";
import { counted } from "./numbers";
import { Prose } from "./prose";

/** An element, a member, an address, a length, or whether something is null. It goes by the name, so no row moves in an edit. */
function isDetail(name: string): boolean {
  return /[[.&]|^allocation fails|^strlen\(|^length of | is null| fails$/.test(name);
}

interface InputsProps extends ModelProps {
  /** The details that these show are listed first. */
  leading?: Binding[] | undefined;
}

export function Inputs({ leading, ...props }: InputsProps) {
  const { inputs, witness, onChange } = props;
  if (!witness) return <Model {...props} />;
  const wholes = witness.filter((binding) => binding.inputs.some(isDetail));
  const first = new Set(leading?.flatMap((binding) => binding.inputs));
  const rank = ({ name }: Input) => Number(!first.has(name));
  const details = inputs.filter(({ name }) => isDetail(name)).sort((a, b) => rank(a) - rank(b));
  const numbers = inputs.filter(({ name }) => !isDetail(name));
  const title = wholes.length === 0 ? "What does not matter" : onChange ? "Edit each value" : "Each value";
  return (
    <>
      {numbers.length > 0 && <Model {...props} inputs={numbers} />}
      {wholes.length > 0 && (
        <pre class="bindings">
          {wholes.map(({ text }, index) => (
            <div key={index}>
              <Prose text={text} />
            </div>
          ))}
        </pre>
      )}
      {details.length > 0 && (
        <Disclosure title={title} note={counted(details.length, "input")}>
          <Model {...props} inputs={details} />
        </Disclosure>
      )}
    </>
  );
}
