// Lays out the page and connects its parts: the work, the answer to it, and the stages between.
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Format } from "../generated/types";
import { isBlank as hasBlankText, inView, isFormula, type Side, sideOf, withPlainLineEnds } from "../share/request";
import type { Editor, Range } from "../views/editor";
import { FileTabs, useFiles } from "../views/files";
import { useJob, useStateOf } from "../views/job";
import { Source } from "../views/source";
import { Answer } from "./answer/answer";
import { useIsSlow } from "./answer/progress";
import { useWitness } from "./answer/witness-state";
import { answer, askAbout, findFaults, questionOf } from "./asking";
import { Dialog } from "./dialog";
import type { Session } from "./editing";
import { Header, OpenFile } from "./header";
import { InForce } from "./in-force";
import { lazy } from "./lazy";
import { Notices } from "./notices";
import { freeName, withContent } from "./project";
import { type Actions, useSession } from "./session";
import { Toolbar } from "./settings";
import { valueAt } from "./value-at";

const TYPING_PAUSE_MS = 90;
const HEAD_START_MS = 2000;

const Gallery = lazy(async () => (await import("./examples/gallery")).Gallery);
const Caption = lazy(async () => (await import("./examples/gallery")).Caption);
const Share = lazy(async () => (await import("./share")).Share);
const ExerciseMaker = lazy(async () => (await import("./exercise-maker")).ExerciseMaker);
const AllSettings = lazy(async () => (await import("./all-settings")).AllSettings);
const FileActions = lazy(async () => (await import("./file-actions")).FileActions);
const Reach = lazy(async () => (await import("./reach")).Reach);
const Stages = lazy(async () => (await import("./pipeline/stages")).Stages);

/** All that can wait is loaded once the first check has ended, or has had a head start since the checker was ready. */
function useHasBegun(isRunning: boolean, isCheckerReady: boolean): boolean {
  const [hasBegun, setBegun] = useState(false);
  useEffect(() => {
    if (isRunning && !isCheckerReady) return;
    const timer = setTimeout(() => setBegun(true), isRunning ? HEAD_START_MS : 0);
    return () => clearTimeout(timer);
  }, [isRunning, isCheckerReady]);
  return hasBegun;
}

