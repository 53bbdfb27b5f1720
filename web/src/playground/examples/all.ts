import { tricks, undefinedBehaviour } from "./c";
import { circuits } from "./circuits";
import type { Example } from "./first";
import { logic, puzzles, thesis } from "./formulas";
import { loops } from "./loops";
import { machines } from "./machines";
import { memory } from "./memory";
import { methods } from "./methods";
import { questions } from "./questions";

export const groups: Record<string, Example[]> = {
  "Undefined behaviour": undefinedBehaviour,
  "Pointers, floats and files": memory,
  "Loops and invariants": loops,
  "Bit tricks": tricks,
  Logic: logic,
  Puzzles: puzzles,
  "The C32SAT thesis, under its own rules": thesis,
  "Beyond yes and no": questions,
  "State machines": machines,
  "More methods": methods,
  "Circuits and other formats": circuits,
};
