import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Fault, Format, Report } from "../generated/types";
import { createEditor, type Editor, type EditorSettings, type Range } from "../views/editor";
import { shortened } from "../views/prose";
import { marksOf } from "../views/verdict";

interface SourceProps {
  editor: RefObject<Editor | null>;
  label: string;
  text: string;
  placeholder: string;
  format: Format;
  /** Whether what can wait for the first verdict may now be loaded. */
  hasBegun: boolean;
  /** The report on this very text, if there is one yet. */
  report: Report | undefined;
  /** One that the report does not show. */
  fault: Fault | undefined;
  onChange(text: string, isReplacement: boolean): void;
  onSelect?(range: Range): void;
  onSubmit(): void;
  onFile(file: File): void;
}

/** The type and value of the smallest subexpression at an offset. */
function valueAt(report: Report | undefined, offset: number): ReturnType<NonNullable<EditorSettings["describe"]>> {
  const around = report?.subexpressions?.filter(({ start, end }) => start <= offset && offset < end) ?? [];
  const [found] = around.sort((a, b) => a.end - a.start - (b.end - b.start));
  if (!found) return undefined;
  const { value, converted, times } = found;
  const lines = [`${shortened(found.text, 40)} ${value ? `= ${value.decimal}  (${value.type})` : "has no value"}`];
  if (converted) lines.push(`converted to ${converted.decimal}  (${converted.type})`);
  if (times > 1) lines.push(`the last of ${times} evaluations`);
  return { ...found, text: lines.join("\n") };
}

/** One editor, kept in step with the work. */
export function Source(props: SourceProps) {
  const { editor, label, text, placeholder, format, hasBegun, report, fault } = props;
  const parent = useRef<HTMLDivElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const typed = useRef(text);

  useLayoutEffect(() => {
    const created = createEditor(parent.current as Element, {
      text,
      label,
      placeholder,
      onChange(edited, isReplacement) {
        typed.current = edited;
        latest.current.onChange(edited, isReplacement);
      },
      onSelect: (range) => latest.current.onSelect?.(range),
      onSubmit: () => latest.current.onSubmit(),
      describe: (offset) => valueAt(latest.current.report, offset),
    });
    editor.current = created;
    return () => created.destroy();
  }, [label]);

  useLayoutEffect(() => {
    if (text !== typed.current) editor.current?.setText(text);
    typed.current = text;
  }, [text]);

  useEffect(() => {
    editor.current?.setSyntax(format === "c" || format === "smtlib" ? format : "netlist");
  }, [format, label]);

  useEffect(() => {
    if (hasBegun) editor.current?.loadAids();
  }, [hasBegun, label]);

  useLayoutEffect(() => editor.current?.setMarks(marksOf({ fault, ...report })), [report, fault, label]);

  const onDrop = (event: DragEvent) => {
    const file = event.dataTransfer?.files[0];
    if (!file) return;
    event.preventDefault();
    event.stopPropagation();
    props.onFile(file);
  };

  return <div class="editor" ref={parent} onDropCapture={onDrop} />;
}
