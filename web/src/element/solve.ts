import type { Result, SolveOptions } from "../../public.js";
import { ask } from "../engine/pool.js";
import type { Settings } from "../engine/protocol.js";
import { ELEMENT_SCRIPT, newRelease, siteUrl } from "../engine/release.js";

/** Writes values as a link has them, and leaves out those that are undefined. */
function asText(values: Record<string, unknown>): Settings {
  const given = Object.entries(values).filter(([, value]) => value !== undefined);
  const text = (value: unknown): string =>
    Array.isArray(value) && Array.isArray(value[0]) ? value.join(";") : String(value);
  return Object.fromEntries(given.map(([key, value]) => [key, text(value)]));
}

export async function solve(options: SolveOptions): Promise<Result> {
  if (typeof options?.problem !== "string")
    throw new TypeError('solve takes an object such as { problem: "rosenbrock" }');
  const { params = {}, trace = false, signal, ...settings } = options;
  try {
    return await ask("solve", { settings: asText(settings), params: asText(params), trace }, signal);
  } catch (cause) {
    if (!import.meta.url || !newRelease) throw cause;
    // This release's solver has left the site, so the new release answers.
    return (await import(`${siteUrl(ELEMENT_SCRIPT)}?${newRelease}`)).solve(options);
  }
}
