/** The named values of a link, and of the element's attributes: what each may hold. */

import { questions as all, faultKinds, type NormalForm, type Options, optionChoices } from "../generated/types";
import { isViewName, type ViewName, viewNames } from "../playground/pipeline/names";

/** The requests that a link can hold. The others are details of an answer. */
export const questions = all.filter(
  (name) => name !== "evaluate" && name !== "diagram" && name !== "why" && name !== "simulate",
);
export type Question = (typeof questions)[number];

/** What is looked at, which changes no answer. */
export interface Viewing {
  /** The views of the stages to show. The playground opens the first. */
  view?: readonly ViewName[];
  /** Of the view `run`. Absent means the end. */
  step?: number;
  /** The input of that run, unless it is the witness. */
  input?: Record<string, string>;
}

/** All that a link holds. */
export interface Link extends Viewing {
  source: string;
  /** The second text of `equiv`. */
  other?: string;
  /** Absent means `check`. */
  question?: Question;
  /** The unknowns of `synth`. */
  holes?: string[];
  /** Of `normal`. Absent means `cnf`. */
  form?: NormalForm;
  /** Of `cuts`: the most events in one. */
  order?: number;
  /** Makes the link an exercise, with `source` as the answer to start from. */
  claim?: string;
  options: Options;
}

/** Of a homework. It takes the checker to tell which of them an `#if` or a comment hides. */
export function taskCount({ claim = "" }: Link): number {
  return claim.match(/#\s*pragma\s+bitproof\s+task\b/g)?.length ?? 0;
}

export type Texts = Pick<Link, "source" | "other">;

export function isSameText(a: Texts, b: Texts): boolean {
  return a.source === b.source && (a.other ?? "") === (b.other ?? "");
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

type Kind =
  | "text"
  | "number"
  | "count"
  | "flag"
  | "list"
  | "macros"
  | "faults"
  | "views"
  | "files"
  | "model"
  | "models"
  | readonly string[];

const optionKinds: Record<keyof Options, Kind> = {
  ...optionChoices,
  width: "number",
  long: "number",
  unroll: "number",
  timeout: "number",
  function: "text",
  twoLevel: "flag",
  stats: "flag",
  allFaults: "flag",
  certify: "flag",
  everyWidth: "flag",
  exclude: "models",
  leaks: "flag",
  acsl: "flag",
  faults: "faults",
  reach: "number",
  refine: "flag",
  name: "text",
  files: "files",
  include: "list",
  define: "macros",
  undefine: "list",
  with: "list",
};

export const optionNames = Object.keys(optionKinds) as (keyof Options)[];

export const forms = ["nnf", "cnf", "dnf"] as const;
const linkKinds = {
  src: "text",
  other: "text",
  claim: "text",
  question: questions,
  holes: "list",
  form: forms,
  order: "count",
  view: "views",
  step: "count",
  input: "model",
} as const;
const kinds = new Map<string, Kind>(Object.entries({ ...linkKinds, ...optionKinds }));

/** An option as the command, attributes and plain links spell it: `two-level` for `twoLevel`. */
export function hyphenated(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function kindOf(key: string): Kind {
  const kind = kinds.get(key);
  if (kind) return kind;
  const advice = "If that is part of the formula, write each & in it as %26.";
  throw new LinkError("malformed", `This link has the unknown key "${key.slice(0, 40)}". ${advice}`);
}

function allText(items: unknown[]): boolean {
  return items.every((item) => typeof item === "string");
}

function isModel(value: unknown): boolean {
  return value instanceof Object && allText(Object.values(value));
}

function expectation(kind: Kind, value: unknown): string | undefined {
  switch (kind) {
    case "text":
      return typeof value === "string" ? undefined : "text";
    case "number":
      return Number.isFinite(value) ? undefined : "a number";
    case "count":
      return value === (value as number) >>> 0 ? undefined : "a whole number";
    case "model":
      return isModel(value) ? undefined : "values by their names";
    case "flag":
      return typeof value === "boolean" ? undefined : "true or false";
    case "list":
    case "macros":
      return Array.isArray(value) && allText(value) ? undefined : "a list of names";
    case "faults": {
      const areKinds = Array.isArray(value) && value.every((item) => faultKinds.includes(item));
      return areKinds ? undefined : `a list of ${faultKinds.join(", ")}`;
    }
    case "views":
      return Array.isArray(value) && value.every(isViewName) ? undefined : `a list of ${viewNames.join(", ")}`;
    case "files":
      return isModel(value) && !Array.isArray(value) ? undefined : "texts by their names";
    case "models":
      return Array.isArray(value) && value.every(isModel) ? undefined : "a list of models";
    default:
      return kind.includes(value as string) ? undefined : `one of ${kind.join(", ")}`;
  }
}

/** A list as people type it, with commas or spaces. */
export function namesIn(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** Macros as people type them. Semicolons part them, since one may hold commas and spaces. */
export function macrosIn(text: string): string[] {
  return text.split(/[;\n]/).flatMap((macro) => macro.trim() || []);
}

function readValue(kind: Kind, text: string): unknown {
  if (kind === "number" || kind === "count") return text.trim() === "" ? text : Number(text);
  if (kind === "flag") return text === "false" ? false : text === "" || text === "true" || text;
  if (kind === "list" || kind === "faults" || kind === "views") return namesIn(text);
  if (kind === "macros") return macrosIn(text);
  return text;
}

/** The field that a person means by `name=text`. Text that does not fit is left for `fromFields` to refuse. */
export function readField(name: string, text: string): [key: string, value: unknown] {
  const key = optionNames.find((option) => hyphenated(option) === name) ?? name;
  return [key, readValue(kindOf(key), text)];
}

export function fromFields(fields: Record<string, unknown>): Link {
  const present = Object.entries(fields).filter(([, value]) => value !== null);
  for (const [key, value] of present) {
    const expected = expectation(kindOf(key), value);
    if (expected) throw new LinkError("malformed", `"${hyphenated(key)}" must be ${expected}.`);
  }
  const { src, other, claim, question, holes, form, order, view, step, input, ...options } =
    Object.fromEntries(present);
  if (src === undefined) throw new LinkError("malformed", 'This link has no source ("src").');
  const extras = Object.entries({ other, claim, question, holes, form, order, view, step, input }).filter(
    ([, value]) => value !== undefined,
  );
  return { source: src as string, ...Object.fromEntries(extras), options };
}
