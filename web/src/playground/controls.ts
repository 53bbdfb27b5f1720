// The playground's control for each flag that a message may name.
import type { Client } from "../client/client";
import type { Options } from "../generated/types";
import { hyphenated } from "../share/fields";
import { type Naming, withControls } from "../views/flags";
import { choiceText } from "./settings";

type Control = [label: string, place?: string];

/** By the name of the option. One with no control is the command's alone. */
export const controls: Record<keyof Options | "holes" | "order", Control | undefined> = {
  mode: ["Question", "above the answer"],
  width: ["Bits of int", "in Options"],
  overflow: ["Signed overflow", "in Options"],
  rules: ["Rules", "in Options"],
  long: ["Size of long", "in Options"],
  char: ["Plain char", "in Options"],
  unroll: ["Most rounds of a loop", "in Options"],
  function: ["Function to check", "in Options"],
  timeout: ["Time limit in seconds", "in Options"],
  format: ["Input format", "in Options"],
  engine: ["Engine", "in Options"],
  certify: ["Certify", "in Options"],
  twoLevel: ["Two-level rules", "above the graph"],
  allFaults: ["Every operation that could fault"],
  everyWidth: ["Every width", "under Task"],
  exclude: ["Another"],
  holes: ["Holes"],
  order: ["Order", "above the BDD"],
  malloc: ["Allocation", "in Options"],
  aliasing: ["Aliasing", "in Options"],
  uninitialised: ["Uninitialised values", "in Options"],
  volatile: ["Volatile reads", "in Options"],
  endian: ["Byte order", "in Options"],
  acsl: ["Check annotations", "in Options"],
  leaks: ["Leaks are faults", "in Options"],
  faults: ["Kinds of fault", "in Options"],
  reach: ["Line to reach", "in Options"],
  define: ["Macros to define", "in Options"],
  undefine: ["Macros to undefine", "in Options"],
  include: ["Header folders", "in Options"],
  refine: ["B may define more", "above the editors"],
  files: ["Add a file"],
  with: ["Add a file"],
  name: ["Rename"],
  stats: undefined,
};

export const naming: Naming = (flag, value) => {
  const [name, control] = Object.entries(controls).find(([name]) => hyphenated(name) === flag) ?? [];
  if (!name || !control) return undefined;
  const [label, place] = control;
  const setting = value === undefined ? label : `${label}: ${choiceText(name, value)}`;
  return place ? `“${setting}” ${place}` : `“${setting}”`;
};

/** A client whose messages name these controls. */
export function namingControls(ask: Client): Client {
  return async (call, options) => withControls(await ask(call, options), [call.source, call.other], naming);
}
