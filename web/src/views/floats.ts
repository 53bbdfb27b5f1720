// Floating-point numbers as people type them, and by their bits. The checker does all rounding.

/** A float's bits, and the widths of its last two fields. */
export interface Encoded {
  value: bigint;
  exponent: number;
  fraction: number;
}

/** The `long double` of x86 stores the 1 before the point. */
const EXTENDED_FRACTION = 64;
const FLOAT =
  /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|0x([\da-f]+\.?[\da-f]*|\.[\da-f]+)(p[-+]?\d+)?|inf(inity)?|nan(\(0x[\da-f]+\))?)$/i;

/** The text as the checker reads it, if it is a float. C's suffixes may follow a decimal one. */
export function parseFloatText(text: string): string | undefined {
  const bare = text.replace(/[\s_']/g, "").replaceAll("−", "-");
  return [bare, bare.replace(/(?<=[\d.])[fl]$/i, "")].find((form) => FLOAT.test(form));
}

/** Reads the `encoding` of a report. */
export function decoded(encoding: string): Encoded {
  const [, exponent = "", fraction = ""] = encoding.split(" ");
  return { value: BigInt(`0b${encoding.replaceAll(" ", "")}`), exponent: exponent.length, fraction: fraction.length };
}

function fieldsOf({ value, exponent, fraction }: Encoded): [sign: bigint, exponent: bigint, fraction: bigint] {
  const high = value >> BigInt(fraction);
  return [high >> BigInt(exponent), BigInt.asUintN(exponent, high), BigInt.asUintN(fraction, value)];
}

export function fieldsInWords(float: Encoded): string {
  const [sign, exponent, fraction] = fieldsOf(float);
  const digits = fraction.toString(16).padStart(Math.ceil(float.fraction / 4), "0");
  return `sign ${sign}, exponent ${exponent}, fraction 0x${digits}`;
}

/** A text that reads back as these bits. */
export function exactText(float: Encoded): string {
  const [sign, exponent, stored] = fieldsOf(float);
  const isExtended = float.fraction === EXTENDED_FRACTION;
  const places = float.fraction - Number(isExtended);
  const [one, greatest] = [1n << BigInt(places), (1n << BigInt(float.exponent)) - 1n];
  const significand = isExtended || exponent === 0n ? stored : stored | one;
  const power = Math.max(Number(exponent), 1) - Number(greatest >> 1n) - places;
  const nan = (payload: bigint) => `nan(0x${payload.toString(16)})`;
  let text = `0x${significand.toString(16)}p${power}`;
  if (exponent !== 0n && significand < one) text = nan((exponent << BigInt(float.fraction)) | stored);
  else if (exponent === greatest) text = significand === one ? "inf" : nan(significand - one);
  return sign ? `-${text}` : text;
}
