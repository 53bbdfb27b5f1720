// What the checker is doing, in words.
import type { Engine } from "../generated/types";

export const engineNames: Record<Engine, string> = {
  auto: "all methods",
  rewrite: "word-level rewriting",
  simulate: "simulation",
  exhaust: "trying every input",
  intervals: "splitting intervals",
  "local-search": "local search",
  integers: "reasoning over the integers",
  algebra: "linear algebra",
  sweep: "SAT sweeping",
  sat: "the SAT solver",
  bdd: "a binary decision diagram",
  bed: "a Boolean expression diagram",
  induction: "induction",
  bmc: "bounded model checking",
  pdr: "property-directed reachability",
  stalmarck: "Stålmarck’s method",
  bedsat: "splitting a Boolean expression diagram",
  hierarchy: "comparing cells",
};

const stageNames: Record<string, string> = {
  ...Object.fromEntries(Object.entries(engineNames).map(([engine, name]) => [engine, `searching with ${name}`])),
  starting: "starting the checker",
  parsing: "reading the source",
  lowering: "unrolling loops and calls",
  solving: "searching for an input",
  blast: "building the circuit",
  exhaust: "trying every input",
  bdd: "building a decision diagram",
  induction: "looking for invariants",
  replaying: "running the input that was found",
  certify: "checking the proof",
  count: "counting inputs",
  listing: "listing the witnesses",
  condition: "looking for a condition",
  mending: "trying edits",
  picture: "drawing the picture",
  range: "finding the range",
  solve: "solving the equations",
  normal: "multiplying out",
  cuts: "finding the cuts",
  synth: "finding the constants",
  automaton: "checking every width",
};

export function stageName(stage = "starting"): string {
  return stageNames[stage] ?? "searching";
}
