/** What an element shows under its verdict. */

import type { Fault, Grade, Operation, Stats } from "../generated/types";
import { lazy } from "../playground/lazy";
import type { Link } from "../share/fields";
import { picking } from "../share/picking";
import { DifferenceView, FaultView, faultName, Printed } from "../views/evidence";
import { Findings } from "../views/findings/findings";
import { Inputs } from "../views/inputs";
import { useJob } from "../views/job";
import { assignments, onOneLine, type Values } from "../views/model";
import { counted, duration } from "../views/numbers";
import { OperationRow, OperationsNote } from "../views/operation";
import type { Pointer } from "../views/place";
import { shortened } from "../views/prose";
import { Remarks } from "../views/verdict";
import { askAbout } from "./site";

const MAX_SUMMARY = 160;

const MachineView = lazy(async () => (await import("../views/machine/machine")).MachineView);

interface Pointed {
  pointer: Pointer | undefined;
}

/** An input on one line, which opens to its bits and to what goes wrong with it. */
function Run({ run, model, pointer, isChosen }: Pointed & { run: Grade; model: Values; isChosen?: boolean }) {
  const { inputs = [], fault, difference, value, outcome, witness } = run;
  return (
    <details>
      <summary>
        <code>{witness ? shortened(onOneLine(witness), MAX_SUMMARY) || "Details" : assignments(model)}</code>
        {isChosen && ` gives ${value?.decimal ?? outcome ?? "no value"}`}
      </summary>
      <div class="details">
        <Inputs {...{ inputs, model, witness }} />
        {fault && <FaultView fault={fault} pointer={pointer} explained={!isChosen} />}
        {difference && <DifferenceView difference={difference} pointer={pointer} />}
      </div>
    </details>
  );
}

function Operations({ operations, ...props }: Pointed & { operations: Operation[]; report: Grade }) {
  return (
    <>
      <ul class="rows operations" aria-label="Every operation that could fault">
        {operations.map((operation, index) => (
          <OperationRow key={index} operation={operation} {...props} />
        ))}
      </ul>
      <OperationsNote report={props.report} />
    </>
  );
}

function Statistics({ stats: { inputs, ands, cnf_clauses, seconds }, engine }: Grade & { stats: Stats }) {
  const parts = [
    counted(inputs, "input bit"),
    ands !== undefined && counted(ands, "gate"),
    cnf_clauses !== undefined && counted(cnf_clauses, "clause"),
    engine && `engine ${engine}`,
    duration(seconds),
  ];
  return <p class="hint statistics">{parts.filter(Boolean).join(" · ")}</p>;
}

interface EvidenceProps extends Pointed {
  link: Link;
  report: Grade;
  /** A fault in the text that `pointer` is for, which the report does not show. */
  fault?: Fault | undefined;
  /** An input that the visitor picked to run. */
  chosen?: Values | undefined;
  choose?(model: Values): void;
  onApply?: ((source: string) => void) | undefined;
}

export function Evidence({ link, report, fault, pointer, chosen, choose = () => {}, onApply }: EvidenceProps) {
  const { model, operations, stats } = report;
  const { current: run } = useJob(
    (watch) => askAbout(link, { question: "evaluate", model: chosen }, { ...watch, ...picking(report.function) }),
    [chosen],
    { paused: !chosen },
  );
  const aside = fault && { message: `some inputs cause ${faultName(fault.kind)} in \`${fault.text}\``, place: fault };
  return (
    <>
      <Findings {...{ report, onApply }} witness={{ choose, isChosen: chosen !== undefined }} />
      {report.signals && <MachineView work={link} {...{ askAbout, report, pointer }} />}
      {chosen && run && <Run {...{ run, pointer }} model={chosen} isChosen />}
      {model && Object.keys(model).length > 0 && <Run run={report} {...{ model, pointer }} />}
      <Printed text={(run ?? report).printed} />
      {report.output && <pre class="output">{report.output}</pre>}
      {operations && <Operations {...{ operations, report, pointer }} />}
      <Remarks report={{ ...report, notes: [...(report.notes ?? []), ...(aside ? [aside] : [])] }} pointer={pointer} />
      {link.options.stats && stats && !report.error && <Statistics {...report} stats={stats} />}
    </>
  );
}
