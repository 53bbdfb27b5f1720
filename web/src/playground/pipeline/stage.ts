// What the stages are given by the page that shows them, and what they give each tab.
import type { Focus, Format, Options, Pipeline, Report } from "../../generated/types";
import type { Link } from "../../share/link";
import type { createAsker } from "../../share/request";
import type { Range } from "../../views/editor";
import type { Values } from "../../views/model";
import type { Pointer } from "../../views/place";
import type { ViewName } from "./names";
import type { Choice, Selection } from "./selection";
import type { View } from "./view";

export interface StagesProps {
  /** Must stay the same object until it changes, since all work starts again with another. */
  work: Link;
  askAbout: ReturnType<typeof createAsker>["askAbout"];
  /** What the text is read as. */
  format: Format;
  /** The answer to the work as it is now. */
  report: Report | undefined;
  /** Holds the stages back while the answer is expected soon. */
  isWaiting: boolean;
  /** The tabs to offer. By default, those that suit the work. */
  views?: readonly ViewName[] | undefined;
  /** By default, or if it is not on offer, the graph or else the first. */
  open: ViewName | undefined;
  onOpen(view: ViewName): void;
  /** Of the run. By default, its end. */
  step: number | undefined;
  onStep(step: number): void;
  /** The input whose values are drawn, with the function that it is for, and how to run another. */
  witness: { model?: Values | undefined; function?: string | undefined; choose?(model: Values): void };
  /** Without it, no button offers to change an option. */
  onOptions?(change: Options): void;
  /** Starts `layout.worker.js`, where that is not beside the page. */
  startLayoutWorker?(): Worker;
  /** What is selected in the editor. */
  selection?: Range | undefined;
  pointer?: Pointer | undefined;
}

/** What each tab of the pipeline is given. */
export interface Stage extends Omit<StagesProps, "selection"> {
  pipeline: Pipeline;
  /** False while `pipeline` is that of older work. */
  isCurrent: boolean;
  view: View;
  /** What to set besides the work's options, and the focus, so as to ask about the graph that is drawn. */
  options: Options;
  focus: Focus;
  selection: Selection;
  choose(choice: Choice | undefined): void;
  onDrawing(drawing: SVGGElement | null): void;
}
