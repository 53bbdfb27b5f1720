import type { Extent, ParseNode } from "../../generated/types";
import { counted, duration, grouped } from "../../views/numbers";
import { lighting } from "../../views/place";
import { shortened } from "../../views/prose";
import { rove } from "../../views/roving";
import type { Stage } from "./stage";

/** A tree with more leaves is too wide to hang from its root, and is shown as an outline. */
const MAX_HANGING_LEAVES = 20;

interface Branch {
  node: ParseNode;
  children: Branch[];
}

function nest(nodes: ParseNode[]): Branch[] {
  const levels: Branch[][] = [[]];
  for (const node of nodes) {
    const children: Branch[] = [];
    levels[node.depth]?.push({ node, children });
    levels[node.depth + 1] = children;
  }
  return levels[0] ?? [];
}

export function ParseTree({ work, pipeline: { tree, sizes }, pointer, choose }: Stage) {
  const leaves = tree.filter(({ depth }, index) => (tree[index + 1]?.depth ?? 0) <= depth).length;
  const isHanging = leaves <= MAX_HANGING_LEAVES;
  const excerpt = ({ start, end }: Extent) => shortened(work.source.slice(start, Math.min(end, start + 200)), 50);
  const list = (branches: Branch[]) => (
    <ul>
      {branches.map(({ node, children }, index) => (
        <li key={index}>
          <button
            type="button"
            class={children.length > 0 ? "inner" : ""}
            tabIndex={node === tree[0] ? 0 : -1}
            onClick={() => {
              pointer?.reveal(node.extent);
              choose({ range: node.extent });
            }}
            {...lighting(pointer, node.extent)}
          >
            {shortened(node.label, 32)}
          </button>
          {!isHanging && children.length > 0 && <code aria-hidden="true">{excerpt(node.extent)}</code>}
          {children.length > 0 && list(children)}
        </li>
      ))}
    </ul>
  );
  return (
    <>
      <div
        class={`stage-body tree ${isHanging ? "hanging" : "outline"}`}
        role="toolbar"
        aria-label="Parse tree"
        onKeyDown={(event) => rove(event, "button")}
      >
        {list(nest(tree))}
      </div>
      <p class="stage-foot">
        {counted(sizes.tree, "node")} in {duration(sizes.tree_seconds)}, after macros are expanded.
        {tree.length < sizes.tree && ` ${grouped(tree.length)} of them are shown.`}
      </p>
    </>
  );
}
