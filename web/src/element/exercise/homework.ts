/** Grades the tasks of a homework side by side, and adds them up as `src/shell/exercise/grade.rs` does. */

import type { Brief, Grade, Mark } from "../../generated/types";
import type { Link } from "../../share/link";
import type { Watch } from "../../views/job";
import { askAbout } from "../site";

export type TaskGrade = NonNullable<Grade["tasks"]>[number];

function total(tasks: TaskGrade[]): Grade {
  const sum = (field: "points" | "max_points") =>
    tasks.reduce((sum, task) => sum + Math.round(100 * (task[field] ?? 0)), 0) / 100;
  const [points, max_points] = [sum("points"), sum("max_points")];
  const areAll = (...marks: Mark[]) => tasks.every(({ result }) => marks.includes(result));
  const correct = areAll("correct");
  const score = { correct, points, max_points, tasks, verdict: `Points: ${points} of ${max_points}.` };
  if (areAll("refused")) return { ...score, error: tasks[0]?.error };
  const reason = tasks.find((task) => task.reason)?.reason;
  return { ...score, reason, answer: correct ? "yes" : areAll("correct", "unknown") ? "unknown" : "no" };
}

/** A fault of the exercise gives its error, and no points. */
export async function gradeTasks(link: Link, brief: Brief, watch: Watch, onTask: (task: TaskGrade) => void) {
  const grades = await Promise.all(
    brief.tasks.map(async (_, task) => {
      const grade = await askAbout<Grade>(link, { question: "grade", task }, watch);
      if (!watch.signal.aborted) grade.tasks?.forEach(onTask);
      return grade;
    }),
  );
  return grades.find(({ tasks }) => !tasks) ?? total(grades.flatMap(({ tasks = [] }) => tasks));
}

/** A report that has the editor underline what is wrong in each task. */
export function asMarks({ tasks = [] }: Grade): Grade {
  const warnings = tasks.flatMap(({ error, fault, undecided, reason = "" }) => {
    const { start, end = 0 } = error ?? {};
    if (error && start !== undefined) return { message: error.message, place: { ...error, start, end, text: "" } };
    if (fault) return { message: fault.message, place: fault };
    return undecided ? { message: reason, place: undecided } : [];
  });
  return { warnings };
}
