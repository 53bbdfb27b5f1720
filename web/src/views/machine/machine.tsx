// A state machine's answer: a verdict for each property, and the run of one.
import { useRef, useState } from "preact/hooks";
import type { Property, Report } from "../../generated/types";
import type { Link } from "../../share/link";
import type { createAsker } from "../../share/request";
import { useStateOf } from "../job";
import { lighting, type Pointer } from "../place";
import { shortened } from "../prose";
import { stylesHook } from "../styles";
import { Sign } from "../verdict";
import css from "./machine.css" with { type: "text" };
import { RunView } from "./run";

const MAX_TEXT = 200;
const FIRST_LISTED = 20;

const useStyles = stylesHook(css);

interface MachineProps {
  work: Link;
  askAbout: ReturnType<typeof createAsker>["askAbout"];
  report: Report;
  pointer: Pointer | undefined;
}

export function MachineView({ work, askAbout, report, pointer }: MachineProps) {
  const root = useRef<HTMLDivElement>(null);
  useStyles(root);

  const { properties = [], signals = [] } = report;
  const [shown, show] = useStateOf<Property | undefined>(
    report,
    properties.find(({ trace }) => trace),
  );
  const [listsAll, setListsAll] = useState(false);
  // The verdict of a comparison says it all.
  const listed = work.question === "equiv" ? [] : properties.slice(0, listsAll ? undefined : FIRST_LISTED);
  return (
    <div ref={root} class="machine">
      {listed.length > 0 && (
        <ul class="properties" aria-label="Properties">
          {listed.map((property, index) => (
            <li key={index} {...lighting(pointer, property.place)}>
              <Sign tone={property.answer} />
              <span>
                <code>{shortened(property.text, MAX_TEXT)}</code> <span class="hint">{property.verdict}</span>
              </span>
              {property.trace && properties.length > 1 && (
                <button type="button" aria-pressed={property === shown} onClick={() => show(property)}>
                  Trace
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
      {listed.length > 0 && listed.length < properties.length && (
        <button type="button" onClick={() => setListsAll(true)}>
          List all {properties.length}
        </button>
      )}
      {signals.length > 0 && <RunView {...{ work, askAbout, report, signals }} property={shown} />}
    </div>
  );
}
