// Syntax colouring for C and for the file formats that can be pasted in its place. Regular expressions do it,
// since CodeMirror's language support is too large to load before the first verdict.
import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";

export type Syntax = "c" | "smtlib" | "logic" | "smv" | "xml" | "netlist";

/** The first that matches wins. None may capture a group. */
type Rules = { regex: RegExp; token: "keyword" | "type" | "literal" | "comment" | null }[];

/** How far above the viewport a comment's start is looked for, in characters. */
const LOOK_BACK = 50_000;

function words(list: string): RegExp {
  return new RegExp(`(?:${list.split(/\s+/).join("|")})\\b`);
}

export const rules: Record<Syntax, Rules> = {
  c: [
    { regex: /\/\/.*|\/\*[\s\S]*?(?:\*\/|(?![\s\S]))/, token: "comment" },
    { regex: /"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?|\d[\w']*|(?:true|false)\b/, token: "literal" },
    { regex: /#\w*/, token: "keyword" },
    {
      regex: words(`if else switch case default for while do break continue return goto sizeof typedef
        struct union enum static const volatile inline extern register assume assert forall exists _Static_assert`),
      token: "keyword",
    },
    {
      regex: words(
        "void char short int long float double signed unsigned bool _Bool _BitInt __int128 [us](?:8|16|32|64) \\w+_t",
      ),
      token: "type",
    },
    { regex: /\w+/, token: null },
  ],
  smtlib: [
    { regex: /;.*/, token: "comment" },
    { regex: /#x[\da-fA-F]+|#b[01]+|bv\d+|\d+/, token: "literal" },
    { regex: /(?:(?:declare|define|set|get|check)-[\w-]+|assert|let|push|pop)\b/, token: "keyword" },
    { regex: words("BitVec Bool"), token: "type" },
    { regex: /\|[^|\n]*\||[^\s()]+/, token: null },
  ],
  logic: [
    { regex: /(?:#|%|\/\/).*|\/\*[\s\S]*?\*\//, token: "comment" },
    { regex: words("not and or xor true false"), token: "keyword" },
    { regex: /\w+/, token: null },
  ],
  smv: [
    { regex: /--.*/, token: "comment" },
    {
      regex: words("[A-Z]*(?:VAR|SPEC) MODULE DEFINE ASSIGN INIT TRANS FAIRNESS [AE][XFG]? [XFGU] init next case esac"),
      token: "keyword",
    },
    { regex: words(String.raw`TRUE FALSE \d\w*`), token: "literal" },
    { regex: /\w+/, token: null },
  ],
  xml: [
    { regex: /<!--[\s\S]*?-->/, token: "comment" },
    { regex: /<\/?[\w-]+|\/?>/, token: "keyword" },
    { regex: /"[^"\n]*"/, token: "literal" },
  ],
  netlist: [
    { regex: /#.*|^c(?:[ \t][^=\n]*)?$/, token: "comment" },
    { regex: /\.\w+|p cnf|(?:aag|INPUT|OUTPUT)\b/, token: "keyword" },
    { regex: words("N?AND N?OR XN?OR NOT BUFF? DFF"), token: "type" },
    { regex: /[^\s(),=]+/, token: null },
  ],
};

const theme = EditorView.theme({
  ".cm-keyword": { color: "var(--keyword)" },
  ".cm-type": { color: "var(--type)" },
  ".cm-literal": { color: "var(--literal)" },
  ".cm-comment": { color: "var(--muted)", fontStyle: "italic" },
});

export function highlighting(syntax: Syntax): Extension {
  const pattern = new RegExp(rules[syntax].map(({ regex }) => `(${regex.source})`).join("|"), "gm");
  const marks = rules[syntax].map(({ token }) => token && Decoration.mark({ class: `cm-${token}` }));

  function colour({ visibleRanges, state: { doc } }: EditorView): DecorationSet {
    const builder = new RangeSetBuilder<Decoration>();
    for (const { from, to } of visibleRanges) {
      const start = Math.max(0, from - LOOK_BACK);
      for (const match of doc.sliceString(start, to).matchAll(pattern)) {
        const end = start + match.index + match[0].length;
        const mark = end > from && marks[match.indexOf(match[0], 1) - 1];
        if (mark) builder.add(Math.max(from, start + match.index), end, mark);
      }
    }
    return builder.finish();
  }

  const plugin = ViewPlugin.define(
    (view) => ({
      colours: colour(view),
      update({ docChanged, viewportChanged }: ViewUpdate) {
        if (docChanged || viewportChanged) this.colours = colour(view);
      },
    }),
    { decorations: ({ colours }) => colours },
  );
  return [plugin, theme];
}
