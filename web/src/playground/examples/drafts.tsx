// The visitor's own drafts, at the head of the gallery.
import { useState } from "preact/hooks";
import { filesOf, textsOf } from "../../share/project";
import { type Draft, deleteDraft, drafts, saveDraft } from "../../storage/drafts";
import { shortened } from "../../views/prose";

/** More would push the examples out of sight. */
const SHOWN_AT_FIRST = 12;

/** A deleted draft keeps its place while the list is open, so that it can be brought back. */
function Card({ draft, onOpen }: { draft: Draft; onOpen(): void }) {
  const [isDeleted, setDeleted] = useState(false);
  const text = textsOf(draft.work).find((text) => text.trim()) ?? "";
  const title = shortened(text.trim().slice(0, 400), 70);
  const files = filesOf(draft.work).map(([name]) => name);
  const toggle = () => {
    if (!isDeleted) deleteDraft(draft.id);
    setDeleted(!isDeleted || !saveDraft(draft));
  };
  return (
    <div class="draft">
      <button type="button" disabled={isDeleted} onClick={onOpen}>
        <code>{title}</code>
        {files.length > 0 && <span>with {shortened(files.join(", "), 60)}</span>}
      </button>
      <button type="button" class="quiet" aria-label={`${isDeleted ? "Restore" : "Delete"} ${title}`} onClick={toggle}>
        {isDeleted ? "Restore" : "Delete"}
      </button>
    </div>
  );
}

export function Drafts({ onOpen }: { onOpen(draft: Draft): void }) {
  const [all] = useState(drafts);
  const [isWhole, setWhole] = useState(false);
  if (all.length === 0) return null;
  return (
    <section aria-label="Your drafts">
      <h3>Your drafts</h3>
      {(isWhole ? all : all.slice(0, SHOWN_AT_FIRST)).map((draft) => (
        <Card key={draft.id} draft={draft} onOpen={() => onOpen(draft)} />
      ))}
      {all.length > SHOWN_AT_FIRST && (
        <button type="button" class="quiet" onClick={() => setWhole(!isWhole)}>
          {isWhole ? "Show fewer" : `Show all ${all.length}`}
        </button>
      )}
    </section>
  );
}
