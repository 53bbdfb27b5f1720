/**
 * The types of version 0.1.0. A later report may have more fields, and more names for faults, engines and the like,
 * so the program reads those as strings.
 */

type Model = Record<string, string>;
type Answer = "yes" | "no" | "unknown";
type Matching = "name" | "position";
type Place = { line: number; column: number; start: number; end: number; text: string };
type Typed = { type: string; bits: number; signed: boolean };
type Input = Typed & { name: string };
type Value = Typed & { decimal: string };
type Operand = Place & { value: Value };
type Remark = { message: string; place?: Place };
type Interval = { value: string; low: string; high: string };

type Fault = Place & {
  kind: string;
  message: string;
  operands: Operand[];
  exact?: string;
  clause?: string;
  help?: string;
  related?: Place;
  calls: (Place & { call: string; depth: number })[];
  loops: (Place & { round: number })[];
};

export type ReleasedReport = Partial<{
  answer: Answer;
  error: { kind: string; message: string; help?: string; line: number; column: number; start?: number; end?: number };
  reason: string;
  verdict: string;
  explanation: string;
  format: string;
  mode: string;
  rules: string;
  width: number;
  overflow: string;
  function: string;
  model: Model;
  inputs: Input[];
  outcome: string;
  value: Value;
  fault: Fault;
  difference: { left: Operand; right: Operand; bits: number[] };
  true_where_defined: boolean;
  undecided: Place & { model: Model; related?: Place; endless: boolean };
  subexpressions: (Place & { parent?: number; value?: Value; converted?: Value; times: number })[];
  trace: (Operand & { step: number; name: string })[];
  operations: (Place & { kind: string; safe: Answer; function?: string; model?: Model; fault?: Fault })[];
  warnings: Remark[];
  notes: Remark[];
  engine: string;
  stats: { inputs: number; seconds: number } & Partial<
    Record<"ands_plain" | "ands" | "cnf_variables" | "cnf_clauses", number>
  >;
  certified: boolean;
  certificate: string;
  outputs: Model;
  matched: { inputs: Matching; outputs: Matching };
  differing: { name: string; first: string; second: string }[];
  side: "first" | "second";
  output: string;
  count: string;
  false: string;
  undefined: string;
  total: string;
  estimate: { samples: number; confidence: number } & Record<"count" | "false" | "undefined" | "total", Interval>;
  witnesses: Model[];
  min: string;
  min_model: Model;
  max: string;
  max_model: Model;
  fixed_bits: string;
  solution: Model;
  fresh: Input[];
  canonical: string[];
  widths: { first: number; outside?: string; checked: number[] };
  picture: { axes: { name: string; values: string[] }[]; cells: string; exact: boolean };
  table: { inputs: string[]; cells: string };
  diagram: { order: string[]; size: number; nodes: { variable: number; low: number; high: number }[]; root: number };
}>;

export type ReleasedGrade = ReleasedReport & { correct?: boolean; operators?: number };

/** Every field at every depth. Assigning one type to another does not notice that an optional field has gone. */
export type Fields<T> = T extends (infer Item)[]
  ? Fields<Item>
  : T extends object
    ? { [Key in keyof T]-?: Fields<NonNullable<T[Key]>> }
    : T;
