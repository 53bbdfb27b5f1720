// Hands the visitor a file.
import type { Report } from "../generated/types";

/** The checker gives a text, or a report of why it cannot. */
export function textIn(result: string | Report): string {
  if (typeof result === "string") return result;
  throw new Error(result.error?.message ?? result.reason);
}

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
