// Under the toolbar: the options that differ from the defaults, and the settings that left with the old text.
import { useRef } from "preact/hooks";
import { defaultOptions, type Mode } from "../generated/types";
import { changedOptions } from "../share/changes";
import type { Link } from "../share/link";
import { inEffect, questionOf } from "../share/request";
import { modeQuestions } from "./asking";
import type { Session } from "./editing";
import type { Actions } from "./session";
import { questionNames } from "./settings";

function settingsInWords(work: Link): string[] {
  const { options } = inEffect(work);
  const question = questionOf(work);
  const asked = question === "check" ? options.mode && modeQuestions[options.mode] : questionNames[question];
  return [...(asked ? [asked] : []), ...changedOptions(options).map(({ text }) => text)];
}

interface InForceProps {
  session: Session;
  actions: Actions;
  /** The question that the checker chose, for work that names none. */
  mode: Mode | undefined;
}

export function InForce({ session: { work, replaced }, actions, mode }: InForceProps) {
  const row = useRef<HTMLDivElement>(null);
  // The files have their tabs.
  const changed = changedOptions(inEffect(work).options).filter(({ name }) => name !== "files");
  const present = settingsInWords({ ...work, options: { ...work.options, mode: work.options.mode ?? mode } });
  const dropped = replaced ? settingsInWords(replaced.work).filter((text) => !present.includes(text)) : [];

  // Each button here goes when it is pressed.
  const press = (act: () => void) => () => {
    row.current?.focus();
    act();
  };
  const restore = ({ question, holes, form, order, options }: Link) =>
    actions.choose({ question, holes, form, order, options });
  return (
    <div class="in-force" ref={row} tabIndex={-1}>
      {changed.length > 0 && (
        <ul aria-label="Options that differ from the defaults">
          {changed.map(({ name, text }) => (
            <li key={name}>
              <button
                type="button"
                title="Go back to the default"
                aria-label={`Remove: ${text}`}
                onClick={press(() => actions.setOptions({ [name]: defaultOptions[name] }))}
              >
                {text} <span aria-hidden="true">×</span>
              </button>
            </li>
          ))}
        </ul>
      )}
      {replaced && dropped.length > 0 && (
        <p class="hint">
          New text starts afresh.{" "}
          <button type="button" class="quote" onClick={press(() => restore(replaced.work))}>
            Ask as before: {dropped.join(" · ")}
          </button>
        </p>
      )}
    </div>
  );
}
