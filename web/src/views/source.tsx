// The editor as a component: it follows a text, its format and its report.
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Fault, Format, Report } from "../generated/types";
import { createEditor, type Editor, type EditorSettings } from "./editor";
import type { Syntax } from "./highlight";
import { marksOf, notesOf } from "./verdict";

const syntaxes: Partial<Record<Format, Syntax>> = {
  c: "c",
  smtlib: "smtlib",
  logic: "logic",
  smv: "smv",
  "open-psa": "xml",
};

interface SourceProps extends EditorSettings {
  editor: RefObject<Editor | null>;
  /** Its name, unless it is the main text. */
  file?: string;
  hidden?: boolean;
  /** With none, the colouring stays as it is. */
  format: Format | undefined;
  /** Whether the editing aids are to load now. */
  wantsAids: boolean;
  /** The report on this very text, if there is one yet. */
  report: Report | undefined;
  /** One that the report does not show. */
  fault: Fault | undefined;
}

export function Source(props: SourceProps) {
  const { editor, file, hidden, label, text, readOnly, format, wantsAids, report, fault } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const typed = useRef(text);
  /** A change to these makes a new editor. */
  const fixed = [label, readOnly];

  useLayoutEffect(() => {
    const created = createEditor(parent.current as Element, {
      ...props,
      onChange(edited, isReplacement) {
        typed.current = edited;
        latest.current.onChange?.(edited, isReplacement);
      },
      onSelect: (range) => latest.current.onSelect?.(range),
      onSubmit: () => latest.current.onSubmit?.(),
      describe: (offset) => latest.current.describe?.(offset),
    });
    editor.current = created;
    return () => created.destroy();
  }, fixed);

  useLayoutEffect(() => {
    if (text !== typed.current) editor.current?.setText(text);
    typed.current = text;
  }, [text]);

  useEffect(() => {
    if (format) editor.current?.setSyntax(syntaxes[format] ?? "netlist");
  }, [format, ...fixed]);

  useEffect(() => {
    if (wantsAids) editor.current?.loadAids();
  }, [wantsAids, ...fixed]);

  useLayoutEffect(() => editor.current?.setMarks(marksOf({ fault, ...report }, file)), [report, fault, ...fixed]);
  useLayoutEffect(() => editor.current?.setNotes(notesOf(report ?? {}, file)), [report, ...fixed]);

  return <div class="editor" hidden={hidden} ref={parent} />;
}
