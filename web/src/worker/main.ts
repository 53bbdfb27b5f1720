/** The worker: runs one job at a time in the wasm that the client posts to it, in a browser or in Node. */

import init, { ask } from "bundle:bindings";
import type { FromWorker, Input, Job, ToWorker } from "../protocol";

interface Port {
  postMessage(message: FromWorker): void;
  addEventListener(type: "message", listener: (event: { data: ToWorker }) => void): void;
}

const port = (globalThis.process?.getBuiltinModule?.("node:worker_threads").parentPort ?? self) as unknown as Port;

async function instantiate(base64: string): Promise<WebAssembly.Memory> {
  const text = atob(base64);
  const gzipped = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) gzipped[index] = text.charCodeAt(index);
  // Not through a Blob, which a worker with an opaque origin cannot always read.
  const unzip = new DecompressionStream("gzip");
  const writer = unzip.writable.getWriter();
  const [wasm] = await Promise.all([new Response(unzip.readable).arrayBuffer(), writer.write(gzipped), writer.close()]);
  return (await init({ module_or_path: wasm })).memory;
}

function bytes(input: Input = ""): Uint8Array {
  return typeof input === "string" ? new TextEncoder().encode(input) : input;
}

function run({ request, source, other }: Job, memory: WebAssembly.Memory): FromWorker {
  const onStage = (stage: string) => port.postMessage({ kind: "stage", stage });
  try {
    const json = ask(JSON.stringify(request), bytes(source), bytes(other), onStage);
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
  } catch (error) {
    port.postMessage({ kind: "unable", message: String(error) });
  }
});