function Playground({ session, actions }: { session: Session; actions: Actions }) {
  const work = useMemo(() => withPlainLineEnds(session.work), [session.work]);
  const isPair = questionOf(work) === "equiv";
  const isBlank = hasBlankText(work);
  const delay = session.draft === undefined ? 0 : TYPING_PAUSE_MS;
  const job = useJob((watch) => answer(work, watch), [work], { delay, paused: isBlank });
  const witness = useWitness(work, job.current, session.input);
  const isOwnInput = witness.model !== job.current?.model && witness.function === job.current?.function;
  useEffect(() => {
    if (job.current) actions.show({ input: isOwnInput ? witness.model : undefined });
  }, [witness.model, job.current]);
  const faults = useJob(({ signal }) => findFaults(work, job.current ?? {}, signal), [job.current], {
    paused: !job.current,
  });
  const isSlow = useIsSlow(job);
  const hasBegun = useHasBegun(job.isRunning, job.stage !== undefined);

  const [dialog, setDialog] = useState<"examples" | "share" | "options" | "exercise">();
  const close = () => setDialog(undefined);
  const [fileProblem, setFileProblem] = useStateOf<string | undefined>(work, undefined);
  const [selection, setSelection] = useStateOf<Range | undefined>(work.source, undefined);

  // An error does not say what the text was read as.
  const lastFormat = useRef<Format>("c");
  lastFormat.current = work.options.format ?? job.latest?.format ?? lastFormat.current;
  const format = lastFormat.current;

  const editors = { source: useRef<Editor>(null), other: useRef<Editor>(null) };
  const placed = sideOf(witness.shown ?? {});
  const files = useFiles(work, editors.source, editors[placed]);
  const { pointer } = files;
  const trouble = witness.shown?.error ?? witness.shown?.fault ?? faults.current?.source;

  const latest = useRef(work);
  latest.current = work;
  const open = async (chosen: File[], side?: Side) => {
    try {
      await (await import("./opening")).openFiles(chosen, isPair ? side : undefined, () => latest.current, actions);
    } catch (error) {
      setFileProblem((error as Error).message);
    }
  };

  const addFile = () => {
    const name = freeName(work);
    actions.editFiles((work) => withContent(work, [name, ""], false));
    files.enter(name);
  };

  const dropInto = (side: Side) => (event: DragEvent) => {
    const dropped = [...(event.dataTransfer?.files ?? [])];
    if (dropped.length === 0) return;
    event.preventDefault();
    // Or the editor would insert the file's text as well.
    event.stopPropagation();
    void open(dropped, side);
  };

  const otherFiles = files.visited.map(([name, text, editor]) => (
    <Source
      key={name}
      {...{ text, editor }}
      file={name}
      label={`Text of ${name}`}
      hidden={name !== files.shown}
      format="c"
      report={witness.shown}
      wantsAids
      fault={faults.current?.source}
      describe={(offset) => valueAt(witness.shown, offset, name)}
      onChange={(edited, isReplacement) =>
        actions.editFiles((work) => withContent(work, [name, edited]), isReplacement && text.trim().length > 1)
      }
      onSubmit={job.restart}
    />
  ));

  const pane = (side: Side, label: string, placeholder: string) => {
    const report = side === placed ? witness.shown : undefined;
    return (
      <div class="pane" onDropCapture={dropInto(side)}>
        {isPair && (
          <div class="pane-head">
            {label}
            <OpenFile label={`Open a file as ${label}`} onFiles={(chosen) => open(chosen, side)} />
          </div>
        )}
        <Source
          {...{ label, placeholder, format, report }}
          editor={editors[side]}
          text={work[side] ?? ""}
          hidden={side === "source" && files.shown !== undefined}
          wantsAids={hasBegun}
          fault={faults.current?.[side]}
          describe={(offset) => valueAt(report, offset)}
          onChange={(text, isReplacement) => actions.setText(side, text, isReplacement)}
          onSelect={isPair ? undefined : setSelection}
          onSubmit={job.restart}
        />
        {side === "source" && otherFiles}
      </div>
    );
  };

  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the Open button does the same by keyboard.
    <div class="app" onDragOver={(event) => event.preventDefault()} onDrop={dropInto("source")}>
      <Header
        onExamples={() => setDialog("examples")}
        onShare={() => setDialog("share")}
        onFiles={open}
        onAdd={format === "c" ? addFile : undefined}
      />
      <main>
        <Notices {...{ session, fileProblem, hasBegun }} />
        <div class="panels">
          <section class="panel source" aria-label="Source">
            <Toolbar {...{ work, actions }} isC={format === "c"} onMore={() => setDialog("options")} />
            <InForce {...{ session, actions }} mode={job.latest?.mode} />
            <FileTabs link={work} {...{ files, trouble }}>
              <FileActions {...{ work, actions, files }} />
            </FileTabs>
            <div class="panes">
              {isPair
                ? pane("source", "A", "A circuit, or a C function")
                : pane("source", "Source code", "Type a C expression or function, such as  x + 1 > x")}
              {isPair && pane("other", "B", "The one to compare it with")}
              {hasBegun && files.shown === undefined && (
                <Reach {...{ work, actions, selection }} report={job.current} editor={editors.source} />
              )}
            </div>
            {hasBegun && <Caption {...{ session, actions }} />}
          </section>
          <Answer {...{ work, actions, job, witness, pointer, isBlank, isSlow, format }} />
          <section class="panel stages" aria-label="How it was decided">
            {hasBegun && (
              <Stages
                {...{ work, askAbout, selection, format }}
                open={session.view?.[0]}
                onOpen={(view) => actions.show({ view: [view] })}
                step={session.step}
                onStep={(step) => actions.show({ step })}
                onOptions={actions.setOptions}
                pointer={isPair ? undefined : pointer}
                report={job.current}
                isWaiting={job.isRunning && !isSlow}
                witness={witness}
              />
            )}
          </section>
        </div>
      </main>
      {dialog === "examples" && (
        <Dialog title="Examples" wide onClose={close}>
          <Gallery actions={actions} onDone={close} />
        </Dialog>
      )}
      {dialog === "share" && (
        <Dialog title="Share" onClose={() => setDialog((open) => (open === "exercise" ? open : undefined))}>
          <Share
            work={{ ...work, ...inView(session) }}
            onExercise={isFormula(format) ? () => setDialog("exercise") : undefined}
          />
        </Dialog>
      )}
      {dialog === "exercise" && (
        <Dialog title="Make an exercise" wide onClose={close}>
          <ExerciseMaker work={work} />
        </Dialog>
      )}
      {dialog === "options" && (
        <Dialog title="Options" onClose={close}>
          <AllSettings {...{ work, actions }} />
        </Dialog>
      )}
    </div>
  );
}

export function App() {
  const [session, actions] = useSession();
  return session ? <Playground session={session} actions={actions} /> : null;
}
