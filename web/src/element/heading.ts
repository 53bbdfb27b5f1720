/** The line above the editor: what is asked, and under which settings. */

import type { Grade, Mode, Options } from "../generated/types";
import { changedOptions } from "../share/changes";
import type { Link, Question } from "../share/fields";
import { isFormula } from "../share/request";

const modes: Record<Mode, string> = {
  sat: "Can it be true?",
  taut: "Is it always true?",
  defined: "Is it always defined?",
  undefined: "Is it always undefined?",
};

const questions: Record<Exclude<Question, "check">, string> = {
  equiv: "Are the two equivalent?",
  count: "For how many inputs is it true?",
  picture: "For which inputs is it true?",
  range: "What is its range?",
  solve: "What is the general solution?",
  synth: "Which constants make it always true?",
  all: "What are all its witnesses?",
  when: "When is it safe?",
  fix: "What would mend it?",
  normal: "What is its normal form?",
  cuts: "What are its minimal cuts?",
  "every-width": "Is it true at every width?",
};

export function heading({ question = "check", options }: Link, report: Grade | undefined): string {
  if (question !== "check") return questions[question];
  if (options.reach) return `Can a run reach line ${options.reach}?`;
  if (options.everyWidth && (options.mode ?? "taut") === "taut") return questions["every-width"];
  // Only C and logic have a choice of questions.
  return modes[report?.format && !isFormula(report.format) ? "sat" : (options.mode ?? report?.mode ?? "sat")];
}

/** Only those that differ from the defaults. */
export function settings(options: Options): string {
  return changedOptions(options)
    .map(({ text }) => text)
    .join(" · ");
}
