import { useState } from "preact/hooks";
import type { Link } from "../share/link";
import { viewNames } from "./pipeline/names";
import { SnippetList } from "./snippets";

/** Until the visitor picks one, only the stages know which is open. */
function openTab() {
  const tab = document.querySelector('.stages [role="tab"][aria-selected="true"]');
  const name = viewNames.find((name) => tab?.id === `tab-${name}`);
  return name && { name, title: tab?.firstChild?.textContent };
}

export function Share({ work, onExercise }: { work: Link; onExercise: (() => void) | undefined }) {
  const [tab] = useState(openTab);
  const [hasTab, setHasTab] = useState(true);
  return (
    <>
      <div class="share-head">
        {tab && (
          <label class="switch">
            <input type="checkbox" checked={hasTab} onChange={() => setHasTab(!hasTab)} />
            Embed the open tab too: {tab.title}
          </label>
        )}
        {onExercise && (
          <button type="button" onClick={onExercise}>
            Make an exercise
          </button>
        )}
      </div>
      <SnippetList work={work} views={tab && hasTab ? [tab.name] : []} />
      <p class="hint">
        The manual has <a href="manual/embedding.html">recipes for notes and slides</a>.
      </p>
    </>
  );
}
