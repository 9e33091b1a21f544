// What the page and a worker post to each other. The JSON inside has the types of protocol.ts.

/** A solver. If its module was compiled without its data, `data` is what to put in its memory. */
export interface Compiled {
  module: WebAssembly.Module;
  data?: { bytes: Uint8Array; address: number };
}

/** The module comes first. The time until `start` is used to warm up. */
export type ToWorker =
  { module: WebAssembly.Module } | { start: Compiled["data"] } | { id: number; request: string } | { cancel: number };

export type FromWorker =
  | { type: "part"; id: number; json: string }
  | { type: "answer"; id: number; json: string; buffer: ArrayBuffer }
  | { type: "fail"; id: number; message: string }
  | { type: "alive" }
  | { type: "crash"; message: string };
