/** What an element asks now: the author's link, with the visitor's edits. */

import { useMemo } from "preact/hooks";
import type { Grade } from "../generated/types";
import { isSameText, type Link, type Texts } from "../share/fields";
import { inEffect, longerTimeout, type Side, withPlainLineEnds } from "../share/request";
import { useStateOf } from "../views/job";

export interface WorkProps {
  /** As the author wrote it. */
  link: Link;
  edited: Texts | undefined;
  isUnsaved: boolean;
  readOnly: boolean;
  /** No texts means the author's again. */
  onEdit(texts: Texts | undefined): void;
  onResult(source: string, report: Grade): void;
}

export interface Work extends WorkProps {
  /** It stays the same object until it changes. */
  current: Link;
  isEdited: boolean;
  edit(side: Side, text: string): void;
  /** What gives the check more time, if this report wants that. */
  moreTime(report: Grade | undefined): (() => void) | undefined;
}

export function useWork(props: WorkProps): Work {
  const { link, edited, onEdit } = props;
  const original = withPlainLineEnds(inEffect(link));
  const [timeout, setTimeLimit] = useStateOf(link.options.timeout, link.options.timeout);
  const now = withPlainLineEnds(inEffect({ ...link, ...edited, options: { ...link.options, timeout } }));
  const current = useMemo(() => now, [JSON.stringify(now)]);
  return {
    ...props,
    current,
    isEdited: !isSameText(current, original),
    edit(side, text) {
      const texts = { source: current.source, other: current.other, [side]: text };
      onEdit(isSameText(texts, original) ? undefined : texts);
    },
    moreTime(report) {
      const longer = report && longerTimeout(current, report);
      return longer ? () => setTimeLimit(longer) : undefined;
    },
  };
}
