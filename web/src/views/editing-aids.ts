// What only someone who edits needs: undo, the usual keys, indentation and matching brackets.
import { defaultKeymap, history, historyField, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, StreamLanguage } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import { EditorState, type Extension, Transaction } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { rules, type Syntax } from "./highlight";

/** These indent, and tell which brackets are in comments. */
export const languages: Record<Syntax, Extension> = {
  c: StreamLanguage.define(c),
  smtlib: StreamLanguage.define(simpleMode({ start: rules.smtlib })),
  logic: [],
  smv: [],
  xml: [],
  netlist: [],
};

/** The history that these edits would have left, had it been there. */
function historyOf(edits: Transaction[]): unknown {
  let state = EditorState.create({ doc: edits[0]?.startState.doc, extensions: history() });
  for (const edit of edits) {
    const annotations = Transaction.time.of(edit.annotation(Transaction.time) as number);
    const userEvent = edit.annotation(Transaction.userEvent);
    state = state.update({ changes: edit.changes, selection: edit.selection, annotations, userEvent }).state;
  }
  return state.field(historyField);
}

/** The `earlier` edits can be undone too. */
export function editingAids(earlier: Transaction[]): Extension {
  const past = historyOf(earlier);
  // Tab is left to the browser, so that the keyboard can leave the editor.
  const keys = keymap.of([...defaultKeymap, ...historyKeymap]);
  return [history(), historyField.init(() => past), indentOnInput(), bracketMatching(), keys];
}
