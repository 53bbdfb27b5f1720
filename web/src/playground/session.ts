// The page's state is one value, which the address, the history entry and the draft all follow.
//
// Opening an example, a file or a link makes a history entry and changes no draft. The first change to what was
// opened makes another entry, which further changes replace. Once the text is edited, the work is a new draft.
// Replacing the whole text begins another draft, in another entry.
import { useEffect, useState } from "preact/hooks";
import type { Format } from "../generated/types";
import type { Viewing } from "../share/fields";
import type { Link } from "../share/link";
import type { Side } from "../share/request";
import { type Draft, newId, saveEdit } from "../storage/drafts";
import { type Session, type Settings, withFile, withProject, withSettings, withText } from "./editing";
import {
  addressOf,
  currentEntryId,
  isLong,
  opened,
  resumed,
  sessionInAddress,
  sessionInEntry,
  writeEntry,
} from "./history";

/** Safari refuses more than 100 changes of address in 10 s. */
const PAUSE_MS = 250;

class Store {
  session: Session | undefined;
  listener = () => {};
  /** Drafts whose last text the browser would not store, so that only this tab's history has it. */
  readonly unsaved = new Set<string>();
  #entry = newId();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts changes, so that slow encoding or decoding cannot undo a later one. */
  #changes = 0;
  /** Whether the current history entry still shows what was opened. */
  #isAsOpened = true;
  /** The draft's work as this tab last read or saved it. */
  #base: Link | undefined;
  #needsSaving = false;

  async load(): Promise<void> {
    this.save();
    clearTimeout(this.#timer);
    const change = ++this.#changes;
    const revisited = sessionInEntry();
    const session = revisited ?? (await sessionInAddress());
    if (change !== this.#changes) return;
    this.#entry = currentEntryId() ?? newId();
    this.#begin(session);
    if (session.problem) return;
    this.#write("replaceState");
    if (revisited || location.hash === "") void this.#publish();
  }

  open(session: Session): void {
    this.#endEntry();
    this.#begin({ view: this.session?.view, ...session });
    this.#push();
    void this.#publish();
  }

  change(edit: (session: Session) => Session): void {
    const before = this.session as Session;
    const after = { ...edit(before), view: before.view, step: undefined, input: undefined, problem: undefined };
    const isOtherDraft = after.draft !== before.draft;
    const isStep = this.#isAsOpened || (isOtherDraft && before.draft !== undefined);
    if (isStep) this.#endEntry();
    if (isOtherDraft) this.#base = after.work;
    this.#isAsOpened = false;
    this.#show(after);
    if (isStep) this.#push();
    this.#needsSaving = true;
    if (!isLong(after.work)) this.save();
    this.#publishSoon();
  }

  /** Another tab, or another step of a run, is no entry in the history. */
  look(change: Viewing): void {
    const session = this.session as Session;
    if (Object.entries(change).every(([name, value]) => session[name as keyof Viewing] === value)) return;
    this.#show({ ...session, ...change });
    if (!this.session?.problem) this.#publishSoon();
  }

  #publishSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.save();
      void this.#publish();
    }, PAUSE_MS);
  }

  /** Keeps the last change: in its draft, or failing that in the history entry. */
  save(): void {
    if (!this.#needsSaving) return;
    this.#needsSaving = false;
    const session = this.session as Session;
    const { work, draft } = session;
    if (draft !== undefined) {
      const { id, outcome } = saveEdit({ id: draft, work, entry: this.#entry }, this.#base ?? work);
      const isUnsaved = outcome === "refused";
      this.unsaved.delete(draft);
      if (isUnsaved) this.unsaved.add(id);
      this.#show({ ...session, draft: id, isUnsaved });
      if (outcome === "saved") {
        this.#base = work;
        return;
      }
    }
    // After Back or Forward, the browser is at another entry before the page hears of it.
    if (currentEntryId() === this.#entry) this.#write("replaceState");
  }

  #begin(session: Session): void {
    this.#base = session.work;
    this.#isAsOpened = session.draft === undefined;
    this.#show(session);
  }

  #endEntry(): void {
    this.save();
    clearTimeout(this.#timer);
    if (!this.session?.problem) this.#write("replaceState");
  }

  #push(): void {
    this.#entry = newId();
    this.#write("pushState");
  }

  #show(session: Session): void {
    this.#changes++;
    this.session = session;
    this.listener();
  }

  #write(method: "pushState" | "replaceState", address?: string): void {
    writeEntry(method, this.#entry, this.session as Session, address);
  }

  async #publish(): Promise<void> {
    const change = this.#changes;
    const address = await addressOf(this.session as Session);
    if (change === this.#changes) this.#write("replaceState", address);
  }
}

export interface Actions {
  /** Shows other work, as a step that Back undoes. */
  open(work: Link): void;
  /** Opens a file as one side of the comparison. `format` is what its name promises. */
  openSide(side: Side, text: string, format: Format | undefined): void;
  /** As `open`, for files that the visitor brought. */
  openProject(work: Link): void;
  /** `isLoss` says that the text of a file goes. */
  editFiles(edit: (work: Link) => Link, isLoss?: boolean): void;
  resume(draft: Draft): void;
  /** `isReplacement` says that nothing is left of the old text. */
  setText(side: Side, text: string, isReplacement: boolean): void;
  choose(change: Partial<Settings>): void;
  setOptions(change: Link["options"]): void;
  show(change: Viewing): void;
}

export function useSession(): [Session | undefined, Actions] {
  const [store] = useState(() => new Store());
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    store.listener = () => setSession(store.session);
    addEventListener("popstate", () => store.load());
    addEventListener("pagehide", () => store.save());
    // A phone may end a hidden tab with no further event.
    document.addEventListener("visibilitychange", () => store.save());
    addEventListener("beforeunload", (event) => {
      store.save();
      if (store.session?.isUnsaved || store.unsaved.size > 0) event.preventDefault();
    });
    void store.load();
  }, []);
  const [actions] = useState<Actions>({
    open: (work) => store.open(opened(work, store.session)),
    openSide: (...file) => store.open(withFile(store.session as Session, ...file)),
    openProject: (work) => store.open({ work, hasOwnFiles: true }),
    editFiles: (edit, isLoss = false) => store.change((session) => withProject(session, edit(session.work), isLoss)),
    resume: (draft) => store.open(resumed(draft)),
    setText: (...edit) => store.change((session) => withText(session, ...edit)),
    choose: (change) => store.change((session) => withSettings(session, change)),
    setOptions: (options) => store.change((session) => withSettings(session, { options })),
    show: (change) => store.look(change),
  });
  return [session, actions];
}
