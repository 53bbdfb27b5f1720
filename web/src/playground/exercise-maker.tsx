// Turns the functions or the logic in the editor into an exercise: its claim to edit, the element to try, and the forms to copy.
import { createElement } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { adopt, sheetOf } from "../element/sheet";
import type { Report } from "../generated/types";
import type { Link } from "../share/link";
import { projectOf } from "../share/project";
import { keepClaim, recallClaim } from "../storage/claims";
import { download } from "../views/download";
import type { Editor } from "../views/editor";
import { useJob } from "../views/job";
import { Source } from "../views/source";
import { Verdict } from "../views/verdict";
import { askAbout } from "./asking";
import style from "./exercise-maker.css" with { type: "text" };
import { SnippetList } from "./snippets";

const TYPING_PAUSE_MS = 300;

adopt(document, sheetOf(style, { isEmbedded: false }));

/** The very element that students get. */
function Trial({ exercise, reference }: { exercise: Link; reference: string }) {
  const element = useRef<HTMLElement & { source: string }>(null);
  // An answer may not assume, and has no need to.
  const tryReference = () =>
    Object.assign(element.current ?? {}, { source: reference.replace(/\bassume\s*\([^;]*;/g, "") });
  useEffect(() => {
    tryReference();
    if (customElements.get("bit-proof")) return;
    document.head.append(Object.assign(document.createElement("script"), { src: "element.js" }));
  }, []);
  const { files, define, unroll } = exercise.options;
  const theme = document.documentElement.dataset.theme;
  return (
    <section aria-labelledby="maker-trial">
      <div class="maker-head">
        <h3 id="maker-trial">Try answers, as a student would</h3>
        <button type="button" onClick={tryReference}>
          Try the reference
        </button>
      </div>
      {createElement(
        "bit-proof",
        { id: "exercise", ref: element, theme, unroll, define: define?.join(";") },
        <pre data-claim hidden>
          {exercise.claim}
        </pre>,
        Object.entries(files ?? {}).map(([name, text]) => (
          <pre key={name} data-file={name} hidden>
            {text}
          </pre>
        )),
      )}
    </section>
  );
}

export function ExerciseMaker({ work }: { work: Link }) {
  const options = { ...projectOf(work), name: undefined, with: undefined, unroll: work.options.unroll };
  const [claim, setClaim] = useState(() => recallClaim(work.source));
  const [isUnsaved, setUnsaved] = useState(false);
  const [wish, setWish] = useState(claim === undefined ? { puzzle: false } : undefined);
  const edit = (text: string) => {
    setClaim(text);
    setUnsaved(!keepClaim(work.source, text));
  };
  const drafting = useJob(
    async (watch) => {
      const puzzle = wish?.puzzle ?? false;
      const draft =
        work.options.format === "logic"
          ? `#pragma bitproof format logic\n${puzzle ? "#pragma bitproof form cnf\n" : ""}${work.source}`
          : await askAbout<string | Report>(work, { question: "draft", puzzle }, watch);
      if (typeof draft !== "string") return draft;
      if (!watch.signal.aborted) edit(draft);
      return undefined;
    },
    [wish],
    { paused: !wish },
  );
  const vetting = useJob(
    async (watch) => ({ claim, report: await askAbout({ source: claim ?? "", options }, { question: "vet" }, watch) }),
    [claim],
    { paused: claim === undefined, delay: TYPING_PAUSE_MS },
  );
  const editor = useRef<Editor>(null);
  const failure = drafting.failure ?? vetting.failure;
  const refusal = drafting.current && <Verdict report={drafting.current} />;
  if (claim === undefined) return <div role="status">{failure ?? refusal ?? "Writing the exercise…"}</div>;

  const report = vetting.current?.report;
  const exercise = { source: "", claim: vetting.latest?.claim, options };
  const pointer = editor.current ?? undefined;
  return (
    <div class="maker">
      <section aria-labelledby="maker-claim">
        <div class="maker-head">
          <h3 id="maker-claim">The hidden claim</h3>
          <button type="button" onClick={() => setWish({ puzzle: false })}>
            Draft again
          </button>
          <button type="button" onClick={() => setWish({ puzzle: true })}>
            Draft as a puzzle
          </button>
        </div>
        <Source
          {...{ editor, report }}
          text={claim}
          label="Claim"
          format="c"
          wantsAids
          fault={undefined}
          onChange={edit}
        />
        <div role="status">
          {failure ?? refusal ?? (report?.error && <Verdict {...{ report, pointer }} />)}
          {isUnsaved && "This browser does not keep the claim. Save it before you close this."}
        </div>
        <p class="hint">
          Change a task's points, or add <a href="manual/homework.html#rules">rules</a> such as{" "}
          <code>#pragma bitproof max-operators 8</code>. To mark the files that students hand in, run{" "}
          <code>bitproof grade exercise.c FILE...</code>{" "}
          <button type="button" onClick={() => download("exercise.c", `${claim}\n`)}>
            Save exercise.c
          </button>
        </p>
      </section>
      {exercise.claim !== undefined && <Trial exercise={exercise} reference={work.source} />}
      {vetting.latest && !vetting.latest.report.error && (
        <section class="maker-forms" aria-label="Copy it">
          <SnippetList work={exercise} />
        </section>
      )}
    </div>
  );
}
