// What only someone who edits needs: undo, the usual keys, indentation and matching brackets.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput, StreamLanguage } from "@codemirror/language";
import { c } from "@codemirror/legacy-modes/mode/clike";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import type { Extension } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { rules, type Syntax } from "./highlight";

// Tab is left to the browser, so that the keyboard can leave the editor.
const common = [history(), indentOnInput(), bracketMatching(), keymap.of([...defaultKeymap, ...historyKeymap])];

/** These indent, and tell which brackets are in comments. */
const languages: Record<Syntax, Extension> = {
  c: StreamLanguage.define(c),
  smtlib: StreamLanguage.define(simpleMode({ start: rules.smtlib })),
  netlist: [],
};

export function editingAids(syntax: Syntax): Extension {
  return [common, languages[syntax]];
}
