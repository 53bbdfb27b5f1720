/** The worker: runs one job at a time in the wasm that the client posts to it, in a browser or in Node. */

import init, { ask } from "bundle:bindings";
import { XzReadableStream } from "xz-decompress";
import type { FromWorker, Input, Job, ToWorker } from "../protocol";
import { join } from "./streams";
import { warmUp } from "./warm";

interface Port {
  postMessage(message: FromWorker): void;
  addEventListener(type: "message", listener: (event: { data: ToWorker }) => void): void;
}

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? self) as unknown as Port;

/** The smallest module there is. A host that forbids WebAssembly gives its reason most clearly for this. */
const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
const GZIP_MAGIC = 0x1f;

async function instantiate(base64: string): Promise<WebAssembly.Memory> {
  await WebAssembly.compile(EMPTY_MODULE);
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const stream = new Response(packed).body as ReadableStream<Uint8Array<ArrayBuffer>>;
  const wasm =
    packed[0] === GZIP_MAGIC
      ? await new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer()
      : join(await new Response(new XzReadableStream(stream)).arrayBuffer());
  return (await init({ module_or_path: wasm })).memory;
}

function bytes(input: Input = ""): Uint8Array {
  return typeof input === "string" ? new TextEncoder().encode(input) : input;
}

function run({ request, options, source, other, helper = 0 }: Job, memory: WebAssembly.Memory): FromWorker {
  const onStage = (stage: string) => port.postMessage({ kind: "stage", stage });
  try {
    const json = ask(JSON.stringify(request), JSON.stringify(options), bytes(source), bytes(other), helper, onStage);
    return { kind: "done", json, memory: memory.buffer.byteLength };
  } catch (error) {
    return { kind: "crashed", message: String(error) };
  }
}

let memory: WebAssembly.Memory;

port.addEventListener("message", async ({ data }) => {
  if ("job" in data) return port.postMessage(run(data.job, memory));
  try {
    memory = await instantiate(data.wasm);
    port.postMessage({ kind: "ready" });
    if (data.warms)
      warmUp((options, source) => ask('{"question":"check"}', options, bytes(source), bytes(), 0, () => {}));
  } catch (error) {
    port.postMessage({ kind: "unable", message: String(error) });
  }
});
