// The source editor. It knows text and ranges in UTF-16 units, and nothing about reports.
import { setDiagnostics } from "@codemirror/lint";
import {
  Annotation,
  Compartment,
  EditorState,
  type Extension,
  StateEffect,
  type StateEffectType,
  StateField,
  type Transaction,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  hoverTooltip,
  keymap,
  lineNumbers,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { highlighting, type Syntax } from "./highlight";

export interface Range {
  start: number;
  end: number;
  /** The file that they count in, unless that is the main text. */
  within?: string;
}

export interface Mark extends Range {
  severity: "error" | "warning" | "info";
  message: string;
}

export interface Description extends Range {
  text: string;
}

export interface EditorSettings {
  text: string;
  /** The name that a screen reader gives the editor. */
  label: string;
  readOnly?: boolean;
  placeholder?: string;
  /** Called for the user's edits, not for `setText`. `isReplacement` says that nothing is left of the old text. */
  onChange?(text: string, isReplacement: boolean): void;
  onSelect?(range: Range): void;
  /** Ctrl+Enter or Cmd+Enter. */
  onSubmit?(): void;
  /** What to show when the pointer rests at this offset. */
  describe?(offset: number): Description | undefined;
}

export interface Editor {
  /** Replaces the text, as an edit that can be undone. */
  setText(text: string): void;
  setSyntax(syntax: Syntax): void;
  /** Fetches `editing-aids.ts` now. Otherwise that waits for the pointer or the focus. */
  loadAids(): void;
  setMarks(marks: Mark[]): void;
  /** Shows each text after the line in which its range starts, until the next edit. */
  setNotes(notes: Description[]): void;
  /** Lights the line that runs next, and shows notes as `setNotes` does. */
  showStep(place: Range | undefined, notes: Description[]): void;
  /** Fades the line in which each range starts, until the next edit. */
  dim(ranges: Range[]): void;
  /** Lights one range, or none. */
  light(range: Range | undefined): void;
  /** Selects a range and moves the focus there. */
  reveal(range: Range): void;
  focus(): void;
  destroy(): void;
}

const fromOutside = Annotation.define<boolean>();
const litMark = Decoration.mark({ class: "cm-lit" });

/** Decorations that an edit takes away, and the effect that sets them. */
function fleeting(): [Extension, StateEffectType<DecorationSet>] {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (value, change) =>
      change.effects.find((effect) => effect.is(set))?.value ?? (change.docChanged ? Decoration.none : value),
    provide: (field) => EditorView.decorations.from(field),
  });
  return [field, set];
}

const [lit, setLit] = fleeting();
const [noted, setNoted] = fleeting();
const [stepped, setStepped] = fleeting();
const [dimmed, setDimmed] = fleeting();

function underline(colour: string) {
  return {
    backgroundImage: "none",
    paddingBottom: "0",
    textDecoration: `underline wavy ${colour} 1px`,
    textDecorationSkipInk: "none",
    textUnderlineOffset: "4px",
  };
}

