import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { chooseTheme, chosenTheme, showTheme } from "../storage/theme";

/** Follows the system until it is used. Choosing the system's own theme goes back to following it. */
function ThemeSwitch() {
  const [chosen, setChosen] = useState(chosenTheme);
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (chosen || system) === "dark" ? "light" : "dark";
  useLayoutEffect(() => showTheme(chosen), [chosen]);
  const choose = () => {
    const theme = next === system ? "" : next;
    chooseTheme(theme);
    setChosen(theme);
  };
  return (
    <button type="button" class="quiet icon" aria-label={`Use the ${next} theme`} title="Theme" onClick={choose}>
      <svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true">
        <circle cx="8" cy="8" r="6.5" fill="none" stroke="currentColor" stroke-width="1.4" />
        <path d="M8 1.5a6.5 6.5 0 0 1 0 13z" fill="currentColor" />
      </svg>
    </button>
  );
}

export function OpenFile({ label, onFiles }: { label?: string; onFiles(files: File[]): void }) {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        class="quiet"
        aria-label={label}
        title="C, SMT-LIB, DIMACS, AIGER, BENCH, BLIF, BTOR2, SMV or Open-PSA. You can also paste or drop one, or several of C."
        onClick={() => input.current?.click()}
      >
        Open
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFiles([...currentTarget.files]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

interface HeaderProps {
  onExamples(): void;
  onShare(): void;
  /** Only C has several files. */
  onAdd: (() => void) | undefined;
  onFiles(files: File[]): void;
}

export function Header({ onExamples, onShare, onAdd, onFiles }: HeaderProps) {
  return (
    <header class="masthead">
      <h1>
        <img src="icon.svg" alt="" width="22" height="22" />
        bitproof
      </h1>
      <p class="motto">Prove it for every input, or see the one that breaks it.</p>
      <nav aria-label="Playground">
        <button type="button" class="quiet" onClick={onExamples}>
          Examples
        </button>
        <OpenFile onFiles={onFiles} />
        {onAdd && (
          <button type="button" class="quiet" title="A header, or another .c file of the program" onClick={onAdd}>
            Add a file
          </button>
        )}
        <a class="quiet" href="tutorial.html">
          Tutorial
        </a>
      </nav>
      <a class="quiet" href="manual/index.html" aria-label="Help" title="The manual">
        ?
      </a>
      <ThemeSwitch />
      <button type="button" class="primary" onClick={onShare}>
        Share
      </button>
    </header>
  );
}
