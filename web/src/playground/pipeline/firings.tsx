// The way from the rung below to the one in view, one firing at a time.
import type { FiringSide, Firings, Report } from "../../generated/types";
import { useJob, useStateOf } from "../../views/job";
import { counted } from "../../views/numbers";
import { Prose, sentence } from "../../views/prose";
import { Figure } from "./figure";
import { withField } from "./results";
import { RewritingView } from "./rewriting";
import { select } from "./selection";
import type { Stage } from "./stage";
import { Walk } from "./walk";

function Side({ title, side: { graph, edge }, stage }: { title: string; side: FiringSide; stage: Stage }) {
  const { chosen, lit } = select(graph, { node: `node${edge >> 1}` }, "");
  const what = edge < 2 ? `it is the constant ${edge}` : `it is the marked node${edge % 2 ? ", negated" : ""}`;
  const isAfter = title === "After";
  return (
    <figure>
      <figcaption>
        <b>{title}</b>, {counted(graph.gates, "gate")}: {isAfter ? what : "the rule fires on the marked gate"}.
      </figcaption>
      <Figure
        {...{ graph, lit }}
        selected={chosen}
        onDrawing={isAfter ? stage.onDrawing : () => {}}
        startLayoutWorker={stage.startLayoutWorker}
      />
    </figure>
  );
}

export function FiringsView(stage: Stage) {
  const { work, askAbout, options, focus, view } = stage;
  const [position, onMove] = useStateOf(view.graphKey, 0);
  const job = useJob(
    async (watch) => {
      const request = { question: "firings", focus, position } as const;
      const result = await askAbout<Firings | Report>(work, request, { ...watch, ...options });
      return { ...withField<Firings>("count", result), position, key: view.graphKey };
    },
    [view.graphKey, position],
    { paused: !stage.isCurrent },
  );
  const shown = job.latest?.key === view.graphKey ? job.latest : undefined;
  if (!shown || job.failure || shown.count === 0) {
    const waiting = job.failure ? sentence(job.failure) : "Finding the steps…";
    return (
      <p class="empty" aria-busy={job.isRunning}>
        {shown && !job.failure ? "No rule of this rung fires on this graph." : waiting}
      </p>
    );
  }
  const { firing, rewriting, count } = shown;
  return (
    <div class="firings">
      {rewriting && <RewritingView {...rewriting} />}
      {firing && (
        <>
          <Walk last={count - 1} {...{ position, onMove }} />
          <p role="status">
            <b>
              {shown.position + 1} of {count}. {firing.rule}:
            </b>{" "}
            <Prose text={firing.law} />
          </p>
          <div class="sides">
            <Side title="Before" side={firing.before} stage={stage} />
            <Side title="After" side={firing.after} stage={stage} />
          </div>
        </>
      )}
    </div>
  );
}
