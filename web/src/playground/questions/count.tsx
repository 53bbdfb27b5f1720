import type { Interval, Report } from "../../generated/types";
import { grouped } from "../../views/numbers";

const kinds = [
  ["count", "True", "t"],
  ["false", "False", "f"],
  ["undefined", "Undefined", "u"],
] as const;

const PRECISION = 1_000_000n;

function fraction(part: bigint, whole: bigint): number {
  return whole === 0n ? 0 : Number((part * PRECISION) / whole) / Number(PRECISION);
}

/** Never rounds some inputs to none, or most to all. */
function percentage(part: bigint, whole: bigint): string {
  const rounded = Number((100 * fraction(part, whole)).toFixed(2));
  if (rounded === 0 && part > 0n) return "<0.01%";
  return rounded === 100 && part < whole ? ">99.99%" : `${rounded}%`;
}

/** Lets a long number break after a comma. */
function breakable(count: string) {
  return grouped(count)
    .split(/(?<=,)/)
    .flatMap((group) => [group, <wbr />]);
}

function roughly(count: string): string {
  return count.length > 9 ? `${count[0]}.${count.slice(1, 3)}e${count.length - 1}` : grouped(count);
}

function Amount({ exact, interval }: { exact: string | undefined; interval: Interval | undefined }) {
  if (!interval) return <>{breakable(exact ?? "0")}</>;
  return (
    <>
      about {roughly(interval.value)}
      <span class="hint bounds">
        {roughly(interval.low)} to {roughly(interval.high)}
      </span>
    </>
  );
}

export function Counts(report: Report) {
  const { estimate } = report;
  const amount = (key: (typeof kinds)[number][0] | "total") => BigInt(report[key] ?? estimate?.[key].value ?? 0);
  const total = amount("total");
  return (
    <div class="finding">
      <div class="shares" aria-hidden="true">
        {kinds.map(
          ([key, , letter]) =>
            amount(key) > 0n && (
              <span key={key} class={`cell-${letter}`} style={{ flexGrow: fraction(amount(key), total) }} />
            ),
        )}
      </div>
      <table class="counts">
        {estimate && (
          <caption class="hint">
            An estimate from {grouped(estimate.samples)} random inputs, with {100 * estimate.confidence}% intervals
          </caption>
        )}
        <tbody>
          {kinds.map(([key, name, letter]) => (
            <tr key={key}>
              <th scope="row">
                <span class={`swatch cell-${letter}`} /> {name}
              </th>
              <td>
                <Amount exact={report[key]} interval={estimate?.[key]} />
              </td>
              <td>{percentage(amount(key), total)}</td>
            </tr>
          ))}
          <tr>
            <th scope="row">All inputs</th>
            <td>
              <Amount exact={report.total} interval={estimate?.total} />
            </td>
            <td />
          </tr>
        </tbody>
      </table>
    </div>
  );
}
