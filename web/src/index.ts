/** The package `bitproof`: all that it makes public. Bad input resolves to a report with `error`. */

import wasm from "bundle:whole";
import { type CheckOptions, createClient } from "./client/client";
import type { Cuts, Grade, NormalForm, Report } from "./generated/types";
import type { Input } from "./protocol";

export type { CheckOptions, Progress } from "./client/client";
export type { Grade, Report } from "./generated/types";

const ask = createClient({ wasm, workerUrl: () => new URL("./worker.js", import.meta.url) });

/** Can it be true, is it always true, always defined, or always undefined? `options.mode` says which. */
export function check(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "check", source }, options);
}

/** Do two circuits, or two C functions, agree on every input? */
export function equiv(first: Input, second: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "equiv", source: first, other: second }, options);
}

/** How many inputs make it true, false and undefined? `options.witnesses` of the first kind are listed. */
export function count(source: Input, options: CheckOptions & { witnesses?: number } = {}): Promise<Report> {
  const { witnesses, ...rest } = options;
  return ask({ question: "count", source, witnesses: witnesses ?? 0 }, rest);
}

/** Every witness, up to `options.most`, by default 10,000. */
export function all(source: Input, options: CheckOptions & { most?: number } = {}): Promise<Report> {
  const { most, ...rest } = options;
  return ask({ question: "all", source, most: most ?? 10_000 }, rest);
}

/** For which inputs is it defined, or in the mode `taut` true? */
export function when(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "when", source }, options);
}

/** Which small edits remove its fault? */
export function fix(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "fix", source }, options);
}

/** What are its least and greatest values? */
export function range(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "range", source }, options);
}

/** What is the most general solution of these equations? */
export function solve(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "solve", source }, options);
}

/** Which values of the inputs in `options.holes` make it always true? */
export function synth(source: Input, options: CheckOptions & { holes: string[] }): Promise<Report> {
  const { holes, ...rest } = options;
  return ask({ question: "synth", source, holes: holes ?? [] }, rest);
}

/** What is its negation, conjunctive or disjunctive normal form? `options.form` says which, by default `cnf`. */
export function normal(source: Input, options: CheckOptions & { form?: NormalForm } = {}): Promise<Report> {
  const { form, ...rest } = options;
  return ask({ question: "normal", source, form: form ?? "cnf" }, rest);
}

/** The minimal cuts of up to `options.order` events, by default 4. The `options.most` likeliest are listed. */
export function cuts(
  source: Input,
  options: CheckOptions & { order?: number; most?: number } = {},
): Promise<Report & Partial<Cuts>> {
  const { order, most, ...rest } = options;
  return ask({ question: "cuts", source, order: order ?? 4, most: most ?? 10_000 }, rest);
}

/** As `check`. If the answer is a proof, the report's `why` has its grounds. */
export function why(source: Input, options?: CheckOptions): Promise<Report> {
  return ask({ question: "why", source }, options);
}

/** What does a state machine do on this stimulus? `trace` has the values at each step. */
export function simulate(
  source: Input,
  stimulus: string,
  options?: CheckOptions,
): Promise<Omit<Report, "trace"> & { trace?: Record<string, string>[] }> {
  return ask({ question: "simulate", source, stimulus }, options);
}

/** Is this a correct answer to the exercise that the claim sets? */
export function grade(claim: Input, answer: Input, options?: CheckOptions): Promise<Grade> {
  return ask({ question: "grade", source: answer, other: claim }, options);
}
