// The default scene's first steps, which web/build/recorder.ts records into the page.

import { fingerprint, readPoster } from "../engine/poster.js";
import type { Plan, Step } from "../engine/protocol.js";
import type { Session } from "../state/session.js";

export interface Opening {
  plan: Plan;
  steps: Step[];
  /** The number of the whole run's last step. */
  last: number;
  poster: string;
}

export function playOpening(session: Session): void {
  const recorded = document.getElementById("opening")?.textContent;
  if (!recorded) return;
  const { plan, steps, last, poster }: Opening = JSON.parse(recorded);
  const map = readPoster(poster, fingerprint({}))?.map;
  if (plan.stage && map) session.preview(plan, plan.stage, steps, map);
  session.player.expected = last;
}
