/**
 * Sorts the bytes of a WebAssembly module into streams of like bytes, which xz packs about 6% smaller. It knows only
 * a few instructions, and takes any other byte for one with no operand. A wrong guess costs size and loses nothing.
 */

const STREAMS = 4;
/** The start and the end of the code, then where each stream starts. */
const HEADER_BYTES = 4 * (2 + STREAMS);
const CODE_SECTION = 10;

const NO_OPERAND = -1;
const OFFSETS = 3;
/** By opcode, the stream of its operand. Those of blocks, calls, globals and constants stay with the opcodes. */
const operandStreams = new Int8Array(256)
  .fill(NO_OPERAND)
  .fill(0, 0x02, 0x05)
  .fill(1, 0x0c, 0x0e) // Branches.
  .fill(0, 0x10, 0x11)
  .fill(2, 0x20, 0x23) // Locals.
  .fill(0, 0x23, 0x25)
  .fill(OFFSETS, 0x28, 0x3f) // Loads and stores.
  .fill(0, 0x41, 0x43);

/** Calls `move` for each position of the module with its stream. That gives the byte, which says what follows. */
function walk(length: number, start: number, end: number, move: (at: number, stream: number) => number): void {
  for (let at = 0; at < length; ) {
    const stream = operandStreams[move(at++, 0)] as number;
    if (stream === NO_OPERAND || at <= start || at >= end) continue;
    // The alignment of a load or a store follows from its opcode.
    if (stream === OFFSETS) move(at++, 0);
    while (at < end && move(at++, stream) >= 0x80);
  }
}

function codeSection(wasm: Uint8Array): [start: number, end: number] {
  for (let at = 8; at < wasm.length; ) {
    const id = wasm[at++];
    let size = 0;
    for (let shift = 0, byte = 0x80; byte >= 0x80; shift += 7) {
      byte = wasm[at++] ?? 0;
      size |= (byte & 0x7f) << shift;
    }
    if (id === CODE_SECTION) return [at, at + size];
    at += size;
  }
  return [0, 0];
}

export function split(wasm: Uint8Array): Uint8Array<ArrayBuffer> {
  const code = codeSection(wasm);
  const streams = Array.from({ length: STREAMS }, (): number[] => []);
  walk(wasm.length, ...code, (at, stream) => {
    streams[stream]?.push(wasm[at] as number);
    return wasm[at] as number;
  });
  const packed = new Uint8Array(HEADER_BYTES + wasm.length);
  const header = new Uint32Array(packed.buffer, 0, 2 + STREAMS);
  header.set(code);
  streams.reduce((start, stream, index) => {
    header[2 + index] = start;
    packed.set(stream, start);
    return start + stream.length;
  }, HEADER_BYTES);
  return packed;
}

export function join(buffer: ArrayBuffer): ArrayBuffer {
  const [packed, wasm] = [new Uint8Array(buffer), new Uint8Array(buffer.byteLength - HEADER_BYTES)];
  const [start = 0, end = 0, ...next] = new Uint32Array(buffer, 0, 2 + STREAMS);
  walk(wasm.length, start, end, (at, stream) => {
    wasm[at] = packed[(next[stream] as number)++] as number;
    return wasm[at] as number;
  });
  return wasm.buffer;
}
