// The controls for the question and its options: the common ones in a row, all of them in a dialog.
import { useState } from "preact/hooks";
import { defaultOptions, type Options, optionChoices } from "../generated/types";
import { namesIn } from "../share/fields";
import type { Link, Question } from "../share/link";
import { DEFAULT_TIMEOUT, questionOf } from "../share/request";
import type { Actions } from "./session";

type Choices = [value: string | number | null, text: string][];

export const questionNames: Record<Question, string> = {
  check: "Check",
  equiv: "Compare two",
  count: "Count inputs",
  picture: "Picture",
  range: "Range",
  solve: "Solve equations",
  synth: "Find constants",
  "every-width": "Every width",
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
  format: [[null, "from the content"], ...listed(optionChoices.format)],
  engine: listed(optionChoices.engine),
} satisfies Partial<Record<keyof Options, Choices>>;

/** How the control of an option shows a value. */
export function choiceText(name: string, value: string): string {
  const known: Choices = Object.hasOwn(choices, name) ? choices[name as keyof typeof choices] : [];
  return known.find(([key]) => String(key) === value)?.[1] ?? value;
}

interface Props {
  work: Link;
  actions: Actions;
}

function Choice({ name, label, work, actions }: Props & { name: keyof typeof choices; label: string }) {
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

interface AmountProps extends Props {
  name: "width" | "unroll" | "timeout";
  label: string;
  min: number;
  max?: number;
}

function Amount({ name, label, work, actions, ...bounds }: AmountProps) {
  const [typed, setTyped] = useState(String(work.options[name] ?? defaultOptions[name] ?? DEFAULT_TIMEOUT));
  return (
    <label class="field">
      <span>{label}</span>
      <input
        type="number"
        required
        step={name === "timeout" ? "any" : 1}
        value={typed}
        {...bounds}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          if (currentTarget.validity.valid) actions.setOptions({ [name]: currentTarget.valueAsNumber });
        }}
        onChange={({ currentTarget }) => currentTarget.reportValidity()}
      />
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
        <Certify {...props} />
      </fieldset>
    </>
  );
}

export function Certify({ work, actions }: Props) {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={work.options.certify ?? false}
        onChange={({ currentTarget }) => actions.setOptions({ certify: currentTarget.checked })}
      />
      Certify <span class="hint">with a separate proof checker</span>
    </label>
  );
}
