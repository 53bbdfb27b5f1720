// The states that a small machine can reach. Choosing a part of a property lights those where it holds.
import { useMemo } from "preact/hooks";
import type { Report, States } from "../../generated/types";
import { StateDrawing, sketchOf } from "../../graph/states";
import { useJob, useStateOf } from "../../views/job";
import { counted } from "../../views/numbers";
import { lighting } from "../../views/place";
import { Prose, sentence, shortened } from "../../views/prose";
import { Pending } from "../answer/progress";
import { useLayout } from "./layout";
import type { StagesProps } from "./stage";

const MAX_EDGES = 400;
const MAX_TEXT = 60;

type Props = Omit<StagesProps, "selection">;

function Drawing({ graph, report, pointer, startLayoutWorker }: Props & { graph: States }) {
  const { parts, states, edges, initial } = graph;
  const [chosen, choose] = useStateOf(graph, parts.length - 1);
  const holds = parts[chosen]?.holds;
  const names = (report?.signals ?? []).filter(({ role }) => role === "register").map(({ name }) => name);
  const drawn = useMemo(() => {
    const linesOf = (state: Record<string, string>) => names.map((name) => `${name} = ${state[name]}`);
    return { states: states.map(linesOf), edges, initial };
  }, [graph]);
  const { placed, isCurrent, failure } = useLayout(drawn, sketchOf, startLayoutWorker);
  const lit = holds ? `The chosen part holds in ${holds.filter(Boolean).length} of ` : "";
  return (
    <>
      <div class="state-parts">
        {parts.map(({ text, place }, index) => (
          <button
            key={index}
            type="button"
            aria-pressed={index === chosen}
            onClick={() => choose(index)}
            {...lighting(pointer, place)}
          >
            <code>{shortened(text, MAX_TEXT)}</code>
          </button>
        ))}
      </div>
      <div class="stage-body" data-stale={!isCurrent && !failure}>
        {failure && <p class="empty">{sentence(failure)}</p>}
        {placed && !failure && (
          <StateDrawing
            graph={placed.subject}
            layout={placed.layout}
            holds={isCurrent ? holds : undefined}
            caption={
              <p class="hint" role="status">
                {lit}
                {counted(states.length, "state")}. A thick border marks an initial one.
              </p>
            }
          />
        )}
      </div>
    </>
  );
}

export function StatesTab(props: Props) {
  const { work, askAbout, report } = props;
  const properties = report?.properties ?? [];
  const failing = properties.findIndex(({ trace }) => trace);
  const [property, setProperty] = useStateOf(report, Math.max(failing, 0));
  const job = useJob(
    (watch) => askAbout<States | Report>(work, { question: "states", property }, watch),
    [report, property],
    { paused: !report?.signals },
  );
  const result = job.current;
  if (report && !report.signals) return <p class="empty">The states of a state machine appear here.</p>;
  const graph = result && "edges" in result ? result : undefined;
  const refusal = result && !("edges" in result) ? (result.error?.message ?? result.reason) : job.failure;
  const problem = graph && graph.edges.length > MAX_EDGES ? `there are more than ${MAX_EDGES} transitions` : refusal;
  return (
    <>
      {properties.length > 1 && (
        <label class="field stage-function">
          <span>Property</span>
          <select value={property} onChange={({ currentTarget }) => setProperty(Number(currentTarget.value))}>
            {properties.map(({ text }, index) => (
              <option key={index} value={index}>
                {shortened(text, MAX_TEXT)}
              </option>
            ))}
          </select>
        </label>
      )}
      {problem ? (
        <p class="empty">
          <Prose text={`Nothing is drawn. ${sentence(problem)}`} />
        </p>
      ) : (
        graph &&
        (graph.states.length > 0 ? <Drawing {...props} graph={graph} /> : <p class="empty">No state is initial.</p>)
      )}
      <Pending job={job} />
    </>
  );
}
