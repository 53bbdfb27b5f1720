// The truth table as a tab.
import { TruthTableView } from "../../views/findings/picture";
import { useJob } from "../../views/job";
import { Prose, sentence } from "../../views/prose";
import type { Stage } from "./stage";

export function TableTab({ work, askAbout, options, witness }: Stage) {
  const job = useJob(
    (watch) => askAbout(work, { question: "picture" }, { ...watch, ...options, mode: null, certify: false }),
    [work, options.function],
  );
  const report = job.isRunning ? job.latest : job.current;
  if (!report?.table) {
    const problem = job.failure ?? report?.reason ?? "a truth table needs up to 8 inputs that are truth values";
    return (
      <p class="empty" aria-busy={job.isRunning}>
        <Prose text={job.isRunning ? "Filling in the table…" : sentence(problem)} />
      </p>
    );
  }
  const choose = witness.choose ?? (() => {});
  return (
    <div class="table-tab" data-stale={job.isRunning}>
      <TruthTableView table={report.table} report={report} witness={{ choose, isChosen: false }} />
      <p class="stage-foot">{report.verdict}</p>
    </div>
  );
}
