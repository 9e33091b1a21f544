// Joins an answer with the numbers that came beside it as bytes. wasm/main.go packs them.

import type { Result } from "./protocol.js";

/** A row of progress is a 64-bit count and two 64-bit floats. */
const ROW = 24;

function progressOf(bytes: DataView): Result["progress"] {
  const finite = (at: number): number | null =>
    Number.isFinite(bytes.getFloat64(at, true)) ? bytes.getFloat64(at, true) : null;
  return Array.from({ length: bytes.byteLength / ROW }, (_, k) => ({
    evaluations: bytes.getUint32(ROW * k, true),
    f: finite(ROW * k + 8),
    violation: finite(ROW * k + 16),
  }));
}

export function unpack(json: string, buffer: ArrayBuffer): unknown {
  const answer = JSON.parse(json);
  if (answer?.bands) answer.points = new Float32Array(buffer);
  let at = 0;
  for (const [i, rows] of ((answer?.packed ?? []) as number[]).entries()) {
    const bytes = new DataView(buffer, at, ROW * rows);
    let progress: Result["progress"] | undefined;
    // The page itself never reads them, and a million rows would be its largest cost in memory.
    if (rows)
      Object.defineProperty(answer.results[i], "progress", {
        enumerable: true,
        get: () => (progress ??= progressOf(bytes)),
      });
    at += ROW * rows;
  }
  return answer;
}
