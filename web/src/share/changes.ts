/** The options that differ from the defaults, in words. None may change an answer unseen. */

import { defaultOptions, type Options } from "../generated/types";
import { optionNames } from "./fields";
import { DEFAULT_TIMEOUT } from "./request";

type Name = Exclude<keyof Options, "mode">;

const wordings: { [Key in Name]: (value: NonNullable<Options[Key]>) => string } = {
  width: (bits) => `${bits}-bit int`,
  long: (bits) => `${bits}-bit long`,
  char: (sign) => `${sign} char`,
  overflow: () => "overflow wraps",
  rules: (rules) => `${rules} rules`,
  function: (name) => `only the function ${name}`,
  everyWidth: () => "at every width",
  exclude: ({ length }) => `${length} input${length === 1 ? "" : "s"} left out`,
  format: (format) => `read as ${format === "smtlib" ? "SMT-LIB" : format.toUpperCase()}`,
  engine: (engine) => `only the ${engine} engine`,
  unroll: (rounds) => `loops to round ${rounds}`,
  timeout: (seconds) => `${seconds} s limit`,
  twoLevel: () => "no two-level rules",
  certify: () => "certify",
  allFaults: () => "all faults",
  stats: () => "statistics",
};

export function differsFromDefault(options: Options, name: keyof Options): boolean {
  const value = options[name];
  return value != null && String(value) !== String(name === "timeout" ? DEFAULT_TIMEOUT : defaultOptions[name]);
}

function inWords<Key extends Name>(options: Options, name: Key): string {
  return wordings[name](options[name] as NonNullable<Options[Key]>);
}

/** All but `mode`, which is shown as the question. */
export function changedOptions(options: Options): { name: Name; text: string }[] {
  return optionNames
    .filter((name): name is Name => name !== "mode" && differsFromDefault(options, name))
    .map((name) => ({ name, text: inWords(options, name) }));
}
