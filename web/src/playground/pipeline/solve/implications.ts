// The implication graph of one point of a run.
import type { Implications } from "../../../graph/implications";
import { settingText } from "../literals";
import { type Assigned, derivationOf, levelOf, literalsOf, type Moment, type Run } from "./moment";

/** With more literals behind a conflict, the causes of earlier levels are left out. */
const MAX_NODES_OF_ALL_LEVELS = 24;

/** All true literals, or in a conflict those that led to it. Once a clause is learnt, it has that clause's cut. */
export function implicationsAt(run: Run, moment: Moment): Implications {
  const { trail, conflict, step } = moment;
  const falsifying = (clause: number) => trail.filter(({ literal }) => literalsOf(run, clause).includes(-literal));
  const causes = ({ cause }: Assigned) => (typeof cause === "number" ? falsifying(cause) : []);
  const behind = (clause: number, lowest: number) => {
    const found = new Set(falsifying(clause));
    for (const own of found) if (own.level >= lowest) for (const cause of causes(own)) found.add(cause);
    return trail.filter((own) => found.has(own));
  };
  let shown = conflict === undefined ? trail : behind(conflict, 0);
  if (conflict !== undefined && shown.length > MAX_NODES_OF_ALL_LEVELS) shown = behind(conflict, levelOf(trail));

  const pivots = new Set(derivationOf(run, moment).map((clause) => run.clauses[clause]?.pivot));
  const isResolved = ({ literal }: Assigned) => pivots.has(Math.abs(literal));
  const blamed = step?.kind === "learn" ? falsifying(step.clause) : [];
  const nodes: Implications["nodes"] = shown.map((own) => {
    const isForced = typeof own.cause === "number";
    return {
      title: settingText(own.literal, run.names),
      note: `${typeof own.cause === "number" ? `by ${run.labels[own.cause]}` : own.cause} @${own.level}`,
      kind: blamed.includes(own) ? "blamed" : isResolved(own) ? "resolved" : isForced ? "forced" : "decided",
    };
  });
  const into = (to: number, from: Assigned[], isBelowCut: boolean) =>
    from
      .filter((own) => shown.includes(own))
      .map((own) => ({ from: shown.indexOf(own), to, isCut: isBelowCut && blamed.includes(own) }));
  const edges = shown.flatMap((own, position) => into(position, causes(own), isResolved(own)));
  if (conflict === undefined) return { nodes, edges };
  return {
    nodes: [...nodes, { title: "conflict", note: `in ${run.labels[conflict]}`, kind: "conflict" }],
    edges: [...edges, ...into(nodes.length, falsifying(conflict), true)],
  };
}
