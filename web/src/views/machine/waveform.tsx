// The values of a run, a row for each signal. It is a table either way, so a screen reader gets every value.

import { useLayoutEffect, useRef } from "preact/hooks";
import type { Signal } from "../../generated/types";
import { Button } from "../button";
import { useStateOf } from "../job";
import type { Values } from "../model";
import { counted, grouped } from "../numbers";

const STEPS_PER_PAGE = 32;
const MAX_ROWS = 60;

export interface Run {
  steps: Values[];
  /** The number of the first of those. */
  first: number;
  /** The step that follows the last, if the run goes on for ever. */
  loopStart?: number | undefined;
  note?: string | undefined;
}

interface WaveformProps {
  run: Run;
  signals: Signal[];
  isTable: boolean;
  /** Keeps the last step in view. */
  isFollowing: boolean;
}

function shapeOf({ bits, values }: Signal, value: string | undefined): string {
  if (value === undefined) return "";
  const isLevel = bits === 1 && (values.length > 0 ? values[0] === "FALSE" : value === "0" || value === "1");
  return !isLevel ? "bus" : value === "1" || value === "TRUE" ? "high" : "low";
}

export function Waveform({ run, signals, isTable, isFollowing }: WaveformProps) {
  const { steps, first, loopStart } = run;
  const [end, setEnd] = useStateOf(run, steps.length);
  const start = Math.max(0, end - STEPS_PER_PAGE);
  const shown = Array.from({ length: end - start }, (_, index) => start + index);
  const loop = (at: number) => (loopStart !== undefined && first + at >= loopStart ? "looping" : "");

  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => frame.current?.scrollTo({ left: isFollowing ? frame.current.scrollWidth : 0 }), [run]);
  const turn = (label: string, to: number, isOn: boolean) => (
    <Button isOn={isOn} onPress={() => setEnd(to)}>
      {label}
    </Button>
  );
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <section ref={frame} class="scroller" tabIndex={0} aria-label="Values at each step">
        <table class={isTable ? "values" : "values wave"}>
          <thead>
            <tr>
              <th scope="col">Step</th>
              {shown.map((at) => (
                <th key={at} scope="col" class={loop(at)}>
                  {first + at === loopStart && "↻ "}
                  {first + at}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {signals.slice(0, MAX_ROWS).map((signal) => (
              <tr key={signal.name}>
                <th scope="row" class={signal.role} title={signal.role}>
                  {signal.name}
                </th>
                {shown.map((at) => {
                  const value = steps[at]?.[signal.name];
                  const isNew = at === start || value !== steps[at - 1]?.[signal.name];
                  return (
                    <td key={at} class={`${loop(at)} ${isNew ? "new" : "kept"}`}>
                      <div class={shapeOf(signal, value)}>
                        <span>{value}</span>
                      </div>
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {loopStart !== undefined && <p class="hint">After the last step it goes back to step {loopStart}, for ever.</p>}
      {signals.length > MAX_ROWS && <p class="hint">{counted(signals.length - MAX_ROWS, "more signal")} not shown.</p>}
      {steps.length > STEPS_PER_PAGE && (
        <p class="run-head">
          {turn("Earlier", Math.max(STEPS_PER_PAGE, start), start > 0)}
          {turn("Later", Math.min(steps.length, end + STEPS_PER_PAGE), end < steps.length)}
          <span class="hint">
            Steps {grouped(first + start)} to {grouped(first + end - 1)}
          </span>
        </p>
      )}
    </>
  );
}
