/** What an exercise asks for, and how each task of a homework has fared. */

import type { Brief, Mark, Options, TaskBrief } from "../../generated/types";
import { assignments, onOneLine } from "../../views/model";
import { counted } from "../../views/numbers";
import { lineOf, type Pointer, Quote } from "../../views/place";
import { Prose, sentence } from "../../views/prose";
import { Sign, type Tone } from "../../views/verdict";
import { settings } from "../heading";
import type { TaskGrade } from "./homework";

const tones: Record<Mark, Tone> = { correct: "yes", wrong: "no", refused: "error", unknown: "unknown" };

interface RulesProps {
  task: TaskBrief;

  /** How many operators the answer has. */
  used?: number | undefined;
  /** Those that differ from the defaults, in words. */
  target?: string;
}

export function Rules({ task, used, target }: RulesProps) {
  const { signatures, operators, max_operators: most, max_constant: constant, form } = task;
  return (
    <p class="rules">
      {signatures.map((signature) => (
        <code key={signature}>{signature}</code>
      ))}
      {operators && <span>Allowed: {operators.length > 0 ? <code>{operators.join(" ")}</code> : "no operator"}</span>}
      {most !== undefined && (
        <span>
          At most {counted(most, "operator")}
          {used !== undefined && ` (you use ${used})`}
        </span>
      )}
      {constant !== undefined && <span>Constants up to {constant}</span>}
      {form && <span>In {form.toUpperCase()}</span>}
      {target && <span>{target}</span>}
    </p>
  );
}

function Feedback({ grade, pointer }: { grade: TaskGrade; pointer: Pointer }) {
  const { error, fault, undecided, verdict, explanation, model, witness } = grade;
  const sentences = error ? [error.message, error.help] : [verdict, explanation, fault?.help];
  const { start, end = start, within } = error ?? fault ?? undecided ?? {};
  const input = witness ? onOneLine(witness) : model && assignments(model);
  const place = error ?? fault ?? undecided;
  return (
    <p class="feedback">
      <Prose text={sentences.flatMap((text) => (text ? sentence(text) : [])).join(" ")} />{" "}
      {input && (
        <>
          Input: <code>{input}</code>{" "}
        </>
      )}
      {place && start !== undefined && end !== undefined && (
        <Quote place={{ start, end, within }} pointer={pointer}>
          Line {lineOf(place)}
        </Quote>
      )}
    </p>
  );
}

interface TasksProps {
  brief: Brief;
  /** The latest grade of each task by its name, with the text that got it. */
  graded: Record<string, [TaskGrade, source: string]>;
  source: string;
  pointer: Pointer;
}

function targetOf({ width, overflow }: TaskBrief): string {
  return settings({ width, overflow });
}

/** What all tasks have alike, which the bar says once. */
export function commonTarget({ tasks }: Brief): Options {
  const { width, overflow } = tasks[0] as TaskBrief;
  return tasks.every((task) => task.width === width && task.overflow === overflow)
    ? { width, overflow }
    : { width: undefined, overflow: undefined };
}

export function Tasks({ brief, graded, source, pointer }: TasksProps) {
  const common = settings(commonTarget(brief));
  return (
    <ol class="tasks" aria-label="Tasks">
      {brief.tasks.map((task) => {
        const { name = "", points = 0 } = task;
        const [grade, text] = (Object.hasOwn(graded, name) && graded[name]) || [];
        return (
          <li key={name} aria-busy={text !== source}>
            <Sign tone={grade ? tones[grade.result] : "plain"} />
            <div>
              <p>
                <b>{name}</b>
                <span class="points">
                  {grade?.points ?? 0} of {points}
                </span>
              </p>
              <Rules task={task} used={grade?.operators} target={targetOf(task) === common ? "" : targetOf(task)} />
              {grade && <Feedback {...{ grade, pointer }} />}
            </div>
          </li>
        );
      })}
    </ol>
  );
}
