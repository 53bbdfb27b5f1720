/** The named values of a link, and of the element's attributes: what each may hold. */

import type { Options } from "../generated/types";

export const questions = ["check", "equiv", "count", "picture", "range", "solve", "synth", "every-width"] as const;
export type Question = (typeof questions)[number];

/** All that a link holds. */
export interface Link {
  source: string;
  /** The second text of `equiv`. */
  other?: string;
  /** Absent means `check`. */
  question?: Question;
  /** Makes the link an exercise, with `source` as the answer to start from. */
  claim?: string;
  options: Options;
}

/** `reason` is for programs; the message is for the visitor. */
export class LinkError extends Error {
  constructor(
    readonly reason: "cut-off" | "too-large" | "newer-version" | "malformed",
    message: string,
  ) {
    super(message);
  }
}

type Kind = "text" | "number" | "flag" | "list" | readonly string[];

const optionKinds: Record<keyof Options, Kind> = {
  mode: ["sat", "taut", "defined", "undefined"],
  width: "number",
  overflow: ["undefined", "wrap"],
  rules: ["c", "c32sat", "c32sat-1.4"],
  long: "number",
  char: ["signed", "unsigned"],
  unroll: "number",
  timeout: "number",
  function: "text",
  format: "text",
  engine: "text",
  certify: "flag",
  stats: "flag",
  holes: "list",
};

export const optionNames = Object.keys(optionKinds) as (keyof Options)[];

const kinds = new Map<string, Kind>(
  Object.entries({ src: "text", other: "text", claim: "text", question: questions, ...optionKinds } as const),
);

function kindOf(key: string): Kind {
  const kind = kinds.get(key);
  if (kind) return kind;
  const advice = "If that is part of the formula, write each & in it as %26.";
  throw new LinkError("malformed", `This link has the unknown key "${key.slice(0, 40)}". ${advice}`);
}

function expectation(kind: Kind, value: unknown): string | undefined {
  switch (kind) {
    case "text":
      return typeof value === "string" ? undefined : "text";
    case "number":
      return Number.isFinite(value) ? undefined : "a number";
    case "flag":
      return typeof value === "boolean" ? undefined : "true or false";
    case "list":
      return Array.isArray(value) && value.every((item) => typeof item === "string") ? undefined : "a list of names";
    default:
      return kind.includes(value as string) ? undefined : `one of ${kind.join(", ")}`;
  }
}

/** The value that a person means by `key=text`. Text that does not fit is left for `fromFields` to refuse. */
export function readField(key: string, text: string): unknown {
  const kind = kindOf(key);
  if (kind === "number") return text.trim() === "" ? text : Number(text);
  if (kind === "flag") return text === "false" ? false : ["", "true", key].includes(text) || text;
  if (kind === "list") return text.split(/[\s,]+/).filter(Boolean);
  return text;
}

export function fromFields(fields: Record<string, unknown>): Link {
  const present = Object.entries(fields).filter(([, value]) => value !== null);
  for (const [key, value] of present) {
    const expected = expectation(kindOf(key), value);
    if (expected) throw new LinkError("malformed", `"${key}" must be ${expected}.`);
  }
  const { src, other, claim, question, ...options } = Object.fromEntries(present);
  if (src === undefined) throw new LinkError("malformed", 'This link has no source ("src").');
  const extras = Object.entries({ other, claim, question }).filter(([, value]) => value !== undefined);
  return { source: src as string, ...Object.fromEntries(extras), options };
}
