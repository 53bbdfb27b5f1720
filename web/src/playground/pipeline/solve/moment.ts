// What is true at one point of a stepped run, and what its clauses are called.
import type { SolverStep, Stepped } from "../../../generated/types";
import type { Names } from "../literals";

export interface Assigned {
  literal: number;
  level: number;
  /** The clause that forced it, or else how it was chosen. */
  cause: number | "decided" | "flipped";
}

export interface Moment {
  /** The one that was taken last. */
  step: SolverStep | undefined;
  trail: Assigned[];
  trueLiterals: Set<number>;
  /** The given clauses and those learnt so far. */
  active: number[];
  /** The clause that is false, until the solver has gone back. */
  conflict: number | undefined;
}

export interface Run extends Omit<Stepped, "names"> {
  names: Names;
  /** By clause: `c3` is given, `L1` learnt, and `r2` another resolvent. */
  labels: string[];
}

export function runOf(stepped: Stepped): Run {
  const learnt = new Set(stepped.steps.flatMap((step) => (step.kind === "learn" ? [step.clause] : [])));
  const counts = { c: 0, L: 0, r: 0 };
  const labels = stepped.clauses.map((_, clause) => {
    const letter = clause < stepped.given ? "c" : learnt.has(clause) ? "L" : "r";
    return `${letter}${++counts[letter]}`;
  });
  return { ...stepped, names: new Map(stepped.names), labels };
}

export function levelOf(trail: Assigned[]): number {
  return trail.at(-1)?.level ?? 0;
}

/** After this many steps. */
export function momentAt({ steps, given }: Run, position: number): Moment {
  const trail: Assigned[] = [];
  const active = Array.from({ length: given }, (_, clause) => clause);
  let conflict: number | undefined;
  for (const step of steps.slice(0, position)) {
    if (step.kind === "conflict") conflict = step.clause;
    if (step.kind === "learn") active.push(step.clause);
    if ("kept" in step) [trail.length, conflict] = [step.kept, undefined];
    if (!("literal" in step)) continue;
    const { literal } = step;
    if (step.kind === "propagate") trail.push({ literal, level: levelOf(trail), cause: step.clause });
    else trail.push({ literal, level: levelOf(trail) + 1, cause: step.kind === "flip" ? "flipped" : "decided" });
  }
  const trueLiterals = new Set(trail.map(({ literal }) => literal));
  return { step: steps[position - 1], trail, trueLiterals, active, conflict };
}

export function literalsOf({ clauses }: Run, clause: number): number[] {
  return clauses[clause]?.literals ?? [];
}

/** The resolvents that lead from the conflict to the clause that is being learnt, in order. */
export function derivationOf({ clauses }: Run, { step, conflict }: Moment): number[] {
  const chain: number[] = [];
  let clause = step?.kind === "learn" ? step.clause : undefined;
  while (clause !== undefined && clause !== conflict) {
    chain.unshift(clause);
    clause = clauses[clause]?.parents?.[0];
  }
  return chain;
}

/** The clause and all that it comes from, each after its parents. */
export function proofOf({ clauses }: Run, clause: number): number[] {
  const used = new Set([clause]);
  // A set's iterator also visits what is added on the way.
  for (const own of used) for (const parent of clauses[own]?.parents ?? []) used.add(parent);
  return [...used].sort((a, b) => a - b);
}
