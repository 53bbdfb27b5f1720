// What to do about a counterexample: the condition that excludes it, or an edit that mends it.
import { Mends } from "../../views/findings/mends";
import { useJob } from "../../views/job";
import { Prose, sentence } from "../../views/prose";
import { askAbout } from "../asking";
import type { Answered } from "./answer";
import { Pending } from "./progress";

export function Advice({ question, work, report, onApply }: Answered & { question: "when" | "fix" }) {
  const job = useJob((watch) => askAbout(work, { question }, { ...watch, mode: report.mode, certify: false }), [work]);
  const { verdict, explanation, error } = job.current ?? {};
  const problem = job.failure ?? error?.message;
  const waiting = job.isRunning ? "Looking…" : "";
  return (
    <div class="advice">
      <p role="status">
        <Prose text={problem ? sentence(problem) : (verdict ?? waiting)} />{" "}
        <span class="hint">
          <Prose text={explanation ?? ""} />
        </span>
      </p>
      <Pending job={job} />
      {job.current && <Mends report={job.current} onApply={onApply} />}
    </div>
  );
}
