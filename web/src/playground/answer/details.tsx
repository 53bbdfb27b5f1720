// What is one click away: the reason for a proof, advice, the evaluation tree, the trace, and every possible fault.
import type { Assigned, Report, Subexpression, Value } from "../../generated/types";
import { FOR_FAULTS, restsOnProof } from "../../share/request";
import { Disclosure } from "../../views/disclosure";
import { useJob } from "../../views/job";
import { counted, valueText } from "../../views/numbers";
import { OperationRow, OperationsNote } from "../../views/operation";
import { lineOf, type Pointer, Quote } from "../../views/place";
import { sentence, shortened } from "../../views/prose";
import { askAbout, taskOf } from "../asking";
import { lazy } from "../lazy";
import type { Answered } from "./answer";
import { Pending } from "./progress";

const MAX_ROWS = 300;
const MAX_INDENT = 12;
const MAX_OUTPUT = 20_000;

const WhyView = lazy(async () => (await import("../pipeline/why")).WhyView);
const Advice = lazy(async () => (await import("./advice")).Advice);

function Typed({ value }: { value: Value }) {
  return (
    <>
      <code>{valueText(value)}</code> <span class="type">{value.type}</span>
    </>
  );
}

function Omitted({ total }: { total: number }) {
  return total > MAX_ROWS ? <li class="hint">and {total - MAX_ROWS} more</li> : null;
}

function Evaluation({ nodes, pointer }: { nodes: Subexpression[]; pointer: Pointer }) {
  const depths: number[] = [];
  const rows = nodes.slice(0, MAX_ROWS).map((node, index) => {
    const depth = node.parent === undefined ? 0 : (depths[node.parent] ?? 0) + 1;
    depths.push(depth);
    return (
      <li key={index}>
        <span class="indented" style={{ "--depth": Math.min(depth, MAX_INDENT) }}>
          <Quote place={node} pointer={pointer}>
            <code>{shortened(node.text, 48)}</code>
          </Quote>
          {node.times > 1 && <span class="hint"> last of {node.times}</span>}
        </span>
        <span>
          {node.value ? <Typed value={node.value} /> : <span class="hint">no value</span>}
          {node.converted && (
            <span class="converted">
              as <Typed value={node.converted} />
            </span>
          )}
        </span>
      </li>
    );
  });
  return (
    <ul class="rows evaluation">
      {rows}
      <Omitted total={nodes.length} />
    </ul>
  );
}

function Trace({ trace, pointer }: { trace: Assigned[]; pointer: Pointer }) {
  const rows = trace.flatMap((assigned, index) => {
    const skipped = assigned.step - (trace[index - 1]?.step ?? 0) - 1;
    return [
      skipped > 0 && <li class="hint">{counted(skipped, "assignment")} left out</li>,
      <li key={assigned.step}>
        <span>
          <span class="hint line">
            <Quote place={assigned} pointer={pointer}>
              line {lineOf(assigned)}
            </Quote>
          </span>{" "}
          <code>{assigned.name}</code>
        </span>
        <span>
          <Typed value={assigned.value} />
        </span>
      </li>,
    ];
  });
  return <ul class="rows trace">{rows}</ul>;
}

function Operations(props: Answered) {
  const { work } = props;
  const options = { ...FOR_FAULTS, allFaults: true };
  const job = useJob((watch) => askAbout(work, { question: "check" }, { ...watch, ...options }), [work]);
  const { current, failure } = job;
  if (!current) {
    return (
      <>
        {!job.isStopped && <p class="hint">{failure ? sentence(failure) : "Checking each…"}</p>}
        <Pending job={job} />
      </>
    );
  }
  const order = { no: 0, unknown: 1, yes: 2 };
  const sorted = current.operations?.toSorted((a, b) => order[a.safe] - order[b.safe]) ?? [];
  return (
    <>
      <ul class="rows operations">
        {sorted.slice(0, MAX_ROWS).map((operation, index) => (
          <OperationRow key={index} operation={operation} {...props} onChoose={props.witness.choose} />
        ))}
        <Omitted total={sorted.length} />
      </ul>
      <OperationsNote report={current} />
    </>
  );
}

function whyTitle({ mode, function: name }: Report): string {
  if (mode === "sat" && !name) return "Why it is never true";
  return mode === "taut" && !name ? "Why it is true" : "Why it holds";
}

export function Details(props: Answered) {
  const { work, report, witness, pointer } = props;
  const { subexpressions = [], trace = [] } = witness.shown ?? report;
  const isClaim = report.mode === "defined" || report.mode === "taut";
  const isRefuted =
    taskOf(work) === "check" && report.rules === "c" && isClaim && report.answer === "no" && !work.options.reach;
  return (
    <div class="details">
      {report.output && (
        <details open>
          <summary>What an SMT solver prints</summary>
          <pre>{report.output.length > MAX_OUTPUT ? `${report.output.slice(0, MAX_OUTPUT)}…` : report.output}</pre>
        </details>
      )}
      {["check", "equiv"].includes(taskOf(work)) && restsOnProof(report) && !report.signals && (
        <Disclosure title={whyTitle(report)}>
          <WhyView {...{ work, askAbout, report, pointer }} />
        </Disclosure>
      )}
      {isRefuted && (
        <Disclosure title={report.mode === "taut" ? "When is it true?" : "When is it safe?"}>
          <Advice {...props} question="when" />
        </Disclosure>
      )}
      {isRefuted && report.fault && (
        <Disclosure title="What would mend it?">
          <Advice {...props} question="fix" />
        </Disclosure>
      )}
      {subexpressions.length > 0 && (
        <Disclosure title="Evaluation tree" note="or point at the source">
          <Evaluation nodes={subexpressions} pointer={pointer} />
        </Disclosure>
      )}
      {trace.length > 0 && (
        <Disclosure title="Trace" note={counted(trace.at(-1)?.step ?? 0, "assignment")}>
          <Trace trace={trace} pointer={pointer} />
        </Disclosure>
      )}
      {taskOf(work) === "check" && report.format === "c" && (
        <Disclosure title="Every operation that could fault">
          <Operations {...props} />
        </Disclosure>
      )}
    </div>
  );
}
