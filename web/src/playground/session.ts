// The page's state is one value, and the address bar is that value.
//
// Opening an example, a file or a link makes a history entry and changes no draft. The first change to what was
// opened makes another entry, which further changes replace. Once the text is edited, the work is a new draft.
import { useEffect, useState } from "preact/hooks";
import { decodeLink, encodeLink, type Link } from "../share/link";
import { firstExample } from "./examples/first";
import { type Draft, drafts, saveDraft } from "./storage";

/** Safari refuses more than 100 changes of address in 10 s. */
const SAVE_DELAY_MS = 250;
/** Longer texts are kept only in the history entry, as storing them at each edit would stall the page. */
const MAX_STORED_CHARACTERS = 100_000;

export interface Session {
  work: Link;
  /** The draft that the work is, if it has been edited. */
  draft?: string;
  /** Why the link in the address bar did not open. */
  problem?: string;
}

/** What a history entry holds beside its address. */
type Entry = Partial<Pick<Session, "work" | "draft">> | null;

function newDraftId(): string {
  return Math.random().toString(36).slice(2);
}

function isStorable({ source, other = "" }: Link): boolean {
  return source.length + other.length <= MAX_STORED_CHARACTERS;
}

function resumed(): Session {
  const [draft] = drafts();
  return draft ? { work: draft.work, draft: draft.id } : { work: firstExample.work };
}

async function sessionInAddress(): Promise<Session> {
  const entry: Entry = history.state;
  if (entry?.work) return { work: entry.work, draft: entry.draft };
  try {
    const work = await decodeLink(location.hash);
    if (work?.claim !== undefined) location.replace(`embed.html${location.hash}`);
    return work ? { work } : resumed();
  } catch (error) {
    // An empty editor, so that no other formula's verdict can be taken for the link's.
    return { work: { source: "", options: {} }, problem: (error as Error).message };
  }
}

class Store {
  session: Session | undefined;
  listener = () => {};
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Counts changes, so that slow encoding or decoding cannot undo a later one. */
  #changes = 0;
  /** Whether the current history entry still shows what was opened. */
  #isAsOpened = true;

  async load(): Promise<void> {
    this.flush();
    const change = ++this.#changes;
    const session = await sessionInAddress();
    if (change !== this.#changes) return;
    this.#show(session);
    this.#isAsOpened = session.draft === undefined;
    if (!session.problem) this.#write("replaceState");
  }

  open(work: Link, draft?: string): void {
    this.flush();
    if (this.session && !this.session.problem) this.#write("replaceState");
    this.#show({ work, draft });
    this.#isAsOpened = draft === undefined;
    this.#write("pushState");
    void this.#publish();
  }

  edit(change: Partial<Link>): void {
    const { work, draft } = this.session as Session;
    const isOfText = "source" in change || "other" in change;
    this.#show({ work: { ...work, ...change }, draft: draft ?? (isOfText ? newDraftId() : undefined) });
    if (this.#isAsOpened) this.#write("pushState");
    this.#isAsOpened = false;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.flush();
      void this.#publish();
    }, SAVE_DELAY_MS);
  }

  /** Saves an edit that was waiting for a pause in the typing. */
  flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const { work, draft } = this.session as Session;
    if (draft !== undefined && isStorable(work)) saveDraft({ id: draft, work });
  }

  leave(): void {
    if (this.#timer !== undefined) this.#write("replaceState");
    this.flush();
  }

  #show(session: Session): void {
    this.#changes++;
    this.session = session;
    this.listener();
  }

  #write(method: "pushState" | "replaceState", address?: string): void {
    const { work, draft } = this.session as Session;
    try {
      history[method]({ work, draft } satisfies Entry, "", address);
    } catch {
      // A sandbox, or an entry past the browser's limit.
    }
  }

  async #publish(): Promise<void> {
    const change = this.#changes;
    const { work } = this.session as Session;
    const address = isStorable(work) ? `#${await encodeLink(work)}` : location.pathname + location.search;
    if (change === this.#changes) this.#write("replaceState", address);
  }
}

export interface Actions {
  /** Shows other work, as a step that Back undoes. */
  open(work: Link): void;
  resume(draft: Draft): void;
  edit(change: Partial<Link>): void;
  setOptions(change: Link["options"]): void;
}

export function useSession(): [Session | undefined, Actions] {
  const [store] = useState(() => new Store());
  const [session, setSession] = useState<Session>();
  useEffect(() => {
    store.listener = () => setSession(store.session);
    addEventListener("popstate", () => store.load());
    addEventListener("pagehide", () => store.leave());
    void store.load();
  }, []);
  const [actions] = useState<Actions>({
    open: (work) => store.open(work),
    resume: ({ work, id }) => store.open(work, id),
    edit: (change) => store.edit(change),
    setOptions: (change) => store.edit({ options: { ...store.session?.work.options, ...change } }),
  });
  return [session, actions];
}
