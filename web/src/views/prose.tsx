/** A message of the checker, in which backticks surround code. */
export function Prose({ text }: { text: string }) {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}</>;
}

/** The checker's messages start in lower case and have no full stop, as a compiler's do. */
export function sentence(message: string): string {
  const capitalised = message.replace(/^[a-z](?=[a-z]+[ ,:])|^a(?= [a-z])/, (letter) => letter.toUpperCase());
  return /[.?!]$|\n/.test(capitalised) ? capitalised : `${capitalised}.`;
}
