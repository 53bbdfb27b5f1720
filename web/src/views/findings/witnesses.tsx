// Inputs that can be clicked to evaluate them.

import { isFormula } from "../../share/request";
import { Assignments } from "../assignments";
import type { Values } from "../model";
import { Pages } from "./pages";
import type { Shown } from "./shown";

export function Input({ model, report, witness }: Shown & { model: Values }) {
  const onChoose = isFormula(report.format) ? () => witness.choose(model) : undefined;
  return <Assignments model={model} inputs={report.inputs} onChoose={onChoose} />;
}

export function Witnesses(props: Shown) {
  return (
    <Pages items={props.report.witnesses ?? []}>
      {(shown, first) => (
        <ul class="rows" aria-label="Witnesses">
          {shown.map((model, index) => (
            <li key={first + index}>
              <Input model={model} {...props} />
            </li>
          ))}
        </ul>
      )}
    </Pages>
  );
}
