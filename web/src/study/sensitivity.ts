import { ask } from "../engine/pool.js";
import type { Nearby, Slope } from "../engine/protocol.js";
import type { Show } from "../scene/show.js";

/** One answer of the engine, asked for again whenever what it depends on changes. */
class Inquiry<T> {
  answer: T | undefined;
  error: string | undefined;
  private key = "";
  private controller = new AbortController();

  constructor(private readonly changed: () => void) {}

  /** An empty key asks nothing. The old answer stays on show until the new one is in. */
  update(key: string, request: (signal: AbortSignal) => Promise<T>): void {
    if (key === this.key) return;
    this.key = key;
    this.controller.abort();
    this.controller = new AbortController();
    const { signal } = this.controller;
    this.error = undefined;
    if (!key) return;
    request(signal)
      .then(
        (answer) => {
          this.answer = answer;
        },
        (cause: Error) => {
          if (!signal.aborted) [this.answer, this.error] = [undefined, cause.message];
        },
      )
      .then(this.changed);
  }
}

/** The near-optimal points and the optimum's slope, while their panel is open. */
export class Sensitivity {
  readonly near: Inquiry<Nearby>;
  readonly slope: Inquiry<Slope>;
  private subject = "";

  constructor(changed: () => void) {
    this.near = new Inquiry(changed);
    this.slope = new Inquiry(changed);
  }

  load({ stage, values, settings, selected }: Show): void {
    const subject = values.tab === "sensitivity" && values.mode === "run" ? `${stage.identity} ${selected}` : "";
    if (subject !== this.subject) this.near.answer = undefined;
    this.subject = subject;
    this.near.update(subject && `${subject} ${values.within}`, (signal) => ask("near", { settings }, signal));
    this.slope.update(subject && values.vary ? `${subject} ${values.vary} ${values.nudge}` : "", (signal) => {
      this.slope.answer = undefined;
      return ask("slope", { settings }, signal);
    });
  }
}
