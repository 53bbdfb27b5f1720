import { useMemo } from "preact/hooks";
import { isSameContent } from "../../share/project";
import { drafts } from "../../storage/drafts";
import { Prose } from "../../views/prose";
import type { Session } from "../editing";
import type { Actions } from "../session";
import { groups } from "./all";
import { Drafts } from "./drafts";

export function Gallery({ actions, onDone }: { actions: Actions; onDone(): void }) {
  const then = (act: () => void) => {
    act();
    onDone();
  };
  return (
    <div class="gallery">
      <Drafts onOpen={(draft) => then(() => actions.resume(draft))} />
      {Object.entries(groups).map(([name, examples]) => (
        <section key={name} aria-label={name}>
          <h3>{name}</h3>
          {examples.map(({ title, note, work }) => (
            <button key={title} type="button" onClick={() => then(() => actions.open(work))}>
              <b>{title}</b>{" "}
              <span>
                <Prose text={note} />
              </span>
            </button>
          ))}
        </section>
      ))}
    </div>
  );
}

/** Under the editor: what an unedited example shows, and the way back to the visitor's own draft. */
export function Caption({ session, actions }: { session: Session; actions: Actions }) {
  const own = useMemo(() => (session.draft === undefined ? drafts() : []), [session]);
  if (session.draft !== undefined) return null;
  const all = Object.values(groups).flat();
  const index = all.findIndex(({ work }) => isSameContent(work, session.work));
  const [example, next] = [all[index], all[(index + 1) % all.length]];
  const draft = own.find(({ work }) => !isSameContent(work, session.work));
  if (!example && !draft) return null;
  return (
    <div class="caption">
      <p>
        {example && (
          <>
            <b>{example.title}</b> <Prose text={example.note} />
          </>
        )}
      </p>
      {draft && (
        <button type="button" class="quiet" onClick={() => actions.resume(draft)}>
          Back to your draft
        </button>
      )}
      {example && next && (
        <button type="button" class="quiet" onClick={() => actions.open(next.work)}>
          Next example →
        </button>
      )}
    </div>
  );
}
