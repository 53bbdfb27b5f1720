// One run, which can be cut short and continued by hand.

import { useMemo } from "preact/hooks";
import type { Property, Report, Signal } from "../../generated/types";
import type { Link } from "../../share/link";
import type { createAsker } from "../../share/request";
import { Button } from "../button";
import { download, textIn } from "../download";
import { useStateOf } from "../job";
import type { Values } from "../model";
import { counted } from "../numbers";
import { Prose, sentence } from "../prose";
import { Choices } from "./choices";
import { type Run, Waveform } from "./waveform";

interface RunProps {
  work: Link;
  askAbout: ReturnType<typeof createAsker>["askAbout"];
  report: Report;
  signals: Signal[];
  property: Property | undefined;
}

/** What `simulate` gives. Its `trace` is not that of C. */
type Simulation = Omit<Report, "trace"> & { trace?: Values[] };

function only(values: Values, signals: Signal[], isKept: (signal: Signal) => boolean): Values {
  const names = new Set(signals.filter(isKept).map(({ name }) => name));
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => names.has(name) && value !== ""));
}

export function RunView({ work, askAbout, report, signals, property }: RunProps) {
  const found: Run = useMemo(
    () => ({ steps: property?.trace ?? [], first: property?.omitted ?? 0, loopStart: property?.loop_start }),
    [report, property],
  );
  const [run, setRun] = useStateOf(found, found);
  const [message, setMessage] = useStateOf<string | undefined>(run, undefined);
  const [chosen, choose] = useStateOf<Values>(report, {});
  const [isTable, setTable] = useStateOf(report.format, report.format === "smv");
  // In SMV the next state is chosen too, and an input belongs to the transition before it.
  const isSmv = report.format === "smv";
  const isFirst = run.steps.length === 0;
  const isOpen = ({ role }: Signal) =>
    role === "input" ? !(isSmv && isFirst) : role === "register" && (isSmv || isFirst);

  const attempt = (act: () => Promise<void>) => act().catch((error: Error) => setMessage(sentence(error.message)));
  const stimulusOf = (steps: Values[]) =>
    JSON.stringify(steps.map((step) => only(step, signals, ({ role }) => role !== "output")));
  const step = async () => {
    const isOfTransition = ({ role }: Signal) => isSmv && role === "input";
    const steps = run.steps.map((values, at) =>
      at + 1 < run.steps.length
        ? values
        : { ...only(values, signals, (signal) => !isOfTransition(signal)), ...only(chosen, signals, isOfTransition) },
    );
    steps.push(only(chosen, signals, (signal) => isOpen(signal) && !isOfTransition(signal)));
    const result = await askAbout<Simulation>(work, { question: "simulate", stimulus: stimulusOf(steps) }, {});
    if (!result.trace) throw new Error(result.error?.message ?? result.reason);
    setRun({ steps: result.trace, first: 0, note: result.explanation });
  };
  const save = async () => {
    const file = await askAbout<string | Report>(work, { question: "waveform", stimulus: stimulusOf(run.steps) }, {});
    download("trace.vcd", textIn(file));
  };

  const button = (label: string, act: () => void, isOn = true) => (
    <Button isOn={isOn} onPress={act}>
      {label}
    </Button>
  );
  const title = run !== found || isFirst ? "Your run" : report.answer === "yes" ? "The run" : "Counterexample";
  return (
    <section class="run" aria-label="Run">
      <div class="run-head">
        <h2>
          {title} <span class="hint">{counted(run.first + run.steps.length, "step")}</span>
        </h2>
        {!isFirst && button(isTable ? "As a waveform" : "As a table", () => setTable(!isTable))}
        {!isFirst && run.first === 0 && button("Save VCD", () => attempt(save))}
      </div>
      {!isFirst && <Waveform {...{ run, signals, isTable }} isFollowing={run !== found} />}
      {run.first === 0 && (
        <form
          class="stepping"
          onSubmit={(event) => {
            event.preventDefault();
            void attempt(step);
          }}
        >
          <Choices signals={signals.filter(isOpen)} values={chosen} onChange={choose} />
          <button type="submit">{isFirst ? "Start" : "Step"}</button>
          {button("Back", () => setRun({ steps: run.steps.slice(0, -1), first: 0 }), !isFirst)}
          {button("Reset", () => setRun(found), run !== found)}
        </form>
      )}
      <p class="hint" role="status">
        <Prose text={message ?? run.note ?? ""} />
      </p>
    </section>
  );
}
