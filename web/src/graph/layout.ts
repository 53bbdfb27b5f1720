// Asks the layout worker to place a layered graph, so that the page stays responsive meanwhile.

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** Edges run downward, between positions in `nodes`. */
export interface Sketch {
  nodes: Size[];
  /** An edge descends at least `rows` layers, by default one. */
  edges: { from: number; to: number; rows?: number }[];
}

/** The centre of each node and the course of each edge, in the order of the sketch. */
export interface Layout extends Size {
  nodes: Point[];
  edges: Point[][];
}

let idle: Worker | undefined;

export function layOut(
  sketch: Sketch,
  signal: AbortSignal,
  startWorker = () => new Worker("layout.worker.js"),
): Promise<Layout> {
  const worker = idle ?? startWorker();
  idle = undefined;
  return new Promise((resolve, reject) => {
    const fail = (reason: unknown) => {
      worker.terminate();
      reject(reason);
    };
    const abort = () => fail(signal.reason);
    signal.addEventListener("abort", abort, { once: true });
    worker.onerror = (event) => {
      event.preventDefault();
      fail(new Error("the drawing could not be laid out"));
    };
    worker.onmessage = ({ data }: MessageEvent<Layout>) => {
      signal.removeEventListener("abort", abort);
      idle?.terminate();
      idle = worker;
      resolve(data);
    };
    worker.postMessage(sketch);
  });
}
