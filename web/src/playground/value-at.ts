import type { Report } from "../generated/types";
import type { Description } from "../views/editor";
import { valueText } from "../views/numbers";
import { shortened } from "../views/prose";

/** The type and value of the smallest subexpression at an offset. */
export function valueAt(report: Report | undefined, offset: number, file?: string): Description | undefined {
  const around =
    report?.subexpressions?.filter(({ start, end, within }) => within === file && start <= offset && offset < end) ??
    [];
  const [found] = around.sort((a, b) => a.end - a.start - (b.end - b.start));
  if (!found) return undefined;
  const { value, converted, times } = found;
  const lines = [`${shortened(found.text, 40)} ${value ? `= ${valueText(value)}  (${value.type})` : "has no value"}`];
  if (converted) lines.push(`converted to ${converted.decimal}  (${converted.type})`);
  if (times > 1) lines.push(`the last of ${times} evaluations`);
  return { ...found, text: lines.join("\n") };
}