const theme = EditorView.theme({
  "&": { height: "100%", color: "var(--text)", backgroundColor: "var(--surface)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.65", fontVariantLigatures: "none" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 12px 0 6px" },
  ".cm-gutters": { color: "var(--muted)", backgroundColor: "transparent", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "2.6em", padding: "0 8px 0 4px" },
  ".cm-placeholder": { color: "var(--muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "none", outline: "1px solid var(--line-strong)" },
  ".cm-lit": { backgroundColor: "var(--accent-wash)", boxShadow: "0 2px 0 var(--accent)" },
  ".cm-step": { backgroundColor: "var(--warn-wash)" },
  ".cm-unreached, .cm-unreached *": { color: "var(--muted) !important", fontStyle: "italic" },
  ".cm-unreached": { backgroundColor: "var(--sunken)" },
  "[data-note]::after": {
    content: "attr(data-note)",
    display: "inline-block",
    marginLeft: "1.5ch",
    padding: "0 6px",
    fontSize: "0.88em",
    backgroundColor: "var(--accent-wash)",
    borderRadius: "var(--radius)",
  },
  ".cm-lintRange-error": underline("var(--no)"),
  ".cm-lintRange-warning": underline("var(--warn)"),
  ".cm-lintRange-info": underline("var(--line-strong)"),
  ".cm-tooltip": {
    maxWidth: "min(34rem, 90vw)",
    overflow: "hidden",
    fontSize: "0.9em",
    backgroundColor: "var(--surface)",
    border: "1px solid var(--line)",
    borderRadius: "var(--radius)",
    boxShadow: "var(--shadow)",
  },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--line)" },
  ".cm-diagnostic": { padding: "6px 10px" },
  ".cm-value": { padding: "6px 10px", fontFamily: "var(--mono)", whiteSpace: "pre-wrap" },
});

/** Whether an edit left only white space of the text before it. */
function replacesAll({ changes, startState: { doc } }: ViewUpdate): boolean {
  let isGone = true;
  changes.iterGaps((start, _, length) => {
    isGone &&= doc.sliceString(start, start + length).trim() === "";
  });
  return isGone;
}

export function createEditor(parent: Element, settings: EditorSettings): Editor {
  const language = new Compartment();
  let syntax: Syntax = "c";
  let languages: Record<Syntax, Extension> | undefined;
  /** The edits before the aids load, which bring the history of edits with them. */
  const earlier: Transaction[] = [];

  const configure = () =>
    view.dispatch({ effects: language.reconfigure([highlighting(syntax), languages?.[syntax] ?? []]) });

  function loadAids(): void {
    import("./editing-aids").then(
      (aids) => {
        if (languages) return;
        languages = aids.languages;
        view.dispatch({ effects: StateEffect.appendConfig.of(aids.editingAids(earlier.splice(0))) });
        configure();
      },
      // The editor works without them.
      () => {},
    );
  }

  const values = hoverTooltip(
    (_, offset, side) => {
      const found = settings.describe?.(side < 0 ? offset - 1 : offset);
      if (!found) return null;
      const dom = document.createElement("div");
      dom.className = "cm-value";
      dom.textContent = found.text;
      return { pos: offset, above: true, create: () => ({ dom }) };
    },
    { hideOnChange: true, hoverTime: 150 },
  );

  const submit = () => {
    settings.onSubmit?.();
    return true;
  };

  const view = new EditorView({
    parent,
    doc: settings.text,
    extensions: [
      lineNumbers(),
      keymap.of([{ key: "Mod-Enter", run: submit }]),
      EditorView.domEventObservers({ focus: loadAids, pointerenter: loadAids }),
      language.of(highlighting(syntax)),
      placeholder(settings.placeholder ?? ""),
      EditorState.readOnly.of(settings.readOnly ?? false),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": settings.label, tabindex: "0" }),
      EditorView.updateListener.of((update) => {
        if (!languages) earlier.push(...update.transactions.filter((change) => change.docChanged || change.selection));
        if (update.transactions.some((change) => change.annotation(fromOutside))) return;
        if (update.docChanged) settings.onChange?.(update.state.doc.toString(), replacesAll(update));
        else if (update.selectionSet) {
          const { from, to } = update.state.selection.main;
          settings.onSelect?.({ start: from, end: to });
        }
      }),
      lit,
      noted,
      stepped,
      dimmed,
      values,
      theme,
    ],
  });

  const clamp = ({ start, end }: Range) => {
    const to = Math.min(end, view.state.doc.length);
    return { from: Math.min(start, to), to };
  };

  const lineOf = (range: Range) => view.state.doc.lineAt(clamp(range).from).from;

  function asNotes(notes: Description[]) {
    const lines = new Map<number, string[]>();
    for (const note of notes) lines.set(lineOf(note), [...(lines.get(lineOf(note)) ?? []), note.text]);
    return [...lines].map(([from, texts]) =>
      Decoration.line({ attributes: { "data-note": texts.join(" · ") } }).range(from),
    );
  }

  return {
    setText(text) {
      if (text === view.state.doc.toString()) return;
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert: text },
        selection: { anchor: 0 },
        annotations: fromOutside.of(true),
      });
    },
    setSyntax(next) {
      if (next === syntax) return;
      syntax = next;
      configure();
    },
    loadAids,
    setMarks(marks) {
      const diagnostics = marks.map((mark) => ({
        ...clamp(mark),
        severity: mark.severity,
        message: mark.message,
      }));
      view.dispatch(setDiagnostics(view.state, diagnostics));
    },
    setNotes: (notes) => view.dispatch({ effects: setNoted.of(Decoration.set(asNotes(notes), true)) }),
    showStep(place, notes) {
      const line = place ? [Decoration.line({ class: "cm-step" }).range(lineOf(place))] : [];
      view.dispatch({ effects: setStepped.of(Decoration.set([...line, ...asNotes(notes)], true)) });
      if (!place) return;
      // Only the editor scrolls, so that the buttons stay under the pointer.
      view.requestMeasure({
        read: () => view.lineBlockAt(lineOf(place)),
        write({ top, bottom }, { scrollDOM }) {
          const isSeen = top >= scrollDOM.scrollTop && bottom + 20 <= scrollDOM.scrollTop + scrollDOM.clientHeight;
          if (!isSeen) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
        },
      });
    },
    dim(ranges) {
      const faded = Decoration.line({ class: "cm-unreached", attributes: { title: "No run reaches this line" } });
      view.dispatch({
        effects: setDimmed.of(
          Decoration.set(
            ranges.map((range) => faded.range(lineOf(range))),
            true,
          ),
        ),
      });
    },
    light(range) {
      const { from, to } = clamp(range ?? { start: 0, end: 0 });
      const marks = from < to ? Decoration.set(litMark.range(from, to)) : Decoration.none;
      view.dispatch({ effects: setLit.of(marks) });
    },
    reveal(range) {
      const { from, to } = clamp(range);
      view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
      view.focus();
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
