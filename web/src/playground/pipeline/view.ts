// What the visitor chose to see of the stages. Each choice outlasts a change of tab, but not what it is about.
import { useMemo, useState } from "preact/hooks";
import type { GraphNode, Rung } from "../../generated/types";
import type { Link } from "../../share/link";
import { useStateOf } from "../../views/job";

/** These name operations and edges, which are numbered anew for each graph. */
interface Part {
  open: number[];
  cone?: number | undefined;
  /** The large box whose result is being looked at bit by bit. */
  entered?: GraphNode | undefined;
}

const WHOLE: Part = { open: [] };
const BEST_ORDER: string[] = [];

export type View = ReturnType<typeof useView>;

/** Of several functions, that of the witness is drawn until another is picked. */
export function useView(work: Link, ofWitness: string | undefined) {
  const [rung, setRung] = useStateOf<Rung | undefined>(work.options.twoLevel, undefined);
  const [tseitin, setTseitin] = useState(false);
  const [isStepping, setStepping] = useState(false);
  const [boxed, setBoxed] = useStateOf<boolean | undefined>(work, undefined);
  const witnessKey = useMemo(() => ({}), [work, ofWitness]);
  const [name, setFunction] = useStateOf(witnessKey, ofWitness);
  const functionKey = useMemo(() => ({}), [work, name]);
  const [order, setOrder] = useStateOf(functionKey, BEST_ORDER);
  const graphKey = useMemo(() => ({}), [functionKey, rung]);
  const [part, setPart] = useStateOf(graphKey, WHOLE);
  return {
    function: name,
    setFunction,
    functionKey,
    /** Until one is picked, the checker chooses. */
    rung,
    setRung,
    tseitin,
    setTseitin,
    /** Whether the firings that lead to the rung are shown in place of its graph. */
    isStepping,
    setStepping,
    // The cone of an open box may be small, but the other boxes in it stay closed.
    boxed: boxed ?? (part.open.length > 0 || undefined),
    setBoxed,
    /** Changes whenever the graph does. */
    graphKey,
    part,
    setPart,
    showWhole: () => setPart(WHOLE),
    /** Of the decision diagram's variables. Empty for the best that is found. */
    order,
    setOrder,
  };
}
