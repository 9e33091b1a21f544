import { type Player, SPEEDS } from "../player/player.js";

/**
 * The player's keys. They are left alone inside a control that uses them.
 * `ownsPage` adds Home and End, which an embed leaves to the page around it.
 */
export function playerKeys(event: KeyboardEvent, player: Player, ownsPage: boolean): void {
  const [target] = event.composedPath();
  if (
    event.defaultPrevented ||
    event.ctrlKey ||
    event.metaKey ||
    event.altKey ||
    event.shiftKey ||
    !(target instanceof Element)
  )
    return;
  const scrubbing = target.matches("[type=range]");
  if (
    target.closest("dialog, input, textarea, select, .scroller, .typeset, .statistics") &&
    !(scrubbing && event.key === " ")
  )
    return;

  if (event.key === " " && !target.closest("button, summary, a")) player.toggle();
  else if (event.key === "ArrowRight") player.forward();
  else if (event.key === "ArrowLeft") player.seek(player.tick - 1);
  else if (event.key === "Home" && ownsPage) player.seek(0);
  else if (event.key === "End" && ownsPage) player.seek(player.last);
  else if (event.key === "]") player.setSpeed(SPEEDS.find((speed) => speed > player.speed) ?? player.speed);
  else if (event.key === "[") player.setSpeed(SPEEDS.findLast((speed) => speed < player.speed) ?? player.speed);
  else return;
  event.preventDefault();
  // A slide deck around the element must not also turn its page.
  event.stopPropagation();
}
