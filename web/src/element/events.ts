import type { DownhillEventMap } from "../../public.js";
import type { Outcome, Plan } from "../engine/protocol.js";
import { newRelease } from "../engine/release.js";
import { describeIssue } from "../panels/watch/notices.js";
import type { Session } from "../state/session.js";
import type { Runs } from "../state/show.js";

export const EVENTS = [
  "downhill-ready",
  "downhill-step",
  "downhill-done",
  "downhill-error",
  "downhill-answer",
] as const;

export function fireAt<Type extends keyof DownhillEventMap>(
  element: HTMLElement,
  type: Type,
  detail: DownhillEventMap[Type]["detail"],
): void {
  // Later, so that a listener that calls back in finds the session in a settled state.
  queueMicrotask(() => element.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true })));
}

/** Fires the element's public events as its session changes, each once. */
export function fireEvents(element: HTMLElement, session: Session): void {
  let told: {
    runs?: Runs;
    tick?: number;
    outcome?: Outcome | undefined;
    plan?: Plan | undefined;
    failure?: string | undefined;
  } = {};

  session.quiz.answered.on((answer) => fireAt(element, "downhill-answer", answer));
  session.changed.on(() => {
    const { show, player, plan, failure } = session;
    // A failure that comes of a new release is about to be mended.
    if (failure && failure !== told.failure && !newRelease) fireAt(element, "downhill-error", { message: failure });
    for (const issue of plan && plan !== told.plan ? plan.issues : []) {
      if (issue.severity === "error")
        fireAt(element, "downhill-error", { message: describeIssue(issue), key: issue.key });
    }
    told = { ...told, plan, failure };
    if (!show || !player.loaded) return;

    const { runs } = show;
    const { tick } = player;
    const step = show.stepAt(show.selected, tick);
    if (!told.runs) fireAt(element, "downhill-ready", null);
    if (runs.outcome && runs.outcome !== told.outcome)
      fireAt(element, "downhill-done", { results: runs.outcome.results });
    if (step && (runs !== told.runs || tick !== told.tick)) {
      const { iteration, kind, text } = step;
      fireAt(element, "downhill-step", {
        step: tick,
        iteration,
        kind,
        text,
        evaluations: show.timeline.evaluationsAt(tick),
      });
    }
    told = { ...told, runs, tick, outcome: runs.outcome };
  });
}
