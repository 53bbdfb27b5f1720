import type { Interval, Report } from "../../generated/types";
import { grouped } from "../numbers";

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

/** Whether the sample missed these inputs, so that only the upper end says much. */
function isMissed({ value, high }: Interval): boolean {
  return BigInt(value) <= 1n && BigInt(high) > 0n;
}

function Amount({ exact, interval }: { exact: string | undefined; interval: Interval | undefined }) {
  if (!interval || interval.low === interval.high) return <>{breakable(exact ?? interval?.low ?? "0")}</>;
  const { value, low, high } = interval;
  if (isMissed(interval)) return <>{`${low === "0" ? "" : "some, "}at most ${roughly(high)}`}</>;
  return (
    <>
      about {roughly(value)}
      <span class="hint bounds">
        {roughly(low)} to {roughly(high)}
      </span>
    </>
  );
}

/** That every sample or none fell into a case is no reason to call it 100% or 0%. */
function estimatedPercentage(interval: Interval, whole: bigint): string {
  const [value, low, high] = [BigInt(interval.value), BigInt(interval.low), BigInt(interval.high)];
  const hundredths = (count: bigint) => Number((10_000n * count) / whole);
  if (isMissed(interval)) return high < whole ? `<${(hundredths(high) + 1) / 100}%` : "";
  return low < whole && whole <= value ? `>${hundredths(low) / 100}%` : percentage(value, whole);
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
              <td>{estimate ? estimatedPercentage(estimate[key], total) : percentage(amount(key), total)}</td>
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
