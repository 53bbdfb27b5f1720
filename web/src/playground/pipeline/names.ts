// The views of the stages, by the names that links and the element use. It loads none of them.

export const viewNames = ["tree", "aig", "cnf", "solve", "bdd", "table", "why", "run", "states"] as const;

export type ViewName = (typeof viewNames)[number];

export function isViewName(name: string): name is ViewName {
  return (viewNames as readonly string[]).includes(name);
}
