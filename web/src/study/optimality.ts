import { ask } from "../engine/pool.js";
import type { Check } from "../engine/protocol.js";
import type { Show } from "../scene/show.js";
import { Inquiry } from "./inquiry.js";

/** The check of the point that the scene's `check` names. */
export class Optimality {
  private readonly inquiry: Inquiry<Check>;
  private text = "";

  constructor(changed: () => void) {
    this.inquiry = new Inquiry(changed);
  }

  update(show: Show, tick: number): Inquiry<Check> {
    const { source, start } = show.stage;
    const text = Object.values(source).join();
    const { check = "best" } = show.values;
    const best = show.stepAt(show.selected, tick)?.best.x ?? start;
    const x = check === "best" ? best : check === "start" ? start : check.split(",").map(Number);
    if (text !== this.text) this.inquiry.answer = undefined;
    this.text = text;
    this.inquiry.update(`${x} ${text}`, (signal) => ask("check", { settings: source, x }, signal));
    return this.inquiry;
  }
}
