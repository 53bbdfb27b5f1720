// Which lines a run can come to: those that none does are faded, and of any other one can ask how.
import type { RefObject } from "preact";
import { useEffect } from "preact/hooks";
import type { Place, Report } from "../generated/types";
import type { Link } from "../share/link";
import { taskOf } from "../share/request";
import type { Editor, Range } from "../views/editor";
import { useJob } from "../views/job";
import { askAbout } from "./asking";
import type { Actions } from "./session";

/** Typing comes first. */
const PAUSE_MS = 600;

interface ReachProps {
  work: Link;
  actions: Actions;
  report: Report | undefined;
  editor: RefObject<Editor | null>;
  selection: Range | undefined;
}

export function Reach({ work, actions, report, editor, selection }: ReachProps) {
  const hasBranches = /\b(if|for|while|switch|goto)\b/.test(work.source) && work.source.trim().includes("\n");
  const applies = hasBranches && taskOf(work) === "check" && report?.format === "c";
  const { current } = useJob(
    ({ signal }) => askAbout<Place[] | Report>(work, { question: "unreached" }, { signal }),
    [work],
    { paused: !applies, delay: PAUSE_MS },
  );
  useEffect(() => editor.current?.dim(Array.isArray(current) ? current : []), [current]);

  const line = work.source.slice(0, selection?.start).split("\n").length;
  const hasStatement = /^(?!\s*(#|\/[/*]|\*|$)).*[;()]/.test(work.source.split("\n")[line - 1] ?? "");
  if (!applies || !selection || !hasStatement) return null;
  const isAsked = work.options.reach === line;
  return (
    <button type="button" class="reach" onClick={() => actions.setOptions({ reach: isAsked ? null : line })}>
      {isAsked ? "Back to the check" : `Line ${line}: How do I get here?`}
    </button>
  );
}
