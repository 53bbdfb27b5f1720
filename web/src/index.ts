/** The package `bitproof`: all that it makes public. */

export type { CheckOptions, Input, Progress } from "./client";
export { check, count, equiv, everyWidth, range, solve, synth } from "./client";
export type { Options, Report } from "./generated/types";
