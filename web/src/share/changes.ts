/** The options that differ from the defaults, in words. None may change an answer unseen. */

import { defaultOptions, type Options } from "../generated/types";
import { optionNames } from "./fields";
import { DEFAULT_TIMEOUT } from "./request";

/** These are shown as the question and as tabs. */
const SHOWN_ELSEWHERE = ["mode", "name", "with"] as const;

type Name = Exclude<keyof Options, (typeof SHOWN_ELSEWHERE)[number]>;

const wordings: { [Key in Name]: (value: NonNullable<Options[Key]>) => string } = {
  width: (bits) => `${bits}-bit int`,
  long: (bits) => `${bits}-bit long`,
  char: (sign) => `${sign} char`,
  overflow: () => "overflow wraps",
  rules: (rules) => `${rules} rules`,
  function: (name) => `only the function ${name}`,
  everyWidth: () => "at every width",
  exclude: ({ length }) => `${length} input${length === 1 ? "" : "s"} left out`,
  format: (format) => `read as ${format === "smtlib" ? "SMT-LIB" : format === "logic" ? format : format.toUpperCase()}`,
  engine: (engine) => `only the ${engine} engine`,
  unroll: (rounds) => `loops to round ${rounds}`,
  timeout: (seconds) => `${seconds} s limit`,
  twoLevel: () => "no two-level rules",
  certify: () => "certify",
  allFaults: () => "all faults",
  stats: () => "statistics",
  endian: (order) => `${order}-endian`,
  aliasing: () => "any aliasing",
  malloc: () => "malloc succeeds",
  volatile: () => "volatile is memory",
  uninitialised: () => "uninitialised is any value",
  acsl: () => "annotations",
  leaks: () => "leaks are faults",
  faults: (kinds) => `only ${kinds.join(", ").replaceAll("-", " ") || "no fault"}`,
  reach: (line) => `reaching line ${line}`,
  refine: () => "the second may define more",
  files: (files) => `with ${Object.keys(files).join(", ")}`,
  include: (folders) => `headers in ${folders.join(", ")}`,
  define: (macros) => macros.map((macro) => `-D${macro}`).join(" "),
  undefine: (macros) => macros.map((macro) => `-U${macro}`).join(" "),
};

export function differsFromDefault(options: Options, name: keyof Options): boolean {
  const value = options[name];
  if (value instanceof Object && defaultOptions[name]) return Object.keys(value).length > 0;
  return value != null && String(value) !== String(name === "timeout" ? DEFAULT_TIMEOUT : defaultOptions[name]);
}

function inWords<Key extends Name>(options: Options, name: Key): string {
  return wordings[name](options[name] as NonNullable<Options[Key]>);
}

export function changedOptions(options: Options): { name: Name; text: string }[] {
  return optionNames
    .filter(
      (name): name is Name => !SHOWN_ELSEWHERE.some((other) => other === name) && differsFromDefault(options, name),
    )
    .map((name) => ({ name, text: inWords(options, name) }));
}
