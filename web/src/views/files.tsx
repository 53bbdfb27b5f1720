// The files of a project as tabs, and the way from a place to its editor.
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Link } from "../share/fields";
import { filesOf, mainName } from "../share/project";
import type { Editor, Range } from "./editor";
import type { Pointer } from "./place";
import { rove } from "./roving";

type Handle = RefObject<Editor | null>;

/** In all of these, no name means the main text. */
export interface OpenFiles {
  shown: string | undefined;
  show(name: string | undefined): void;
  /** Shows it, and moves the focus to its editor. */
  enter(name: string | undefined): void;
  /** The files that have been shown. Their editors stay, and with them what can be undone. */
  visited: [name: string, text: string, editor: Handle][];
  pointer: Pointer;
}

interface Visit {
  name?: string;
  /** What to do once its editor is in view. */
  arrive?(): void;
}

/** `placed` is the editor of the places that name no file. */
export function useFiles(link: Link, main: Handle, placed: Handle): OpenFiles {
  const [visit, setVisit] = useState<Visit>({});
  const [editors] = useState(() => new Map<string, Handle>());
  const files = filesOf(link);
  const shown = files.find(([name]) => name === visit.name)?.[0];
  if (shown !== undefined && !editors.has(shown)) editors.set(shown, { current: null });
  useLayoutEffect(() => visit.arrive?.(), [visit]);

  const editorOf = (name: string | undefined, plain: Handle) =>
    (name === undefined ? plain : editors.get(name))?.current;
  const visited = files.flatMap(([name, text]): OpenFiles["visited"] => {
    const editor = editors.get(name);
    return editor ? [[name, text, editor]] : [];
  });
  const light = (range: Range | undefined) => {
    placed.current?.light(range?.within === undefined ? range : undefined);
    for (const [name, , editor] of visited) editor.current?.light(range?.within === name ? range : undefined);
  };
  const reveal = (range: Range) => {
    const arrive = () => editorOf(range.within, placed)?.reveal(range);
    if (range.within === shown) arrive();
    else setVisit({ name: range.within, arrive });
  };
  const showStep: Pointer["showStep"] = (place, notes) => {
    const arrive = () => {
      for (const name of [undefined, ...editors.keys()]) {
        const own = notes.filter(({ within }) => within === name);
        editorOf(name, placed)?.showStep(place?.within === name ? place : undefined, own);
      }
    };
    if (!place || place.within === shown) arrive();
    else setVisit({ name: place.within, arrive });
  };
  return {
    shown,
    show: (name) => setVisit({ name }),
    enter: (name) => setVisit({ name, arrive: () => editorOf(name, main)?.focus() }),
    visited,
    pointer: { light, reveal, showStep },
  };
}

interface FileTabsProps {
  link: Link;
  files: OpenFiles;
  /** The error or the fault, whose tab is marked. */
  trouble: { within?: string } | undefined;
  children?: ComponentChildren;
}

export function FileTabs({ link, files, trouble, children }: FileTabsProps) {
  const names = filesOf(link).map(([name]) => name);
  if (names.length === 0) return null;
  const roleOf = (name: string | undefined) =>
    name === undefined ? "The main file" : link.options.with?.includes(name) ? "Linked with it" : "A header";
  return (
    <div class="files">
      <div role="tablist" aria-label="Files" onKeyDown={(event) => rove(event, "[role=tab]")?.click()}>
        {[undefined, ...names].map((name) => (
          <button
            key={name ?? 0}
            type="button"
            role="tab"
            title={roleOf(name)}
            aria-selected={name === files.shown}
            tabIndex={name === files.shown ? 0 : -1}
            onClick={() => files.show(name)}
          >
            {name ?? mainName(link)}
            {trouble && trouble.within === name && <span class="trouble" role="img" aria-label="has a problem" />}
          </button>
        ))}
      </div>
      {children}
    </div>
  );
}
