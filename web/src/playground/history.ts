// The session in the browser's history: the current entry holds all of it, and the address holds its link.
import { decodeLink, encodeLink, type Link } from "../share/link";
import { textsOf } from "../share/project";
import { inEffect, inView } from "../share/request";
import { type Draft, drafts } from "../storage/drafts";
import type { Session } from "./editing";
import { firstExample } from "./examples/first";

/** A longer text would stall the page if it were stored at each key, or compressed into the address. */
const MAX_SHORT_CHARACTERS = 100_000;

/** Entries of version 0.1.0 have no `id` and no `time`. */
interface Entry extends Session {
  id?: string;
  time?: number;
}

export function isLong(work: Link): boolean {
  return textsOf(work).reduce((sum, text) => sum + text.length, 0) > MAX_SHORT_CHARACTERS;
}

/** Work that names no view leaves the `earlier` one open. */
export function opened({ view, step, input, ...work }: Link, earlier?: Session): Session {
  return { work, step, input, view: view?.slice(0, 1) ?? earlier?.view };
}

export function resumed({ work, id }: Draft): Session {
  return { work, draft: id };
}

export function currentEntryId(): string | undefined {
  return (history.state as Entry | null)?.id;
}

/** Nothing on the first visit to an entry. */
export function sessionInEntry(): Session | undefined {
  if (!history.state?.work) return undefined;
  const { id, time = 0, ...session }: Entry = history.state;
  // A draft is saved at each key, and its entry only at a pause.
  const newer = drafts().find((draft) => id !== undefined && draft.entry === id && draft.time >= time);
  return newer ? { chosen: session.chosen, view: session.view, ...resumed(newer) } : session;
}

export async function sessionInAddress(): Promise<Session> {
  try {
    const work = await decodeLink(location.hash);
    if (work?.claim !== undefined) location.replace(`embed.html${location.hash}`);
    if (work) return opened(work);
    const [latest] = drafts();
    return latest ? resumed(latest) : { work: firstExample.work };
  } catch (error) {
    // An empty editor, so that no other formula's verdict can be taken for the link's.
    return { work: { source: "", options: {} }, problem: (error as Error).message };
  }
}

export async function addressOf(session: Session): Promise<string> {
  const link = { ...inEffect(session.work), ...inView(session) };
  return isLong(link) ? location.pathname + location.search : `#${await encodeLink(link)}`;
}

export function writeEntry(method: "pushState" | "replaceState", id: string, session: Session, address?: string): void {
  const { work, view, step, input, draft, chosen, formats, hasOwnFiles, isUnsaved } = session;
  try {
    history[method](
      { id, time: Date.now(), work, view, step, input, draft, chosen, formats, hasOwnFiles, isUnsaved } satisfies Entry,
      "",
      address,
    );
  } catch {
    // A sandbox, or an entry past the browser's limit.
  }
}
