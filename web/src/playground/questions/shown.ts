import type { Report } from "../../generated/types";
import type { Witness } from "../answer/witness-state";

/** All that a finding needs. The element shows findings too, so they take nothing else from the playground. */
export interface Shown {
  report: Report;
  witness: Pick<Witness, "choose" | "isChosen">;
}
