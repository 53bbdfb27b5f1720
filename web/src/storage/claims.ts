/** The claim that a teacher has edited, by the reference solution that it was drafted from. */

import { recall, remember } from "./local";

export function recallClaim(reference: string): string | undefined {
  return recall(`claim.${reference}`);
}

/** Says whether it was stored. */
export function keepClaim(reference: string, claim: string): boolean {
  return remember(`claim.${reference}`, claim);
}
