// The run on the input in view, statement by statement.
import { useEffect, useRef } from "preact/hooks";
import type { Drawn, Moment } from "../../generated/types";
import type { Description } from "../../views/editor";
import { Printed } from "../../views/evidence";
import { grouped } from "../../views/numbers";
import { lineOf, Quote } from "../../views/place";
import { Prose, sentence, shortened } from "../../views/prose";
import { stylesHook } from "../../views/styles";
import { Pending } from "../answer/progress";
import type { StagesProps } from "../pipeline/stage";
import { MoveButton } from "../pipeline/walk";
import { Memory } from "./memory";
import css from "./run.css" with { type: "text" };
import { useWalk, type Walking } from "./use-walk";

const MAX_NOTE = 48;

const useStyles = stylesHook(css);

function inBrief({ cells }: Drawn): string {
  const texts = cells.flatMap(
    ({ state, text }) => ({ padding: [], omitted: "…", uninitialised: "?" })[state as string] ?? text,
  );
  return shortened(cells.length === 1 && cells[0]?.path === "" ? texts.join() : `{${texts.join(", ")}}`, MAX_NOTE);
}

/** The variables of the running function and the globals, each at its declaration. */
function notesOf({ areas }: Moment): Description[] {
  const inView = [areas.find(({ kind }) => kind === "globals"), areas.findLast(({ kind }) => kind === "call")];
  const objects = inView.flatMap((area) => area?.objects ?? []);
  // An arrow says more of a block than its long name.
  const isBrief = ({ cells: [first] }: Drawn) => !first?.target || first.text.startsWith("&");
  return objects.filter(isBrief).map((object) => ({ ...object.place, text: `${object.name} = ${inBrief(object)}` }));
}

function Controls({ walk, moment, position, isBehind, goToRound, onStep }: Walking & Pick<StagesProps, "onStep">) {
  if (!walk || !moment) return null;
  const moving = { position, last: walk.last, onMove: onStep };
  const moves = isBehind ? undefined : moment.moves;
  return (
    <div class="run-controls">
      <div class="walk">
        <MoveButton label="Start" to={0} {...moving} />
        <MoveButton label="Back over" to={moves?.back_over} {...moving} />
        <MoveButton label="Back" to={position - 1} {...moving} />
        <MoveButton label="Step" to={position + 1} {...moving} />
        <MoveButton label="Over" to={moves?.over} {...moving} />
        <MoveButton label="Out" to={moves?.out} {...moving} />
        <MoveButton label={walk.is_fault ? "To the fault" : "End"} to={walk.last} {...moving} />
      </div>
      <input
        type="range"
        aria-label="Position in the run"
        max={walk.last}
        value={position}
        onInput={({ currentTarget }) => onStep(currentTarget.valueAsNumber)}
      />
      <label class="field">
        <span>Round</span>
        <input
          type="number"
          min={1}
          max={2 ** 32 - 1}
          readOnly={moment.round === undefined}
          value={moment.round ?? ""}
          onChange={({ currentTarget }) => {
            if (currentTarget.value === "" || !currentTarget.validity.valid) return;
            onStep(position);
            goToRound(currentTarget.valueAsNumber);
          }}
        />
      </label>
    </div>
  );
}

export function RunTab(props: Omit<StagesProps, "selection">) {
  const { report, pointer, witness, onStep } = props;
  const walking = useWalk(props);
  const { job, walk, moment, isBehind } = walking;
  const root = useRef<HTMLDivElement>(null);
  useStyles(root);
  useEffect(() => () => pointer?.showStep(undefined, []), []);
  useEffect(() => {
    if (moment && !isBehind) pointer?.showStep(moment.place, notesOf(moment));
  }, [moment, isBehind]);

  const problem = job.failure ?? (report?.error && "the source has an error");
  const isOver = moment?.step === walk?.last;
  return (
    <div ref={root} class="run-view" aria-busy={job.isRunning}>
      {problem || !walk || !moment ? (
        <p class="empty">
          <Prose text={problem ? `There is no run to step through. ${sentence(problem)}` : "Running…"} />
        </p>
      ) : (
        <>
          <Controls {...walking} onStep={onStep} />
          <p role="status" class={isOver && walk.is_fault ? "run-status faulty" : "run-status"}>
            <b>
              Step {grouped(moment.step)} of {grouped(walk.last)}.
            </b>{" "}
            {isOver ? (
              <Prose text={walk.ending} />
            ) : (
              moment.place && (
                <>
                  Next, on line {lineOf(moment.place)}:{" "}
                  <Quote place={moment.place} pointer={pointer}>
                    <code>{shortened(moment.place.text, 60)}</code>
                  </Quote>
                </>
              )
            )}
            {!witness.model && report?.inputs && <span class="hint"> There is no witness, so every input is 0.</span>}
          </p>
          <Memory areas={moment.areas} landing={isOver ? walk.landing : undefined} onOpen={walking.open} />
          <Printed text={moment.printed} />
        </>
      )}
      <Pending job={job} />
    </div>
  );
}
