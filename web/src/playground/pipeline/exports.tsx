import { useEffect, useRef, useState } from "preact/hooks";
import type { Form, Options, Report } from "../../generated/types";
import { standaloneSvg } from "../../graph/svg";
import type { Link } from "../../share/link";
import { askAbout, questionOf } from "../asking";
import { download, textIn } from "../files";
import { useStateOf } from "../job";

const files = [
  ["dot", "DOT", "dot"],
  ["aiger", "AIGER", "aag"],
  ["dimacs", "DIMACS", "cnf"],
  ["smtlib", "SMT-LIB", "smt2"],
] as const;

export function Exports({ work, options }: { work: Link; options: Options }) {
  const menu = useRef<HTMLDetailsElement>(null);
  const [problem, setProblem] = useStateOf<string | undefined>(work, undefined);
  const [drawing, setDrawing] = useState<SVGGElement | null>(null);
  const close = () => menu.current?.removeAttribute("open");

  useEffect(() => {
    const closeFromOutside = ({ target }: Event) => menu.current?.contains(target as Node) || close();
    const events = ["pointerdown", "focusin"];
    for (const name of events) addEventListener(name, closeFromOutside);
    return () => {
      for (const name of events) removeEventListener(name, closeFromOutside);
    };
  }, []);

  const save = async (name: string, make: () => Promise<string> | string, type?: string) => {
    try {
      download(`bitproof.${name}`, await make(), type);
      setProblem(undefined);
      close();
      menu.current?.querySelector("summary")?.focus();
    } catch (error) {
      setProblem((error as Error).message);
    }
  };
  const exported = async (format: Form) =>
    textIn(await askAbout<string | Report>(work, { ask: "export", form: format }, options));

  return (
    <details
      ref={menu}
      class="menu"
      onToggle={() => setDrawing(document.querySelector<SVGGElement>("#stage .drawing"))}
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <summary class="quiet">Export</summary>
      <div>
        <button
          type="button"
          disabled={!drawing}
          onClick={() => drawing && save("svg", () => standaloneSvg(drawing), "image/svg+xml")}
        >
          SVG
        </button>
        {files
          .filter(([format]) => format !== "smtlib" || questionOf(work) !== "equiv")
          .map(([format, name, extension]) => (
            <button key={format} type="button" onClick={() => save(extension, () => exported(format))}>
              {name}
            </button>
          ))}
        {problem && <p role="alert">{problem}</p>}
      </div>
    </details>
  );
}
