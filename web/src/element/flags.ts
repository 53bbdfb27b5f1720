/** An element has an attribute for each flag that a message may name. */

import type { Grade } from "../generated/types";
import type { Link } from "../share/fields";
import { type Naming, withControls } from "../views/flags";
import { attributes } from "./markup";

const naming: Naming = (flag, value) =>
  attributes.includes(flag) ? `the attribute \`${flag}${value === undefined ? "" : `="${value}"`}\`` : undefined;

export function namingAttributes(report: Grade, { source, other, claim }: Link): Grade {
  return withControls(report, [source, other, claim], naming);
}
