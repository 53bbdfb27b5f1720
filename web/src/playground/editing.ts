// What an edit does to the work. The question and the options that came with a text leave with it.
import type { Format } from "../generated/types";
import { isSameText, type Link, type Viewing } from "../share/fields";
import { filesOf, projectOf } from "../share/project";
import { questionOf, type Side, sidesOf } from "../share/request";
import { newId } from "../storage/drafts";

/** All of the work but its texts. */
export type Settings = Omit<Link, Side>;

type Formats = Partial<Record<Side, Format | null>>;

interface Version {
  work: Link;
  /** The draft that the work is, if its text has been edited. */
  draft?: string;
  /** The settings that the visitor made since the work was opened. */
  chosen?: Settings;
  /** The format that came with each text, as by its file's name. Absent while the work's own option says it. */
  formats?: Formats;
  /** The visitor opened its files, which did not come with a link or an example. */
  hasOwnFiles?: boolean;
}

/** What is in view is no part of the work, whose change would start a check. */
export interface Session extends Version, Viewing {
  /** What there was before the whole text was replaced. */
  replaced?: Version;
  /** Why the link in the address bar did not open. */
  problem?: string;
  /** The browser would not store the draft as it is now. */
  isUnsaved?: boolean;
}

const NONE: Settings = { options: {} };

function merged<Whole extends Settings>(whole: Whole, change: Partial<Settings>): Whole {
  return { ...whole, ...change, options: { ...whole.options, ...change.options } };
}

function formatsOf({ work, formats }: Session): Formats {
  return formats ?? Object.fromEntries(sidesOf(work).map((side) => [side, work.options.format]));
}

/** The checker takes one format for both texts of a comparison, so theirs count only if they agree. */
function withFormats(session: Session, formats: Formats): Session {
  const { work, chosen } = session;
  const isAgreed = sidesOf(work).every((side) => formats[side] === formats.source);
  const format = chosen?.options.format ?? (isAgreed ? formats.source : undefined);
  return { ...session, formats, work: merged(work, { options: { format } }) };
}

export function withSettings({ replaced: _, ...session }: Session, change: Partial<Settings>): Session {
  const changed = { ...session, work: merged(session.work, change), chosen: merged(session.chosen ?? NONE, change) };
  return withFormats(changed, change.options?.format === undefined ? formatsOf(session) : {});
}

/** Such C is asked whether it is defined. Comments and directives may follow its last brace. */
function endsInFunction(source: string): boolean {
  return source
    .replace(/\/\*[\s\S]*?(\*\/|(?![\s\S]))|\/\/.*|^[ \t]*#.*/gm, "")
    .trimEnd()
    .endsWith("}");
}

/** The visitor's own settings stay for new text, except those that were about the old text. */
function carriedOver({ work, chosen = NONE }: Session, source: string): Settings {
  const { function: _, reach: _line, name: _name, files: _files, with: _units, mode, ...options } = chosen.options;
  // The two texts of a comparison are replaced one at a time.
  const question = questionOf(work) === "equiv" ? "equiv" : chosen.question;
  return { ...chosen, question, options: endsInFunction(source) ? options : { ...options, mode } };
}

/** `isReplacement` says that the edit left nothing of the old text. */
export function withText(session: Session, side: Side, text: string, isReplacement: boolean): Session {
  const { work, draft, chosen, formats, hasOwnFiles, replaced } = session;
  const edited = { ...work, [side]: text };
  const old = (work[side] ?? "").trim();
  const followsClearing = old === "" && replaced !== undefined;
  const isNewText = followsClearing || (isReplacement && old !== "" && old !== text.trim());
  if (!isNewText) return { ...session, work: edited, draft: draft ?? newId() };
  // Undo, or cut and paste.
  if (replaced && isSameText(edited, replaced.work)) return replaced;

  const settings = carriedOver(session, edited.source);
  // The visitor's own files stay, as their text does. Those of an example leave with it.
  const keepsFiles = filesOf(work).length > 0 && (hasOwnFiles || draft !== undefined);
  const texts = { source: edited.source, other: edited.other };
  return {
    work: merged({ ...settings, ...texts }, { options: keepsFiles ? projectOf(work) : {} }),
    // The old draft stays, unless it was deleted down to its last character.
    draft: draft === undefined || old.length > 1 ? newId() : draft,
    chosen: settings,
    formats: { ...formatsOf(session), [side]: undefined },
    replaced: followsClearing ? replaced : { work, draft, chosen, formats, hasOwnFiles },
  };
}

/** An edit of the other files. If it `isLoss`, the old work stays a draft and another begins. */
export function withProject({ replaced: _, ...session }: Session, work: Link, isLoss: boolean): Session {
  return { ...session, work, draft: isLoss ? newId() : (session.draft ?? newId()) };
}

/** A file takes the place of one text. Like all that is opened, it is no draft. */
export function withFile(session: Session, side: Side, text: string, format: Format | undefined): Session {
  const { work, chosen } = withText(session, side, text, true);
  return withFormats({ work, chosen, hasOwnFiles: true }, { ...formatsOf(session), [side]: format });
}
