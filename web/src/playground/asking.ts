// Puts the work's question to the playground's checker.
import { ask } from "../client";
import type { Mode } from "../generated/types";
import { createAsker } from "../share/request";
import { namingControls } from "./controls";

export { questionOf, taskOf } from "../share/request";

export const { askAbout, answer, findFaults } = createAsker(namingControls(ask));

export const modeQuestions: Record<Mode, string> = {
  sat: "Can it be true?",
  taut: "Always true?",
  defined: "Always defined?",
  undefined: "Always undefined?",
};
