// Inputs that can be clicked to evaluate them.

import { isFormula } from "../../share/request";
import { Assignments } from "../assignments";
import { Button } from "../button";
import { useStateOf } from "../job";
import type { Values } from "../model";
import { grouped } from "../numbers";
import type { Shown } from "./shown";

const PER_PAGE = 10;

export function Input({ model, report, witness }: Shown & { model: Values }) {
  const onChoose = isFormula(report.format) ? () => witness.choose(model) : undefined;
  return <Assignments model={model} inputs={report.inputs} onChoose={onChoose} />;
}

export function Witnesses(props: Shown) {
  const { witnesses = [] } = props.report;
  const [first, setFirst] = useStateOf(props.report, 0);
  const turn = (label: string, to: number) => {
    const isThere = to >= 0 && to < witnesses.length;
    return (
      <Button isOn={isThere} onPress={() => setFirst(to)}>
        {label}
      </Button>
    );
  };
  const shown = witnesses.slice(first, first + PER_PAGE);
  return (
    <div class="finding">
      {witnesses.length > PER_PAGE && (
        <p class="pages">
          {turn("Previous", first - PER_PAGE)}
          {turn("Next", first + PER_PAGE)}
          <span role="status">
            {grouped(first + 1)} to {grouped(first + shown.length)} of {grouped(witnesses.length)}
          </span>
        </p>
      )}
      <ul class="rows" aria-label="Witnesses">
        {shown.map((model, index) => (
          <li key={first + index}>
            <Input model={model} {...props} />
          </li>
        ))}
      </ul>
    </div>
  );
}
