import type { Rewriting } from "../../generated/types";
import { counted } from "../../views/numbers";
import { Prose } from "../../views/prose";

/** The steps that simplify the condition for a witness, each with its law. */
export function RewritingView({ goal, steps, omitted, result }: Rewriting) {
  return (
    <div class="rewriting">
      <p>
        A witness is an input for which <code>{goal}</code>
      </p>
      <ol>
        {steps.map(({ before, after, law }, index) => (
          <li key={index}>
            <code>{before}</code> <span class="hint">becomes</span> <code>{after}</code>
            <p class="hint">
              <Prose text={law} />
            </p>
          </li>
        ))}
      </ol>
      {omitted > 0 && <p class="hint">{counted(omitted, "more step")} in the middle are left out.</p>}
      <p>
        With equal parts shared and constants folded, that leaves <code>{result}</code>
        {result === "0" ? ", so there is no witness." : "."}{" "}
        <span class="hint">Arithmetic wraps here, and each fault is a condition of its own.</span>
      </p>
    </div>
  );
}
