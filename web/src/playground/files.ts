// Files in and out.
import { ask } from "../client";
import { type Format, optionChoices } from "../generated/types";
import { textIn } from "../views/download";

/** The editor and the browser's history hold the whole text. The command reads larger files. */
const MAX_FILE_BYTES = 16 << 20;

/** As the command has them. */
const extensions: Record<Format, string[]> = {
  c: ["c", "h", "c32", "c32sat"],
  smtlib: ["smt2", "smt"],
  dimacs: ["cnf", "dimacs"],
  aiger: ["aig", "aag"],
  bench: ["bench"],
  blif: ["blif"],
  logic: ["logic"],
  btor2: ["btor2", "btor"],
  smv: ["smv"],
  "open-psa": ["xml"],
};

/** The format that a file's name promises, if it promises one. */
export function formatOf({ name }: File): Format | undefined {
  const endsWith = (extension: string) => name.toLowerCase().endsWith(`.${extension}`);
  return optionChoices.format.find((format) => extensions[format].some(endsWith));
}

/** The file as text for the editor. Binary AIGER becomes ASCII AIGER. */
export async function textOf(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(`it is larger than ${MAX_FILE_BYTES >> 20} MiB. The bitproof command reads larger files`);
  }
  return textIn(await ask({ question: "text", source: new Uint8Array(await file.arrayBuffer()) }));
}
