// The dialog of all options. Those that few need are folded away until one of them is set.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { defaultOptions, type FaultKind, faultKinds, type Options } from "../generated/types";
import { differsFromDefault } from "../share/changes";
import { macrosIn, namesIn } from "../share/fields";
import { DEFAULT_TIMEOUT } from "../share/request";
import { Disclosure } from "../views/disclosure";
import { faultName } from "../views/evidence";
import { Certify, Choice, type Props, Switch } from "./settings";

interface AmountProps extends Props {
  name: "width" | "unroll" | "timeout" | "reach";
  label: string;
  min: number;
  max?: number;
  /** What it means when it is empty. With none, it must be filled. */
  placeholder?: string;
}

function Amount({ name, label, work, actions, ...bounds }: AmountProps) {
  const fallback = name === "timeout" ? DEFAULT_TIMEOUT : (defaultOptions[name] ?? "");
  const [typed, setTyped] = useState(String(work.options[name] ?? fallback));
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        required={bounds.placeholder === undefined}
        step={name === "timeout" ? "any" : 1}
        value={typed}
        {...bounds}
        onInput={({ currentTarget: { value, valueAsNumber, validity } }) => {
          setTyped(value);
          if (validity.valid) actions.setOptions({ [name]: value === "" ? null : valueAsNumber });
        }}
        onChange={({ currentTarget }) => currentTarget.reportValidity()}
      />
    </label>
  );
}

interface ListProps extends Props {
  name: "define" | "undefine" | "include";
  label: string;
  placeholder: string;
}

function List({ name, label, placeholder, work, actions }: ListProps) {
  const [read, separator] = name === "define" ? [macrosIn, "; "] : [namesIn, ", "];
  const [typed, setTyped] = useState(work.options[name]?.join(separator) ?? "");
  return (
    <label class="field">
      <span>{label}</span>
      <input
        placeholder={placeholder}
        spellcheck={false}
        autocapitalize="off"
        value={typed}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          actions.setOptions({ [name]: read(value) });
        }}
      />
    </label>
  );
}

function Kinds({ work, actions }: Props) {
  const chosen = work.options.faults ?? [];
  const toggle = (toggled: FaultKind) => {
    const faults = faultKinds.filter((kind) => chosen.includes(kind) !== (kind === toggled));
    actions.setOptions({ faults: faults.length > 0 ? faults : null });
  };
  return (
    <section aria-label="Kinds of fault">
      <Disclosure title="Kinds of fault" note={chosen.length > 0 ? `only ${chosen.length}` : "all"}>
        <p class="hint">Tick some to seek only those. A run that meets another kind is dropped.</p>
        <div class="kinds">
          {faultKinds.map((kind) => (
            <label key={kind} class="switch">
              <input type="checkbox" checked={chosen.includes(kind)} onChange={() => toggle(kind)} />
              {faultName(kind)}
            </label>
          ))}
        </div>
      </Disclosure>
    </section>
  );
}

interface FoldProps extends Props {
  title: string;
  names: (keyof Options)[];
  children: ComponentChildren;
}

function Fold({ title, names, work, children }: FoldProps) {
  const [wasSet] = useState(names.some((name) => differsFromDefault(work.options, name)));
  return (
    <details open={wasSet}>
      <summary>{title}</summary>
      <fieldset>{children}</fieldset>
    </details>
  );
}

export function AllSettings(props: Props) {
  const { work, actions } = props;
  return (
    <>
      <fieldset>
        <legend>The meaning of C</legend>
        <Choice name="rules" label="Rules" {...props} />
        <Choice name="overflow" label="Signed overflow" {...props} />
        <Amount name="width" label="Bits of int" min={2} max={64} {...props} />
        <Choice name="long" label="Size of long" {...props} />
        <Choice name="char" label="Plain char" {...props} />
        <label class="field">
          <span>Function to check</span>
          <input
            placeholder="all that no other calls"
            spellcheck={false}
            value={work.options.function ?? ""}
            onInput={({ currentTarget }) => actions.setOptions({ function: currentTarget.value.trim() || null })}
          />
        </label>
      </fieldset>
      <fieldset>
        <legend>The search</legend>
        <Choice name="format" label="Input format" {...props} />
        <Choice name="engine" label="Engine" {...props} />
        <Amount name="unroll" label="Most rounds of a loop" min={0} max={1_000_000} {...props} />
        <Amount name="timeout" label="Time limit in seconds" min={0.01} {...props} />
        <Amount name="reach" label="Line to reach" min={1} max={100_000_000} placeholder="none" {...props} />
        <Certify {...props} />
        <Switch name="acsl" {...props}>
          Check annotations <span class="hint">in ACSL, such as loop invariants</span>
        </Switch>
      </fieldset>
      <div class="folds">
        <Fold title="Memory" names={["malloc", "aliasing", "uninitialised", "volatile", "endian", "leaks"]} {...props}>
          <Choice name="malloc" label="Allocation" {...props} />
          <Choice name="aliasing" label="Aliasing" {...props} />
          <Choice name="uninitialised" label="Uninitialised values" {...props} />
          <Choice name="volatile" label="Volatile reads" {...props} />
          <Choice name="endian" label="Byte order" {...props} />
          <Switch name="leaks" {...props}>
            Leaks are faults
          </Switch>
        </Fold>
        <Fold title="Macros and headers" names={["define", "undefine", "include"]} {...props}>
          <List name="define" label="Macros to define" placeholder="NDEBUG; N=4" {...props} />
          <List name="undefine" label="Macros to undefine" placeholder="__GNUC__" {...props} />
          <List name="include" label="Header folders" placeholder="include, lib" {...props} />
        </Fold>
        <Kinds {...props} />
      </div>
    </>
  );
}
