// A condition and fixes, each with the button that puts it in the source.
import { Prose } from "../prose";
import type { Shown } from "./shown";

function Difference({ lines }: { lines: string[] }) {
  return (
    <pre>
      {lines.map((line, index) =>
        line.startsWith("+") ? <ins key={index}>{line}</ins> : <del key={index}>{line}</del>,
      )}
    </pre>
  );
}

export function Mends({ report: { assumed, fixes = [] }, onApply }: Omit<Shown, "witness">) {
  return (
    <>
      {assumed && onApply && (
        <p>
          <button type="button" onClick={() => onApply(assumed, "The condition is assumed.")}>
            Add it as an assumption
          </button>
        </p>
      )}
      {fixes.map(({ title, source, difference }) => (
        <div class="fix" key={source}>
          <p>
            <Prose text={title} />
          </p>
          {onApply && (
            <button
              type="button"
              aria-label={`Apply: ${title.replaceAll("`", "")}`}
              onClick={() => onApply(source, title)}
            >
              Apply
            </button>
          )}
          <Difference lines={difference} />
        </div>
      ))}
    </>
  );
}
