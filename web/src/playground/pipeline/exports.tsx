import { useEffect, useRef } from "preact/hooks";
import type { Form, Report } from "../../generated/types";
import { standaloneSvg } from "../../graph/svg";
import { questionOf } from "../../share/request";
import { download, textIn } from "../../views/download";
import { useStateOf } from "../../views/job";
import { Prose, sentence } from "../../views/prose";
import type { Stage } from "./stage";

const files: [Form, name: string, extension: string][] = [
  ["dot", "DOT", "dot"],
  ["aiger", "AIGER", "aag"],
  ["binary-aiger", "Binary AIGER", "aig"],
  ["dimacs", "DIMACS", "cnf"],
  ["smtlib", "SMT-LIB", "smt2"],
];

interface ExportsProps extends Pick<Stage, "work" | "askAbout" | "options" | "focus"> {
  /** What the tab in view draws, once it is laid out. */
  drawing: SVGGElement | null;
}

export function Exports({ work, askAbout, options, focus, drawing }: ExportsProps) {
  const menu = useRef<HTMLDetailsElement>(null);
  const [problem, setProblem] = useStateOf<string | undefined>(work, undefined);
  const close = () => menu.current?.removeAttribute("open");

  useEffect(() => {
    const closeFromOutside = (event: Event) => event.composedPath().includes(menu.current as Node) || close();
    const events = ["pointerdown", "focusin"];
    for (const name of events) addEventListener(name, closeFromOutside);
    return () => {
      for (const name of events) removeEventListener(name, closeFromOutside);
    };
  }, []);

  const save = async (name: string, make: () => Promise<BlobPart> | BlobPart, type: string) => {
    try {
      download(`bitproof.${name}`, await make(), type);
      setProblem(undefined);
      close();
      menu.current?.querySelector("summary")?.focus();
    } catch (error) {
      setProblem((error as Error).message);
    }
  };
  const exported = async (form: Form) => {
    const binary = atob(textIn(await askAbout<string | Report>(work, { question: "export", form, focus }, options)));
    return new Uint8Array(binary.length).map((_, index) => binary.charCodeAt(index));
  };

  return (
    <details ref={menu} class="menu" onKeyDown={({ key }) => key === "Escape" && close()}>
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
          .filter(([form]) => form !== "smtlib" || questionOf(work) !== "equiv")
          .map(([form, name, extension]) => (
            <button
              key={form}
              type="button"
              onClick={() => save(extension, () => exported(form), "application/octet-stream")}
            >
              {name}
            </button>
          ))}
        {problem && (
          <p role="alert">
            <Prose text={sentence(problem)} />
          </p>
        )}
      </div>
    </details>
  );
}
