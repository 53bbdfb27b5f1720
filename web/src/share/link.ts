/**
 * Permalinks, as `src/shell/link/` defines them: `v1.`, then JSON, compressed by zlib and spelt in letters and digits.
 * The form `src=...&mode=...` is read too.
 */

import { defaultOptions } from "../generated/types";
import { fromFields, type Link, LinkError, readField } from "./fields";

export { type Link, LinkError, type Question } from "./fields";

const PREFIX = "v1.";
const MAX_INFLATED_BYTES = 16 << 20;
/** Fed a little at a time, since one chunk inflates a thousandfold before any of it can be counted. */
const CHUNK_BYTES = 1024;
/** Base64's characters that chat and Markdown might take for their own, each spelt `Z` and its index. */
const ESCAPED = "Z+/";

function spell(bytes: Uint8Array): string {
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("=", "").replace(/[Z+/]/g, (character) => `Z${ESCAPED.indexOf(character)}`);
}

function unspell(text: string): Uint8Array<ArrayBuffer> {
  const base64 = text.replace(/Z(.?)/g, (_, index) => ESCAPED[index] ?? "!");
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

async function transform(
  bytes: Uint8Array<ArrayBuffer>,
  through: CompressionStream | DecompressionStream,
): Promise<Uint8Array> {
  let offset = 0;
  const source = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      controller.enqueue(bytes.subarray(offset, offset + CHUNK_BYTES));
      offset += CHUNK_BYTES;
    },
  });
  const reader = source.pipeThrough(through).getReader();
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    length += next.value.length;
    if (length > MAX_INFLATED_BYTES) {
      await reader.cancel();
      throw tooLarge();
    }
    chunks.push(next.value);
  }
  const whole = new Uint8Array(length);
  length = 0;
  for (const chunk of chunks) {
    whole.set(chunk, length);
    length += chunk.length;
  }
  return whole;
}

function tooLarge(): LinkError {
  return new LinkError("too-large", `A link may hold at most ${MAX_INFLATED_BYTES >> 20} MiB; this one holds more.`);
}

/** The fragment, without `#`. It names every option, so that a change of default cannot change its meaning. */
export async function encodeLink({ source, options, ...rest }: Link): Promise<string> {
  const chosen = Object.entries(options).filter(([, value]) => value !== undefined);
  const json = JSON.stringify({ src: source, ...rest, ...defaultOptions, ...Object.fromEntries(chosen) });
  const bytes = new TextEncoder().encode(json);
  if (bytes.length > MAX_INFLATED_BYTES) throw tooLarge();
  return PREFIX + spell(await transform(bytes, new CompressionStream("deflate")));
}

async function readCompressed(text: string): Promise<Record<string, unknown>> {
  try {
    // Punctuation at the end came from the sentence around the link.
    const bytes = unspell(/^[A-Za-z0-9]*/.exec(text)?.[0] ?? "");
    return { ...JSON.parse(new TextDecoder().decode(await transform(bytes, new DecompressionStream("deflate")))) };
  } catch (error) {
    if (error instanceof LinkError) throw error;
    throw new LinkError("cut-off", "This link is cut off or damaged. Copy the whole of it and try again.");
  }
}

/** A `%` that begins no escape is C's remainder operator. */
function unescapePercents(text: string): string {
  try {
    return text.replace(/(%[0-9a-f]{2})+/gi, decodeURIComponent);
  } catch {
    throw new LinkError("malformed", "This link has an escape that is not UTF-8. Write each % in a formula as %25.");
  }
}

function readPlain(text: string): Record<string, unknown> {
  const fields: Record<string, unknown> = {};
  for (const pair of text.split("&")) {
    const [name = "", ...parts] = pair.split("=").map(unescapePercents);
    const [key, value] = readField(name, parts.join("="));
    if (key in fields) throw new LinkError("malformed", `This link has the key "${name}" twice.`);
    fields[key] = value;
  }
  return fields;
}

/** Reads a fragment, with or without `#`. An empty one holds no link; a bad one throws `LinkError`. */
export async function decodeLink(fragment: string): Promise<Link | undefined> {
  const text = fragment.replace(/^#/, "");
  if (text === "") return undefined;
  if (PREFIX.startsWith(text) || text.startsWith(PREFIX)) {
    return fromFields(await readCompressed(text.slice(PREFIX.length)));
  }
  if (/^v\d+\./.test(text)) {
    throw new LinkError("newer-version", "This link was made by a newer release. Reload the page to get it.");
  }
  return fromFields(readPlain(text));
}
