/** Every question, typed, for code that is loaded as a module. Bad input resolves to `{ error }`. */

import type { Ask, Report } from "../generated/types";
import type { Input } from "../protocol";
import { type CheckOptions, createClient } from "./client";

export type { Input } from "../protocol";
export type { CheckOptions, Progress } from "./client";

/** For a question that has no function below. `src/wasm/` lists them. */
export const ask = createClient({
  workerUrl: () => new URL("./worker.js", import.meta.url),
  runExtended: () => import("bundle:extended"),
});

type Asker<Result> = (source: Input, options?: CheckOptions) => Promise<Result>;

function asker<Result>(name: Ask): Asker<Result> {
  return (source, options) => ask({ ask: name, source }, options);
}

/** Can it be true, is it always true, always defined, or always undefined? `options.mode` says which. */
export const check: Asker<Report> = asker("check");

/** How many inputs make it true, false and undefined? */
export const count: Asker<Report> = asker("count");

/** What are its least and greatest values? */
export const range: Asker<Report> = asker("range");

/** What is the most general solution of these equations? */
export const solve: Asker<Report> = asker("solve");

/** Which values of `options.holes` make it always true? */
export const synth: Asker<Report> = asker("synth");

/** Is it true at every width? */
export const everyWidth: Asker<Report> = asker("every-width");

/** Do two circuits, or two C functions, agree on every input? */
export function equiv(source: Input, other: Input, options?: CheckOptions): Promise<Report> {
  return ask({ ask: "equiv", source, other }, options);
}

/** Runs the source on the inputs of `model`. */
export function evaluate(source: Input, model: Record<string, string>, options?: CheckOptions): Promise<Report> {
  return ask({ ask: "evaluate", source, model }, options);
}
