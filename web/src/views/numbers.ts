// Integers of any width as people read and type them.

import type { Value } from "../generated/types";

export interface Shape {
  bits: number;
  signed: boolean;
}

export type Form = "decimal" | "hexadecimal";

/** The value that these bits have in this type. */
export function wrap(value: bigint, { bits, signed }: Shape): bigint {
  return signed ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value);
}

export function spelt(value: bigint, form: Form, bits: number): string {
  if (form === "decimal") return String(value);
  const digits = BigInt.asUintN(bits, value).toString(16);
  return `0x${digits.padStart(Math.ceil(bits / 4), "0")}`;
}

export function limits({ bits, signed }: Shape): [bigint, bigint] {
  const size = 1n << BigInt(bits);
  return signed ? [-size / 2n, size / 2n - 1n] : [0n, size - 1n];
}

/**
 * Decimal must be in the type's range; hexadecimal and binary give the bits. Anything else is `undefined`. Digits
 * with no prefix are in the given form.
 */
export function parse(text: string, form: Form, shape: Shape): bigint | undefined {
  const bare = text.replace(/[\s_']/g, "");
  const prefixed = form === "hexadecimal" ? bare.replace(/^(?<sign>[-−]?)(0x)?/i, "$<sign>0x") : bare;
  const [, minus, digits] = /^([-−]?)(0x[\da-f]+|0b[01]+|\d+)$/i.exec(prefixed) ?? [];
  if (digits === undefined) return undefined;
  const value = minus ? -BigInt(digits) : BigInt(digits);
  const isPattern = !minus && /^0[xb]/i.test(digits);
  const [least, most] = limits(isPattern ? { ...shape, signed: false } : shape);
  return least <= value && value <= most ? wrap(value, shape) : undefined;
}

/** A number in decimal, or where a pointer points. */
export function valueText({ pointer, decimal }: Value): string {
  return pointer ?? decimal;
}

export function grouped(count: number | string): string {
  return BigInt(count).toLocaleString("en");
}

/** As in "1 gate" and "2,048 gates". */
export function counted(count: number | string, noun: string): string {
  return `${grouped(count)} ${noun}${String(count) === "1" ? "" : "s"}`;
}

/** With at most four significant digits. */
export function figure(number: number): string {
  const rounded = Number(number.toPrecision(4));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

export function duration(seconds: number): string {
  if (seconds < 0.001) return "<1 ms";
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}
