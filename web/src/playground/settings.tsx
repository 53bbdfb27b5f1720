// The controls for the question and its options, and the row of the common ones.
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { defaultOptions, type Options, optionChoices } from "../generated/types";
import { forms, namesIn } from "../share/fields";
import type { Link, Question } from "../share/link";
import { DEFAULT_ORDER, questionOf } from "../share/request";
import type { Actions } from "./session";

type Choices = [value: string | number | null, text: string][];

export const questionNames: Record<Question, string> = {
  check: "Check",
  equiv: "Compare two",
  when: "When is it safe?",
  fix: "Mend it",
  all: "All witnesses",
  count: "Count inputs",
  picture: "Picture",
  range: "Least and greatest",
  solve: "Solve equations",
  synth: "Find constants",
  "every-width": "Every width",
  normal: "Normal form",
  cuts: "Minimal cuts",
};

const listed = (values: readonly string[]): Choices => values.map((value) => [value, value]);

const choices = {
  rules: [
    ["c", "ISO C17"],
    ["c32sat", "C32SAT thesis"],
    ["c32sat-1.4", "C32SAT 1.4"],
  ],
  width: [4, 8, 16, 32, 64].map((bits) => [bits, `${bits} bits`]),
  overflow: [
    ["undefined", "undefined"],
    ["wrap", "wraps"],
  ],
  long: [
    [null, "as on the target"],
    [32, "32 bits"],
    [64, "64 bits"],
  ],
  char: listed(optionChoices.char),
  malloc: [
    ["may-fail", "may return null"],
    ["succeeds", "always succeeds"],
  ],
  aliasing: [
    ["strict", "only as C allows"],
    ["off", "through any type"],
  ],
  uninitialised: [
    ["fault", "are faults"],
    ["input", "may be anything"],
  ],
  volatile: [
    ["input", "give any value"],
    ["memory", "give what was stored"],
  ],
  endian: optionChoices.endian.map((order): Choices[number] => [order, `${order}-endian`]),
  format: [[null, "from the content"], ...listed(optionChoices.format)],
  engine: listed(optionChoices.engine),
} satisfies Partial<Record<keyof Options, Choices>>;

/** How the control of an option shows a value. */
export function choiceText(name: string, value: string): string {
  const known: Choices = Object.hasOwn(choices, name) ? choices[name as keyof typeof choices] : [];
  return known.find(([key]) => String(key) === value)?.[1] ?? value;
}

export interface Props {
  work: Link;
  actions: Actions;
}

export function Choice({ name, label, work, actions }: Props & { name: keyof typeof choices; label: string }) {
  const value = work.options[name] ?? defaultOptions[name];
  const known: Choices = choices[name];
  const all: Choices = known.some((choice) => choice[0] === value) ? known : [...known, [value, `${value} bits`]];
  return (
    <label class="field">
      <span>{label}</span>
      <select
        value={String(value)}
        onChange={({ currentTarget }) => actions.setOptions({ [name]: all[currentTarget.selectedIndex]?.[0] })}
      >
        {all.map(([key, text]) => (
          <option key={key} value={String(key)}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

function Holes({ work, actions }: Props) {
  const [typed, setTyped] = useState<string>();
  return (
    <label class="field">
      <span>Holes</span>
      <input
        size={8}
        placeholder="m, s"
        spellcheck={false}
        autocapitalize="off"
        value={typed ?? work.holes?.join(", ") ?? ""}
        onBlur={() => setTyped(undefined)}
        onInput={({ currentTarget: { value } }) => {
          setTyped(value);
          actions.choose({ holes: namesIn(value) });
        }}
      />
    </label>
  );
}

function NormalForm({ work, actions }: Props) {
  return (
    <label class="field">
      <span>Form</span>
      <select
        value={work.form ?? "cnf"}
        onChange={({ currentTarget }) => actions.choose({ form: forms[currentTarget.selectedIndex] })}
      >
        {forms.map((form) => (
          <option key={form} value={form}>
            {form.toUpperCase()}
          </option>
        ))}
      </select>
    </label>
  );
}

function Order({ work, actions }: Props) {
  const order = work.order ?? DEFAULT_ORDER;
  return (
    <label class="field">
      <span>Most events</span>
      <select value={order} onChange={({ currentTarget }) => actions.choose({ order: Number(currentTarget.value) })}>
        {[...new Set([1, 2, 3, 4, 5, 6, 8, 10, 20, order])].map((size) => (
          <option key={size}>{size}</option>
        ))}
      </select>
    </label>
  );
}

export function Toolbar({ isC, onMore, ...props }: Props & { isC: boolean; onMore(): void }) {
  const question = questionOf(props.work);
  return (
    <div class="toolbar">
      <label class="field">
        <span>Task</span>
        <select
          value={question}
          onChange={({ currentTarget }) => props.actions.choose({ question: currentTarget.value as Question })}
        >
          {Object.entries(questionNames).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      </label>
      {question === "synth" && <Holes {...props} />}
      {question === "normal" && <NormalForm {...props} />}
      {question === "cuts" && <Order {...props} />}
      {question === "equiv" && isC && (
        <Switch name="refine" title="Where A is undefined, B may do anything" {...props}>
          B may define more
        </Switch>
      )}
      {isC && (
        <div class="common">
          <Choice name="rules" label="Rules" {...props} />
          {question !== "every-width" && <Choice name="width" label="int" {...props} />}
          <Choice name="overflow" label="Overflow" {...props} />
        </div>
      )}
      <button type="button" class="quiet" onClick={onMore}>
        Options
      </button>
    </div>
  );
}

interface SwitchProps extends Props {
  name: "acsl" | "certify" | "leaks" | "refine";
  title?: string;
  children: ComponentChildren;
}

export function Switch({ name, title, children, work, actions }: SwitchProps) {
  return (
    <label class="switch" title={title}>
      <input
        type="checkbox"
        checked={work.options[name] ?? false}
        onChange={({ currentTarget }) => actions.setOptions({ [name]: currentTarget.checked })}
      />
      {children}
    </label>
  );
}

export function Certify(props: Props) {
  return (
    <Switch name="certify" {...props}>
      Certify <span class="hint">with a separate proof checker</span>
    </Switch>
  );
}
