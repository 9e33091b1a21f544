// Starts the solver and passes messages, in a worker or on the page's own thread. wasm/main.go is the other side.

import { installGo } from "go-runtime";
import type { Compiled, FromWorker, ToWorker } from "./messages.js";
import { warmUp } from "./warm-up.js";

/** The globals that Go's runtime and the solver set. */
interface Scope {
  Go: new () => { importObject: WebAssembly.Imports; run(instance: WebAssembly.Instance): Promise<void> };
  downhillServe(
    request: string,
    port: {
      part(json: string): void;
      answer(json: string, bytes: Uint8Array<ArrayBuffer>): void;
      fail(message: string): void;
      pause(resume: (carryOn: boolean) => void): void;
    },
  ): void;
}

/** How often a long request says that it is still at work, in milliseconds. */
const HEARTBEAT = 1000;
/** The milliseconds for which warming up may hold the thread, as a request may. */
const SLICE = 12;

/** Globals that read through to the real ones but keep what is set, so that a page or a server gains none. */
function privateScope(): Scope {
  // Go puts its own stand-ins for Node's modules in these.
  const own = { fs: undefined, process: undefined, path: undefined };
  const scope = new Proxy(own, { get: (_, key) => Reflect.get(key in own ? own : globalThis, key) });
  installGo(scope);
  return scope as unknown as Scope;
}

/** A message to itself gives the event loop one turn, without a timer's 4 ms. */
function turnsByMessage(): (work: () => void) => void {
  const { port1, port2 } = new MessageChannel();
  const waiting: (() => void)[] = [];
  port1.onmessage = () => waiting.shift()?.();
  return (work) => {
    waiting.push(work);
    port2.postMessage(null);
  };
}

/** In Node, an open channel would keep the process from ending. */
export const nextTurn: (work: () => void) => void = Reflect.get(globalThis, "setImmediate") ?? turnsByMessage();

/** Returns what takes the messages for a new solver. `started` is given its instance. */
export function hostSolver(
  send: (message: FromWorker, transfer?: Transferable[]) => void,
  started?: (instance: WebAssembly.Instance) => void,
): (message: ToWorker) => void {
  const scope = privateScope();
  const go = new scope.Go();
  const wanted = new Set<number>();
  let prepared: Promise<WebAssembly.Instance>;
  let starting: Promise<void> | undefined;
  let lastBeat = 0;

  const crash = (cause: unknown): void =>
    send({ type: "crash", message: cause instanceof Error ? cause.message : String(cause) });

  function beat(): void {
    lastBeat = performance.now();
    send({ type: "alive" });
  }

  /** Goes on in slices, until the solver is started. */
  async function warm(module: WebAssembly.Module): Promise<void> {
    let since = -SLICE;
    for (const _ of warmUp(module, await prepared)) {
      if (performance.now() - since < SLICE) continue;
      await new Promise<void>((resume) => nextTurn(resume));
      if (starting) return;
      since = performance.now();
    }
  }

  async function start(data: Compiled["data"]): Promise<void> {
    const instance = await prepared;
    if (data) new Uint8Array((instance.exports.mem as WebAssembly.Memory).buffer).set(data.bytes, data.address);
    started?.(instance);
    go.run(instance).then(() => crash("it exited"), crash);
    beat();
  }

  function serve(id: number, request: string): void {
    // A request that is cancelled already may still carry a table that later ones count on.
    if (!wanted.has(id) && request.length < 10_000) return;
    scope.downhillServe(request, {
      part: (json) => wanted.has(id) && send({ type: "part", id, json }),
      answer: (json, { buffer }) => wanted.delete(id) && send({ type: "answer", id, json, buffer }, [buffer]),
      fail: (message) => wanted.delete(id) && send({ type: "fail", id, message }),
      pause(resume) {
        if (performance.now() - lastBeat > HEARTBEAT) beat();
        nextTurn(() => {
          try {
            resume(wanted.has(id));
          } catch (cause) {
            crash(cause);
          }
        });
      },
    });
  }

  return (message) => {
    if ("module" in message) {
      prepared = WebAssembly.instantiate(message.module, {
        ...go.importObject,
        worker: { now: () => performance.now() },
      });
      // What fails here fails again at the start, and is reported then.
      warm(message.module).catch(() => {});
    } else if ("start" in message) {
      starting = start(message.start);
    } else if ("cancel" in message) {
      wanted.delete(message.cancel);
    } else {
      wanted.add(message.id);
      starting?.then(() => serve(message.id, message.request)).catch(crash);
    }
  };
}
