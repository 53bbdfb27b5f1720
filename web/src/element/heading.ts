/** The line above the editor: what is asked, and under which settings. */

import { defaultOptions, type Grade, type Mode } from "../generated/types";
import type { Link, Question } from "../share/fields";

const modes: Record<Mode, string> = {
  sat: "Can it be true?",
  taut: "Is it always true?",
  defined: "Is it always defined?",
  undefined: "Is it always undefined?",
};

const questions: Record<Exclude<Question, "check">, string> = {
  equiv: "Are the two equivalent?",
  count: "For how many inputs is it true?",
  picture: "For how many inputs is it true?",
  range: "What is its range?",
  solve: "What is the general solution?",
  synth: "Which constants make it always true?",
  "every-width": "Is it true at every width?",
};

export function heading({ claim, question = "check", options }: Link, report: Grade | undefined): string {
  if (claim !== undefined) return "Exercise";
  if (question !== "check") return questions[question];
  return options.everyWidth ? questions["every-width"] : modes[options.mode ?? report?.mode ?? "sat"];
}

/** Only those that differ from the defaults. The report knows of a claim's pragmas too. */
export function settings({ options }: Link, report: Grade | undefined): string {
  const { width, overflow, rules, char, long, operators } = { ...defaultOptions, ...options, ...report };
  return [
    width !== defaultOptions.width && `${width}-bit int`,
    long && `${long}-bit long`,
    char !== defaultOptions.char && `${char} char`,
    overflow === "wrap" && "overflow wraps",
    rules !== defaultOptions.rules && `${rules} rules`,
    operators !== undefined && `${operators} operator${operators === 1 ? "" : "s"}`,
  ]
    .filter(Boolean)
    .join(" · ");
}
