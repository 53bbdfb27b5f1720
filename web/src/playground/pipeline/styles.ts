// The style of the stages.
import graph from "../../graph/graph.css" with { type: "text" };
import { stylesHook } from "../../views/styles";
import controls from "../controls.css" with { type: "text" };
import pipeline from "./pipeline.css" with { type: "text" };
import steps from "./steps.css" with { type: "text" };

const own = graph + pipeline + steps;

// An element lacks the playground's controls.
export const useStyles = stylesHook(own, `:where(.stage-views) {${controls}} ${own}`);
