// Compiles a solver as it downloads.

import type { Compiled } from "./messages.js";

const WASM = "application/wasm";
/** A file of which this share has come within this many milliseconds is from a cache or a fast link. */
const FAST = { share: 0.25, within: 100 };

export interface Watcher {
  /** Is given the share that has arrived. */
  progress(share: number): void;
  /** On a slow link, is given the module while its data is still to come. */
  code(module: WebAssembly.Module): void;
}

/** A new Response mends the type, which many static servers get wrong. */
export function compileStream(bytes: BodyInit | null): Promise<WebAssembly.Module> {
  return WebAssembly.compileStreaming(new Response(bytes, { headers: { "Content-Type": WASM } }));
}

export async function compileDownload(response: Response, layout: typeof SOLVER, watcher: Watcher): Promise<Compiled> {
  if (!response.ok) throw new Error(`the server answered ${response.status}.`);
  const file = new Uint8Array(layout.bytes);
  let arrived = 0;
  const reader = response.clone().body?.getReader();
  /** Reads into `file` until some bytes are there. */
  async function readTo(end: number): Promise<void> {
    while (arrived < end) {
      const part = (await reader?.read())?.value;
      if (!part) throw new Error("its file was cut short.");
      file.set(part, arrived);
      arrived += part.length;
      watcher.progress(arrived / layout.bytes);
    }
  }

  const opening = readTo(FAST.share * layout.bytes).then(() => true);
  if (await Promise.race([opening, new Promise((slow) => setTimeout(slow, FAST.within))])) {
    // A browser keeps compiled code from one visit to the next only for the very response that it fetched.
    const typed = response.headers.get("Content-Type") === WASM;
    const compiling = typed ? WebAssembly.compileStreaming(response) : compileStream(response.body);
    return { module: (await Promise.all([compiling, readTo(layout.bytes)]))[0] };
  }

  // The sections before the data are a module in their own right.
  response.body?.cancel().catch(() => {});
  await opening;
  let sent = 0;
  const code = new ReadableStream({
    async pull(stream) {
      await readTo(sent + 1);
      const from = sent;
      sent = Math.min(arrived, layout.code);
      stream.enqueue(file.slice(from, sent));
      if (sent === layout.code) stream.close();
    },
  });
  const module = await compileStream(code);
  watcher.code(module);
  await readTo(layout.bytes);
  return { module, data: { bytes: file.slice(...layout.data), address: layout.address } };
}
