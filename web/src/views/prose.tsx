/** A message of the checker, in which backticks surround code. */
export function Prose({ text }: { text: string }) {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}

/** The checker's messages start in lower case and have no full stop, as a compiler's do. */
export function sentence(message: string): string {
  const capitalised = message.replace(/^[a-z](?=[a-z]+[ ,:])|^a(?= [a-z])/, (letter) => letter.toUpperCase());
  return /[.?!]$|\n/.test(capitalised) ? capitalised : `${capitalised}.`;
}

/** One line of at most `most` characters. */
export function shortened(text: string, most: number): string {
  const line = [...text.replace(/\s+/g, " ")];
  return line.length > most ? `${line.slice(0, most - 1).join("")}…` : line.join("");
}
