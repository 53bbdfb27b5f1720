// Beside the tabs: what can be done with the file in view.
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Link } from "../share/link";
import { isUnit, mainName } from "../share/project";
import type { OpenFiles } from "../views/files";
import { hasFile, renamed, withMain, without } from "./project";
import type { Actions } from "./session";

interface Props {
  work: Link;
  actions: Actions;
  files: OpenFiles;
}

function NameField({ work, name, onDone }: { work: Link; name: string; onDone(name: string): void }) {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);
  const isDone = useRef(false);
  const finish = (typed: string) => {
    // Removing the field takes its focus too.
    if (!isDone.current) onDone(typed);
    isDone.current = true;
  };
  return (
    <label class="field">
      <span>File name</span>
      <input
        ref={input}
        defaultValue={name}
        required
        size={14}
        spellcheck={false}
        autocapitalize="off"
        onInput={({ currentTarget }) => {
          const typed = currentTarget.value.trim();
          const isTaken = typed !== name && hasFile(work, typed);
          currentTarget.setCustomValidity(isTaken ? "Another file has this name." : typed ? "" : "Give a name.");
        }}
        onBlur={({ currentTarget }) => finish(currentTarget.validity.valid ? currentTarget.value.trim() : name)}
        onKeyDown={(event) => {
          const { key, currentTarget } = event;
          if (key === "Escape") finish(name);
          if (key !== "Enter") return;
          // Or the key would reach the editor, which takes the focus.
          event.preventDefault();
          if (currentTarget.reportValidity()) finish(currentTarget.value.trim());
        }}
      />
    </label>
  );
}

export function FileActions({ work, actions, files }: Props) {
  const [isRenaming, setRenaming] = useState(false);
  const { shown } = files;
  const name = shown ?? mainName(work);
  const rename = (to: string) => {
    setRenaming(false);
    if (to !== name) actions.editFiles((work) => renamed(work, name, to));
    files.enter(shown === undefined ? undefined : to);
  };
  const leave = (edit: (work: Link, name: string) => Link, isLoss: boolean) => () => {
    actions.editFiles((work) => edit(work, name), isLoss);
    files.enter(undefined);
  };
  const button = (label: string, title: string, onClick: () => void) => (
    <button type="button" class="quiet" title={title} onClick={onClick}>
      {label}
    </button>
  );
  if (isRenaming) return <NameField {...{ work, name }} onDone={rename} />;
  const isWritten = Boolean(work.options.files?.[name]?.trim());
  return (
    <span class="file-actions">
      {shown && isUnit(name) && button("Make main", "Check this file, with the others", leave(withMain, false))}
      {button("Rename", "A name that ends in .c is linked; any other is a header", () => setRenaming(true))}
      {shown !== undefined && button("Close file", "Back brings it back", leave(without, isWritten))}
    </span>
  );
}
