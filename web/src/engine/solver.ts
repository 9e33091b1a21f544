// Downloads and compiles the solver, once for the whole page. It comes in two editions: a starter, which plays the
// classic methods on the catalogue, and the whole, which takes over once something needs it.

import { Signal } from "../common/signal.js";
import { compileDownload, compileStream } from "./compile.js";
import { suitsStarter } from "./edition.js";
import type { Compiled } from "./messages.js";
import type { Settings } from "./protocol.js";
import { missingFile, siteUrl } from "./release.js";

/** The share of the solver that has arrived. */
export let downloaded = 0;
export const downloading = new Signal();
/** A solver's code has come, and its data is on its way. */
export const codeArrived = new Signal<WebAssembly.Module>();

function progress(share: number): void {
  const before = downloaded;
  downloaded = Math.floor(100 * share) / 100;
  if (downloaded !== before) downloading.emit();
}

class Edition {
  source = async (): Promise<Compiled> => {
    const asset = this.asset();
    const begun = globalThis.downhillDownloads?.[asset.file];
    delete globalThis.downhillDownloads?.[asset.file];
    return compileDownload(await (begun ?? fetch(this.url)), asset, {
      progress,
      code: (code) => codeArrived.emit(code),
    });
  };
  loading: Promise<Compiled> | undefined;
  loaded = false;

  constructor(private readonly asset: () => typeof SOLVER) {}

  get url(): URL {
    return siteUrl(this.asset().file);
  }

  /** A failure is not remembered, so the next call tries again. */
  load(): Promise<Compiled> {
    this.loading ??= this.source().then(
      (compiled) => {
        this.loaded = true;
        progress(1);
        return compiled;
      },
      (cause: Error) => {
        this.loading = undefined;
        downloaded = 0;
        return missingFile(new Error(`The solver could not be loaded: ${cause.message}`));
      },
    );
    return this.loading;
  }
}

// The build's constants are read late, so that a unit test can import this file.
export const whole = new Edition(() => SOLVER);
let starter = new Edition(() => STARTER);

/** Takes the solver from somewhere other than the site. */
export function setSolverSource(read: () => Promise<BodyInit>): void {
  whole.source = async () => ({ module: await compileStream(await read()) });
  starter = whole;
}

/** The solver as an exported file and the npm package carry it: gzipped, in base64. */
export function unpackSolver(packed: string): ReadableStream {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
}

/** The edition to ask first. */
export function editionFor(settings: Settings = {}): Edition {
  if (whole.loaded) return whole;
  if (starter.loaded) return starter;
  return !whole.loading && suitsStarter(settings) ? starter : whole;
}
