// Shares each frame among the things that draw. One that has to wait is first in a later frame.

/** The present frame, and when its first work was begun. */
let present = { frame: 0, since: 0 };

/** Does some work in the next frame of which no more than `share` milliseconds are used. */
export function inTurn(share: number, work: () => void): void {
  requestAnimationFrame((frame) => {
    if (frame !== present.frame) present = { frame, since: performance.now() };
    else if (performance.now() - present.since >= share) return inTurn(share, work);
    work();
  });
}

/** Waits for a frame to have alone. It is for a change to the document, whose cost comes later, in layout and painting. */
export function wholeFrame(): Promise<void> {
  return new Promise((resolve) =>
    inTurn(0, () => {
      present.since = -Infinity;
      resolve();
    }),
  );
}
