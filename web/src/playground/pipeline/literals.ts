// Literals and clauses as text: input bits by name, gates by number.

export type Names = Map<number, string>;

export function variableText(literal: number, names: Names): string {
  const variable = Math.abs(literal);
  const name = names.get(variable);
  // A bare number would read as a value.
  return name === undefined ? `g${variable}` : /^\d+$/.test(name) ? `x${name}` : name;
}

export function literalText(literal: number, names: Names): string {
  return `${literal < 0 ? "¬" : ""}${variableText(literal, names)}`;
}

/** The value that makes the literal true, as in `a = 0`. */
export function settingText(literal: number, names: Names): string {
  return `${variableText(literal, names)} = ${literal < 0 ? 0 : 1}`;
}

/** Of a longer clause only the start is written. */
const MAX_LITERALS = 60;

/** As in `(¬g3 ∨ x[0])`. */
export function clauseText(literals: number[], names: Names): string {
  if (literals.length === 0) return "□";
  const texts = literals.slice(0, MAX_LITERALS).map((literal) => literalText(literal, names));
  return `(${[...texts, ...(literals.length > MAX_LITERALS ? ["…"] : [])].join(" ∨ ")})`;
}
