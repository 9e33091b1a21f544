import type { Settings } from "./protocol.js";

/** A guess: a wrong one costs a second download, and nothing else. */
export function suitsStarter({ problem = "", data, method = "", preset = "", mode = "run" }: Settings): boolean {
  const catalogued = /^([a-z][a-z\d-]+)?$/.test(problem) && !data;
  return (
    catalogued && mode === "run" && ![problem, preset, ...method.split(",")].some((id) => STARTER_LACKS.includes(id))
  );
}
