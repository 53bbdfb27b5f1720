// What adding, renaming and closing a file do to the work.
import type { Link } from "../share/link";
import { type File, filesOf, isUnit, mainName, textsOf } from "../share/project";

function withFiles(work: Link, files: File[], units: string[]): Link {
  const linked = files.map(([name]) => name).filter((name) => units.includes(name));
  return { ...work, options: { ...work.options, files: Object.fromEntries(files), with: linked } };
}

function unitsOf({ options }: Link): string[] {
  return options.with ?? [];
}

export function hasFile(work: Link, name: string): boolean {
  return name === mainName(work) || filesOf(work).some(([own]) => own === name);
}

/** Sets the text of a file, which is added if it is new. */
export function withContent(work: Link, [name, text]: File, isLinked = isUnit(name)): Link {
  if (name === mainName(work)) return { ...work, source: text };
  const added = isLinked && !hasFile(work, name) ? [name] : [];
  return withFiles(work, [...new Map(filesOf(work)).set(name, text)], [...unitsOf(work), ...added]);
}

export function without(work: Link, name: string): Link {
  const others = filesOf(work).filter(([own]) => own !== name);
  return withFiles(work, others, unitsOf(work));
}

export function renamed(work: Link, from: string, to: string): Link {
  if (from === mainName(work)) return { ...work, options: { ...work.options, name: to } };
  const files = filesOf(work).map(([name, text]): File => [name === from ? to : name, text]);
  return withFiles(work, files, [...unitsOf(work), ...(isUnit(to) ? [to] : [])]);
}

/** Makes another file the main one. What was chosen in the old one's text does not apply to it. */
export function withMain(work: Link, name: string): Link {
  const [old, source = ""] = [mainName(work), new Map(filesOf(work)).get(name)];
  const files = filesOf(work).map((file): File => (file[0] === name ? [old, work.source] : file));
  const swapped = { ...work, source, options: { ...work.options, name, function: null, reach: null } };
  return withFiles(swapped, files, [...unitsOf(work), ...(isUnit(old) ? [old] : [])]);
}

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"/gm;

/** The paths in the `#include "..."` lines of some texts. */
export function includedBy(texts: string[]): string[] {
  return texts.flatMap((text) => [...text.matchAll(INCLUDE)].map((match) => match[1] as string));
}

/** The name for a new file: that of a header which is included and missing, if there is one. */
export function freeName(work: Link): string {
  const numbered = filesOf(work).map((_, at) => `file${at + 2}.h`);
  const names = [...includedBy(textsOf(work)), "file.h", ...numbered, "another.h"];
  return names.find((name) => !hasFile(work, name)) as string;
}
