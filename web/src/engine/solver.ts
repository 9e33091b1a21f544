// Downloads and compiles the solver, once for the whole page. It comes in two editions: a starter, which plays the
// classic methods on the catalogue, and the whole, which takes over once something needs it.

import { Signal } from "../common/signal.js";
import { suitsStarter } from "./edition.js";
import type { Settings } from "./protocol.js";
import { missingFile, siteUrl } from "./release.js";

/** The share of the solver that has arrived. */
export let downloaded = 0;
export const downloading = new Signal();

const WASM = "application/wasm";

class Edition {
  source = (): Promise<Response> => {
    const { file } = this.asset();
    const begun = globalThis.downhillDownloads?.[file];
    delete globalThis.downhillDownloads?.[file];
    return begun ?? fetch(this.url);
  };
  loading: Promise<WebAssembly.Module> | undefined;
  module: WebAssembly.Module | undefined;

  constructor(private readonly asset: () => typeof SOLVER) {}

  get url(): URL {
    return siteUrl(this.asset().file);
  }

  /** A failure is not remembered, so the next call tries again. */
  load(): Promise<WebAssembly.Module> {
    this.loading ??= this.compile().catch((cause: Error) => {
      this.loading = undefined;
      downloaded = 0;
      return missingFile(new Error(`The solver could not be loaded: ${cause.message}`));
    });
    return this.loading;
  }

  private async compile(): Promise<WebAssembly.Module> {
    const response = await this.source();
    if (!response.ok) throw new Error(`the server answered ${response.status}.`);
    this.count(response.clone()).catch(() => {});
    // A browser keeps compiled code only for the response that it fetched. But many static servers get the type wrong.
    const typed = response.headers.get("Content-Type") === WASM;
    const headers = { "Content-Type": WASM };
    this.module = await WebAssembly.compileStreaming(typed ? response : new Response(response.body, { headers }));
    downloaded = 1;
    return this.module;
  }

  private async count({ body }: Response): Promise<void> {
    const reader = body?.getReader();
    let bytes = 0;
    for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
      bytes += part.value.length;
      const share = Math.floor((100 * bytes) / this.asset().bytes) / 100;
      if (share === downloaded || this.module) continue;
      downloaded = Math.min(1, share);
      downloading.emit();
    }
  }
}

// The build's constants are read late, so that a unit test can import this file.
export const whole = new Edition(() => SOLVER);
let starter = new Edition(() => STARTER);

/** Takes the solver from somewhere other than the site. */
export function setSolverSource(read: () => Promise<Response>): void {
  whole.source = read;
  starter = whole;
}

/** The solver as an exported file and the npm package carry it: gzipped, in base64. */
export function unpackSolver(packed: string): Response {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")));
}

/** The edition to ask first. */
export function editionFor(settings: Settings = {}): Edition {
  if (whole.module) return whole;
  if (starter.module) return starter;
  return !whole.loading && suitsStarter(settings) ? starter : whole;
}
