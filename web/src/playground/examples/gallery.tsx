import type { Link } from "../../share/link";
import { Prose, shortened } from "../../views/prose";
import type { Actions, Session } from "../session";
import { drafts } from "../storage";
import { groups } from "./all";

export function Gallery({ actions, onDone }: { actions: Actions; onDone(): void }) {
  const own = drafts();
  const then = (act: () => void) => () => {
    act();
    onDone();
  };
  return (
    <div class="gallery">
      {own.length > 0 && (
        <section aria-label="Your drafts">
          <h3>Your drafts</h3>
          {own.map((draft) => (
            <button key={draft.id} type="button" onClick={then(() => actions.resume(draft))}>
              <code>{shortened(draft.work.source.slice(0, 400), 70)}</code>
            </button>
          ))}
        </section>
      )}
      {Object.entries(groups).map(([name, examples]) => (
        <section key={name} aria-label={name}>
          <h3>{name}</h3>
          {examples.map(({ title, note, work }) => (
            <button key={title} type="button" onClick={then(() => actions.open(work))}>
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

function isSameText(a: Link, b: Link): boolean {
  return a.source === b.source && a.other === b.other;
}

/** Under the editor: what an unedited example shows, and the way back to the visitor's own draft. */
export function Caption({ session, actions }: { session: Session; actions: Actions }) {
  if (session.draft !== undefined) return null;
  const all = Object.values(groups).flat();
  const index = all.findIndex(({ work }) => isSameText(work, session.work));
  const [example, next] = [all[index], all[(index + 1) % all.length]];
  const draft = drafts().find(({ work }) => !isSameText(work, session.work));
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
