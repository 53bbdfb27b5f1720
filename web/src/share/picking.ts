import type { Options } from "../generated/types";

/**
 * The option that asks again about the function that a report names. To name `main` would check it as any other
 * function: with its globals as inputs, and its result as a truth.
 */
export function picking(name: string | undefined): Options {
  return name === undefined || name === "main" ? {} : { function: name };
}
