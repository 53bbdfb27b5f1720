// The forms of a link, each with a button that copies it.
import { useState } from "preact/hooks";
import type { Link } from "../share/link";
import { type Snippets, snippets } from "../share/snippets";
import { useJob } from "../views/job";

/** Chat and mail programs begin to cut links that are longer. */
const SAFE_LINK_LENGTH = 2000;

const forms: [keyof Snippets, string, string][] = [
  ["link", "Link", "It holds the source and every option. Nothing is sent to a server."],
  ["markdown", "Markdown", "For a README, an issue or a forum."],
  ["iframe", "Iframe", "A live checker for any page that allows frames."],
  ["element", "Element", "For course notes: many on a page share one download."],
  ["block", "Fenced block", "For notes in Markdown that load fences.js."],
];

function Snippet({ name, use, text }: { name: string; use: string; text: string }) {
  const [status, setStatus] = useState("");
  const id = `share-${name}`;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setStatus("Copied");
    } catch {
      (document.getElementById(id) as HTMLTextAreaElement).select();
      setStatus("Selected: copy it with your keyboard");
    }
  };
  return (
    <div class="snippet">
      <p>
        <label for={id}>{name}</label>{" "}
        <span class="hint" role="status">
          {status || use}
        </span>
      </p>
      <button type="button" class={name === "Link" ? "primary" : ""} aria-label={`Copy ${name}`} onClick={copy}>
        Copy
      </button>
      <textarea id={id} readOnly rows={text.includes("\n") ? 6 : 3} value={text} spellcheck={false} />
    </div>
  );
}

/** `views` are those that the embedded forms show. */
export function SnippetList({ work, views }: { work: Link; views?: Link["view"] }) {
  const { latest, failure } = useJob(() => snippets(work, location.href, views), [JSON.stringify([work, views])]);
  if (failure || !latest) return <p role="status">{failure}</p>;
  return (
    <>
      {forms.map(([key, name, use]) => (
        <Snippet key={key} name={name} use={use} text={latest[key]} />
      ))}
      {latest.link.length > SAFE_LINK_LENGTH && (
        <p class="hint">This link has {latest.link.length} characters. Some chat programs cut long links short.</p>
      )}
    </>
  );
}
