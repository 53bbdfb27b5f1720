// Syntax colouring for C and for the file formats that can be pasted in its place.
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { clike } from "@codemirror/legacy-modes/mode/clike";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

export type Syntax = "c" | "smtlib" | "netlist";

function words(list: string): Record<string, boolean> {
  return Object.fromEntries(list.split(/\s+/).map((word) => [word, true]));
}

const TYPE = /^(void|char|short|int|long|signed|unsigned|bool|_Bool|_BitInt|__int128|[us](8|16|32|64)|\w+_t)$/;

const c = clike({
  name: "c",
  keywords: words(`if else switch case default for while do break continue return sizeof typedef
    enum static const volatile inline extern register assume assert forall exists _Static_assert`),
  // The mode accepts a predicate here, though its declaration names only a table.
  types: ((word: string) => TYPE.test(word)) as unknown as Record<string, boolean>,
  blockKeywords: words("case do else for if switch while enum"),
  atoms: words("true false"),
  number: /^(0x[\da-f']+|0b[01']+|\d[\d']*)[ulwb]*/i,
  hooks: {
    "#": (stream: { eatWhile(pattern: RegExp): boolean }) => {
      stream.eatWhile(/\w/);
      return "keyword";
    },
  },
});

const smtlib = simpleMode({
  start: [
    { regex: /;.*/, token: "comment" },
    { regex: /#x[\da-f]+|#b[01]+|bv\d+|\d+/i, token: "number" },
    { regex: /(?:(?:declare|define|set|get|check)-[\w-]+|assert|let|push|pop)\b/, token: "keyword" },
    { regex: /(?:BitVec|Bool)\b/, token: "typeName" },
    { regex: /\|[^|]*\||[^\s()]+/, token: null },
  ],
});

const netlist = simpleMode({
  start: [
    { regex: /#.*/, token: "comment" },
    { regex: /c(?:\s[^=]*)?$/, sol: true, token: "comment" },
    { regex: /\.\w+|p cnf|aag\b|(?:INPUT|OUTPUT)\b/, token: "keyword" },
    { regex: /(?:N?AND|N?OR|XN?OR|NOT|BUFF?)\b/, token: "typeName" },
    { regex: /[^\s(),=]+/, token: null },
  ],
});

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.keyword, color: "var(--keyword)" },
    { tag: tags.typeName, color: "var(--type)" },
    { tag: [tags.number, tags.atom, tags.string], color: "var(--literal)" },
    { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  ]),
);

const modes = { c, smtlib, netlist };

export function highlighting(syntax: Syntax): Extension {
  return [StreamLanguage.define(modes[syntax]), colours];
}
