// The four questions side by side, each with its answer. Choosing one asks it in full.
import { type Answer, type Format, type Mode, optionChoices, type Report } from "../../generated/types";
import type { Link } from "../../share/link";
import { SIDE_TIMEOUT } from "../../share/request";
import { useJob } from "../../views/job";
import { Sign } from "../../views/verdict";
import { askAbout, modeQuestions } from "../asking";
import type { Actions } from "../session";

interface StripProps {
  work: Link;
  actions: Actions;
  format: Format;
  report: Report | undefined;
  /** The question that the checker chose last, for work that names none. */
  fallback: Mode | undefined;
}

export function Strip({ work, actions, format, report, fallback }: StripProps) {
  // A line to reach takes the place of all four.
  const { reach } = work.options;
  const asked = reach ? undefined : (work.options.mode ?? fallback);
  // Logic is never undefined.
  const modes = optionChoices.mode.slice(0, format === "c" ? undefined : 2);
  const others = useJob(
    async ({ signal }) => {
      const answers: Partial<Record<Mode, Answer>> = {};
      for (const mode of modes) {
        const options = { signal, mode, reach: null, timeout: SIDE_TIMEOUT, certify: false };
        answers[mode] = (
          mode === report?.mode && !reach ? report : await askAbout(work, { question: "check" }, options)
        ).answer;
      }
      return answers;
    },
    [work.source, format, JSON.stringify({ ...work.options, mode: undefined })],
    { paused: report?.answer === undefined },
  );
  return (
    <fieldset class="strip">
      <legend class="unseen">Question</legend>
      {modes.map((mode) => {
        const answer = (mode === asked && report?.answer) || others.current?.[mode];
        return (
          <label key={mode} data-mode={mode}>
            <input
              type="radio"
              name="mode"
              checked={mode === asked}
              onChange={() => actions.setOptions(reach ? { mode, reach: null } : { mode })}
            />
            <span>{modeQuestions[mode]}</span>{" "}
            <b class={answer ?? ""}>
              {answer && <Sign tone={answer} />}
              {answer ?? "–"}
            </b>
          </label>
        );
      })}
    </fieldset>
  );
}
