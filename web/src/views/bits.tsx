// A value in binary, highest bit first, in bytes.
import type { ComponentChildren } from "preact";
import { rove } from "./roving";

/** Of a wider value only the decimal and hexadecimal forms are shown. */
export const MAX_SHOWN_BITS = 512;

function inBytes(bits: number, cell: (position: number) => ComponentChildren) {
  const bytes = Math.ceil(bits / 8);
  return Array.from({ length: bytes }, (_, index) => {
    const low = 8 * (bytes - 1 - index);
    const high = Math.min(low + 8, bits) - 1;
    return (
      <span class="byte" key={low}>
        {Array.from({ length: high - low + 1 }, (_, offset) => cell(high - offset))}
      </span>
    );
  });
}

function bitOf(value: bigint, position: number): number {
  return Number((value >> BigInt(position)) & 1n);
}

interface BitsProps {
  value: bigint;
  bits: number;
  classOf?(position: number): string;
}

/** Bits to read. Each has the class that `classOf` gives its position, and the text that `textOf` gives it. */
export function Bits({ value, bits, classOf, textOf }: BitsProps & { textOf?(position: number): string | undefined }) {
  return (
    <span class="bits">
      {inBytes(bits, (position) => {
        const text = textOf?.(position) ?? String(bitOf(value, position));
        return <span class={`bit ${text === "1" ? "set" : ""} ${classOf?.(position) ?? ""}`}>{text}</span>;
      })}
    </span>
  );
}

/** Bits to click. */
export function BitSwitches({
  value,
  bits,
  name,
  classOf,
  onFlip,
}: BitsProps & { name: string; onFlip(bit: number): void }) {
  return (
    <span class="bits" role="toolbar" aria-label={`Bits of ${name}`} onKeyDown={(event) => rove(event, "button")}>
      {inBytes(bits, (position) => (
        <button
          type="button"
          class={`bit ${bitOf(value, position) ? "set" : ""} ${classOf?.(position) ?? ""}`}
          title={`bit ${position}`}
          aria-label={`${name} bit ${position}`}
          aria-pressed={bitOf(value, position) === 1}
          tabIndex={position === bits - 1 ? 0 : -1}
          onClick={() => onFlip(position)}
        >
          {bitOf(value, position)}
        </button>
      ))}
    </span>
  );
}
