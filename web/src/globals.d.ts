// Constants that web/build fills in.

/** The solver's two editions: each one's place in the site, and `layoutOf` in web/build/warm-up.js. */
declare const SOLVER: { file: string; bytes: number; code: number; data: [number, number]; address: number };
declare const STARTER: typeof SOLVER;
/** The ids of the methods, presets and problems that the starter cannot run. */
declare const STARTER_LACKS: string[];
/** engine/worker.ts, bundled. It is empty in a build for Node. */
declare const WORKER_SOURCE: string;
/** The script of an exported HTML file, relative to the script that loads it. */
declare const STANDALONE_FILE: string;

/** Stamped into every page and entry script, as in "release 0a1b2c3d4e". */
declare const RELEASE: string;
/** The fingerprints of the posters in the site. */
declare const POSTERS: string[];

/** The download that pages/early.ts has begun, by its file. */
declare var downhillDownloads: Record<string, Promise<Response>> | undefined;

declare module "go-runtime" {
  /** Runs Go's wasm_exec.js, with `scope` as its globalThis. */
  export function installGo(scope: object): void;
}

declare module "packed-solver" {
  /** The whole solver, gzipped, in base64. */
  const packed: string;
  export default packed;
}

declare module "*.css" {
  const text: string;
  export default text;
}

declare module "gifenc" {
  type Colors = number[][];
  export function quantize(rgba: Uint8ClampedArray, colors: number): Colors;
  export function nearestColorIndex(palette: Colors, color: number[]): number;
  export function GIFEncoder(): {
    writeFrame(
      indices: Uint8Array,
      width: number,
      height: number,
      options: { palette: Colors; delay: number; transparent: boolean; transparentIndex: number; dispose: number },
    ): void;
    finish(): void;
    bytes(): Uint8Array<ArrayBuffer>;
  };
}
