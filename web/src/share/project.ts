/** A program of several files: the source is the main one, and the options hold the others. */

import type { Options } from "../generated/types";
import { isSameText, type Link } from "./fields";

export type File = [name: string, text: string];

export function filesOf({ options }: Link): File[] {
  return Object.entries(options.files ?? {}) as File[];
}

export function mainName({ options }: Link): string {
  return options.name ?? "main.c";
}

/** Whether a file of this name is linked with the main one. Any other is a header. */
export function isUnit(name: string): boolean {
  return /\.c$/i.test(name);
}

/** The options that say which files there are and how they are read. */
export function projectOf({ options }: Link): Options {
  const { name, files, with: units, include, define, undefine } = options;
  return { name, files, with: units, include, define, undefine };
}

/** All that was written. */
export function textsOf(link: Link): string[] {
  return [link.source, link.other ?? "", ...filesOf(link).map(([, text]) => text)];
}

export function isSameContent(a: Link, b: Link): boolean {
  const [own, others] = [filesOf(a), new Map(filesOf(b))];
  return isSameText(a, b) && own.length === others.size && own.every(([name, text]) => others.get(name) === text);
}
