// Generated from the Rust types by `make types`.

export type Mode = "sat" | "taut" | "defined" | "undefined";
export type Options = {
  mode?: Mode; width?: number; overflow?: "undefined" | "wrap"; rules?: "c" | "c32sat" | "c32sat-1.4"; long?: number;
  char?: "signed" | "unsigned"; unroll?: number; timeout?: number; function?: string; format?: string; engine?: string;
  certify?: boolean; stats?: boolean; holes?: string[];
};
export type Report = { answer?: "yes" | "no" | "unknown"; error?: Error };
export type Error = { message: string; line?: number; column?: number };
export type Stage = string;
export const defaultOptions: Options = { width: 32, overflow: "undefined", rules: "c", long: 64, char: "signed", unroll: 66 };
