import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { iconButton } from "../../common/icon-button.js";
import { downloaded } from "../../engine/solver.js";
import { count } from "../../format/numbers.js";
import { SPEEDS } from "../../state/player/player.js";
import { entered, options } from "../shared/controls.js";
import type { Ui } from "../shared/ui.js";

export function playerBar(ui: Ui): TemplateResult {
  const { player, show } = ui.session;
  const { tick, last, playing, speed } = player;
  const ended = tick === last && last > 0;
  const evaluations = count(show?.timeline.evaluationsAt(tick) ?? 0);
  const position = show?.racing
    ? `${evaluations} evaluation${evaluations === "1" ? "" : "s"}`
    : `Step ${count(tick)} of ${count(last)}`;
  const busy = downloaded < 1 ? `Loading ${Math.floor(100 * downloaded)}%` : "Computing…";
  const speeds = [...new Set([...SPEEDS, speed])].sort((a, b) => a - b);
  return html`<div class="player" role="group" aria-label="Player" ?inert=${!show}>
    ${iconButton("first", "First step", () => player.seek(0))}
    ${iconButton("back", "Step back", () => player.seek(tick - 1))}
    ${iconButton(playing ? "pause" : ended ? "again" : "play", playing ? "Pause" : "Play", () => player.toggle(), { kind: "main" })}
    ${iconButton("forward", "Step forward", () => player.forward())}
    ${iconButton("last", "Last step", () => player.seekEnd())}
    <input type="range" aria-label="Step" aria-valuetext=${position} min="0" max=${player.extent} .value=${live(String(player.position))}
      @input=${(event: Event) => player.seek(Number(entered(event)))} />
    <span class="position">${show && !show.runs.outcome ? busy : show ? position : nothing}</span>
    <select aria-label="Speed" @change=${(event: Event) => player.setSpeed(Number(entered(event)))}>
      ${options(
        speeds.map((value) => [String(value), `${value}×`]),
        String(speed),
      )}
    </select>
    ${ui.home === "page" ? iconButton("present", "Presentation mode", () => ui.togglePresenting(), { pressed: ui.presenting }) : nothing}
    ${iconButton("keys", "Keyboard shortcuts", () => ui.set({ shortcuts: true }))}
  </div>`;
}
