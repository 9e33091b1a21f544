// The workers, shared by every element on the page. A worker interleaves its
// requests, so a long run never holds up a short one.

import { fileText } from "./files.js";
import type { Compiled, FromWorker } from "./messages.js";
import type { Operations, Settings } from "./protocol.js";
import { codeArrived, editionFor, whole } from "./solver.js";
import { Thread, workersBlocked } from "./thread.js";
import { unpack } from "./unpack.js";

/** How many workers a study may use. */
export const poolSize = Math.max(2, Math.min(12, globalThis.navigator?.hardwareConcurrency || 2));
/** How many everything else may use. */
const INTERACTIVE = 2;
/** Seconds of silence after which a busy worker is taken for dead. A killed one fires no event. */
const PATIENCE = 20;
/** The starter's answer to what is beyond it: ErrNeedsWhole in core/internal/edition. */
const NEEDS_WHOLE = "this needs the whole solver";

interface Job {
  resolve(answer: unknown): void;
  reject(cause: unknown): void;
  onPart?: ((part: never) => void) | undefined;
}

const members: Member[] = [];
let lastId = 0;
/** Threads that have a solver's code while its data is on its way. That solver's first member takes one over. */
const warming = new Map<WebAssembly.Module, Thread>();
codeArrived.on((module) => warming.set(module, new Thread(module)));

class Member {
  readonly jobs = new Map<number, Job>();
  private readonly thread: Thread;
  private watchdog: ReturnType<typeof setInterval> | undefined;
  private silence = 0;
  private file = "";

  constructor(readonly solver: Compiled) {
    this.thread = warming.get(solver.module) ?? new Thread(solver.module);
    warming.delete(solver.module);
    this.thread.receive = (message) => this.receive(message);
    this.thread.send({ start: solver.data });
  }

  start(id: number, question: { op: string; settings?: Settings }, job: Job): void {
    // A large table goes to a worker once, and stays there until the next.
    const data = question.settings?.data ?? "";
    const table = data === this.file ? undefined : fileText(data);
    if (table) this.file = data;
    const request = JSON.stringify({ ...question, table });
    this.jobs.set(id, job);
    this.watchdog ??= setInterval(() => ++this.silence > PATIENCE && this.crash("it no longer answers"), 1000);
    this.thread.send({ id, request });
  }

  cancel(id: number): void {
    if (this.jobs.delete(id)) this.thread.send({ cancel: id });
    if (this.jobs.size > 0) return;
    clearInterval(this.watchdog);
    this.watchdog = undefined;
    this.silence = 0;
  }

  private receive(message: FromWorker): void {
    this.silence = 0;
    if (message.type === "crash") this.crash(message.message);
    if (!("id" in message)) return;
    const job = this.jobs.get(message.id);
    if (message.type === "part") {
      job?.onPart?.(JSON.parse(message.json) as never);
      return;
    }
    this.jobs.delete(message.id);
    if (message.type === "fail") {
      job?.reject(new Error(message.message));
      return;
    }
    job?.resolve(unpack(message.json, message.buffer));
  }

  retire(): void {
    this.thread.stop();
    if (members.includes(this)) members.splice(members.indexOf(this), 1);
  }

  private crash(reason: string): void {
    this.retire();
    for (const job of this.jobs.values()) job.reject(new Error(`The solver stopped unexpectedly: ${reason}`));
    this.jobs.clear();
  }
}

/** The idlest worker, or a new one if all are busy and there is room. */
function choose(solver: Compiled, limit: number): Member {
  for (const member of members.filter((member) => member.solver !== solver && member.jobs.size === 0)) member.retire();
  const able = members.filter((member) => member.solver === solver);
  const [idlest] = able.sort((a, b) => a.jobs.size - b.jobs.size);
  if (idlest && (idlest.jobs.size === 0 || able.length >= limit || workersBlocked)) return idlest;
  const member = new Member(solver);
  members.push(member);
  return member;
}

type PartOf<Op extends keyof Operations> = Operations[Op] extends { part: infer Part } ? Part : never;

/** Asks the engine. Aborting rejects at once and stops the work within milliseconds. */
export async function ask<Op extends keyof Operations>(
  op: Op,
  question: Operations[Op]["ask"],
  signal?: AbortSignal,
  onPart?: (part: PartOf<Op>) => void,
): Promise<Operations[Op]["answer"]> {
  const edition = op === "solve" ? whole : editionFor("settings" in question ? question.settings : undefined);
  let parts = 0;
  try {
    return await askOf(await edition.load(), op, question, signal, (part) => {
      parts++;
      onPart?.(part);
    });
  } catch (cause) {
    if (!(cause instanceof Error && cause.message === NEEDS_WHOLE)) throw cause;
    // A run is a pure function of its scene, so the parts that have come already come again.
    return askOf(await whole.load(), op, question, signal, (part) => parts-- <= 0 && onPart?.(part));
  }
}

async function askOf<Op extends keyof Operations>(
  solver: Compiled,
  op: Op,
  question: Operations[Op]["ask"],
  signal: AbortSignal | undefined,
  onPart: (part: PartOf<Op>) => void,
): Promise<Operations[Op]["answer"]> {
  signal?.throwIfAborted();
  const member = choose(solver, op === "basins" || op === "trials" ? poolSize : INTERACTIVE);
  const id = ++lastId;
  const settled = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      member.start(id, { op, ...question }, { resolve: resolve as Job["resolve"], reject, onPart });
      signal?.addEventListener("abort", () => reject(signal.reason), { signal: settled.signal });
    });
  } finally {
    settled.abort();
    member.cancel(id);
  }
}
