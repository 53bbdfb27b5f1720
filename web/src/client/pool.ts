/** A few workers that share a queue of jobs. A worker that crashed, was stopped or grew large is replaced. */

import type { FromWorker, Job } from "../protocol";
import type { Thread } from "./thread";

const SIZE = 4;
/** An aborted job gets this long to end by itself, which saves its worker while someone types. */
const GRACE_MS = 150;
/** Chromium lets a terminated worker compute for this long. */
const DYING_MS = 2000;
/** Dying workers beyond this many take up places in the pool. */
const SPARE_FOR_DYING = 3;
/** WebAssembly never gives memory back, except with its worker. */
const RETIRE_BYTES = 256 << 20;

export interface Watch {
  signal: AbortSignal;
  onStage(stage: string): void;
}

export type Outcome = Extract<FromWorker, { kind: "done" | "crashed" }>;

interface Waiter {
  resolve(thread: Thread): void;
  reject(error: unknown): void;
}

export class Pool {
  #start: () => Promise<Thread>;
  #idle: Thread[] = [];
  #waiting: Waiter[] = [];
  #starting = 0;
  /** Threads that are starting, busy or idle. */
  #alive = 0;
  #deaths: number[] = [];
  #retry: ReturnType<typeof setTimeout> | undefined;
  #current = new WeakSet<Thread>();

  constructor(start: () => Promise<Thread>) {
    this.#start = start;
  }

  /** Gives every later job a worker made by `start`. */
  upgrade(start: () => Promise<Thread>): void {
    this.#start = start;
    this.#current = new WeakSet();
    for (const thread of this.#idle.splice(0)) this.#retire(thread);
  }

  /** Whether one more job would still leave a worker for the next. */
  get hasRoom(): boolean {
    return this.#alive - this.#starting - this.#idle.length + this.#waiting.length < SIZE - 1;
  }

  /** Rejects at once when the signal aborts. */
  async run(job: Job, { signal, onStage }: Watch): Promise<Outcome> {
    const thread = await this.#acquire(signal);
    return new Promise((resolve, reject) => {
      let grace: ReturnType<typeof setTimeout> | undefined;
      const abort = () => {
        reject(signal.reason);
        grace = setTimeout(() => {
          this.#deaths.push(performance.now());
          this.#retire(thread);
        }, GRACE_MS);
      };
      thread.listener = (message) => {
        if (message.kind === "stage" && !signal.aborted) onStage(message.stage);
        if (message.kind !== "done" && message.kind !== "crashed") return;
        clearTimeout(grace);
        signal.removeEventListener("abort", abort);
        if (message.kind === "done" && message.memory < RETIRE_BYTES) this.#release(thread);
        else this.#retire(thread);
        resolve(message);
      };
      try {
        signal.throwIfAborted();
        thread.post({ job });
      } catch (error) {
        this.#release(thread);
        throw error;
      }
      thread.keepAlive(true);
      signal.addEventListener("abort", abort, { once: true });
    });
  }

  #acquire(signal: AbortSignal): Promise<Thread> {
    signal.throwIfAborted();
    const { promise, ...waiter } = withResolvers<Thread>();
    const leave = () => {
      this.#waiting = this.#waiting.filter((other) => other !== waiter);
      waiter.reject(signal.reason);
    };
    signal.addEventListener("abort", leave, { once: true });
    this.#waiting.push(waiter);
    this.#dispatch();
    return promise.finally(() => signal.removeEventListener("abort", leave));
  }

  #release(thread: Thread): void {
    if (!this.#current.has(thread)) {
      this.#retire(thread);
      return;
    }
    thread.keepAlive(false);
    thread.listener = () => {
      this.#idle = this.#idle.filter((other) => other !== thread);
      this.#retire(thread);
    };
    this.#idle.push(thread);
    this.#dispatch();
  }

  #retire(thread: Thread): void {
    thread.listener = () => {};
    thread.terminate();
    this.#alive--;
    this.#dispatch();
  }

  #dispatch(): void {
    while (this.#idle.length > 0 && this.#waiting.length > 0) {
      this.#waiting.shift()?.resolve(this.#idle.pop() as Thread);
    }
    clearTimeout(this.#retry);
    this.#deaths = this.#deaths.filter((time) => performance.now() - time < DYING_MS);
    const places = SIZE - Math.max(0, this.#deaths.length - SPARE_FOR_DYING);
    while (this.#waiting.length > this.#starting && this.#alive < places) void this.#grow();
    if (this.#waiting.length > 0 && places < SIZE) this.#retry = setTimeout(() => this.#dispatch(), GRACE_MS);
  }

  async #grow(): Promise<void> {
    const generation = this.#current;
    this.#alive++;
    this.#starting++;
    try {
      const thread = await this.#start().finally(() => this.#starting--);
      generation.add(thread);
      this.#release(thread);
    } catch (error) {
      this.#alive--;
      // Workers that did start will get through the queue.
      if (this.#alive === 0) for (const waiter of this.#waiting.splice(0)) waiter.reject(error);
    }
  }
}

/** `Promise.withResolvers`, which Node 20 lacks. */
function withResolvers<T>(): PromiseWithResolvers<T> {
  const resolvers = {} as PromiseWithResolvers<T>;
  resolvers.promise = new Promise<T>((resolve, reject) => Object.assign(resolvers, { resolve, reject }));
  return resolvers;
}
