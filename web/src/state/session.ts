import { Signal } from "../common/signal.js";
import type { ContourMap } from "../engine/contour-map.js";
import { asSetting } from "../engine/files.js";
import { ask } from "../engine/pool.js";
import type { Issue, Library, Plan, Settings, Stage, Step } from "../engine/protocol.js";
import { MAX_LINK, without } from "./link.js";
import { Placing } from "./placing.js";
import { Player, reducedMotion } from "./player/player.js";
import { Quiz } from "./player/quiz.js";
import { type Runs, Show } from "./show.js";
import { Optimality } from "./studies/optimality.js";
import { Sensitivity } from "./studies/sensitivity.js";
import { Studies } from "./studies/studies.js";
import { Work } from "./studies/work.js";

/** A run gets this many milliseconds before a newer one cancels it, so that a drag still shows results. */
const GRACE = 150;
/** How often a long run's steps are put on show, in milliseconds. */
const BATCH = 120;
/** Edits of the same keys that follow one another within this many milliseconds are one for undo. */
const BURST = 1200;

/** The keys that the player and the cameras hold, once a scene is open. */
export const PLAYBACK_KEYS = ["step", "speed", "view"];

export type Changes = Record<string, string | undefined>;

/** The state of one playground: what the user asked for, and what is on show. */
export class Session {
  readonly changed = new Signal();
  readonly player = new Player();
  readonly placing = new Placing();
  readonly quiz = new Quiz(this.player);
  readonly studies = new Studies(
    () => this.changed.emit(),
    (cause) => this.fail(cause),
  );
  readonly optimality = new Optimality(() => this.changed.emit());
  readonly work = new Work(() => this.changed.emit());
  readonly sensitivity = new Sensitivity(() => this.changed.emit());

  /** As the user typed them. Those at their defaults are left out, so that they follow a change of problem. */
  settings: Settings = {};
  /** The engine's reading of the latest settings, mistakes included. */
  plan: Plan | undefined;
  /** The last scene without a mistake. */
  show: Show | undefined;
  /** The landscape to show until the solver can draw its own. */
  poster: ContourMap | undefined;
  library: Library | undefined;
  failure: string | undefined;
  /** Each camera: "follow", "whole" or four edges. */
  views: string[] = [];
  /** Counts the user's edits, with a burst of typing or one drag as one. */
  edits = 0;
  /** True while a point or a slider is being dragged. */
  dragging = false;
  /** True while that is a slider. */
  sliding = false;
  /** True while the plot is to say that the start can be dragged. */
  hinting = false;
  /** True while the next drag is to draw a box to restart in. */
  drawing = false;

  /** False while the element is out of sight. `setActive` changes it. */
  active = false;

  private warnings: Issue[] = [];
  private stale = true;
  private opening = true;
  /** Set after a change of problem: settings that no longer fit are dropped, and not reported. */
  private refitting = false;
  /** Set by an edit that changes only what comes after the present step. */
  private resuming = false;
  private job: { controller: AbortController; since: number } | undefined;
  private timer: number | undefined;
  private lastEdit = { keys: "", time: 0 };

  /** `playsByItself` says whether a scene that does not mention autoplay plays. */
  constructor(private readonly playsByItself: () => boolean) {
    this.player.moved.on(() => this.changed.emit());
  }

  /** True once the plan is that of the latest settings. */
  get settled(): boolean {
    return !this.stale;
  }

  get issues(): Issue[] {
    return [...this.warnings, ...(this.plan?.issues ?? [])];
  }

  /** The text for a field: what the user typed, or else the value in force. */
  text(key: string): string {
    return this.settings[key] ?? this.plan?.values[key] ?? this.show?.values[key] ?? "";
  }

  /** The whole scene, as a link holds it. */
  link(): Settings {
    if (!this.plan || this.stale || this.opening) return { v: "1", ...this.given() };
    const link = without(this.plan.spelled, PLAYBACK_KEYS);
    if (this.views.some((view) => view !== "follow")) link.view = this.views.join(";");
    if (!this.player.playing) link.step = String(this.player.position);
    if (this.player.speed !== 1) link.speed = String(this.player.speed);
    return link;
  }

  /** Replaces the scene. A mistake in it is reported, and the rest is shown. */
  open(settings: Settings): void {
    this.settings = settings.data ? { ...settings, data: asSetting(settings.data, MAX_LINK / 4) } : { ...settings };
    this.opening = true;
    this.refitting = false;
    this.placing.reset();
    this.player.directed = false;
    this.player.unload(0);
    this.schedule();
  }

  /** Starts on a recording of the open scene's first steps, while the solver is on its way. */
  preview(plan: Plan, stage: Stage, steps: Step[], poster: ContourMap): void {
    this.cue(plan, stage);
    this.present(new Show(stage, plan.values, plan.spelled, { identity: stage.identity, steps: [steps] }));
    this.poster = poster;
  }

  /** Changes some settings; undefined restores a default. While one is wrong, the last good picture stays. */
  edit(changes: Changes): void {
    const keys = Object.keys(changes).join();
    const time = performance.now();
    if (!this.dragging && (keys !== this.lastEdit.keys || time - this.lastEdit.time > BURST)) this.edits++;
    this.lastEdit = { keys, time };
    this.resuming = this.player.directed = false;
    this.settings = { ...this.settings };
    for (const [key, value] of Object.entries(changes)) {
      if (value === undefined) delete this.settings[key];
      else this.settings[key] = value;
    }
    this.placing.edited(changes);
    if ("problem" in changes || "data" in changes) this.refitting = true;
    this.schedule();
  }

  /** Like `edit`, but the player goes on from where it is. */
  resumeWith(changes: Changes): void {
    this.endBurst();
    this.drawing = false;
    this.edit(changes);
    this.resuming = true;
  }

  setDrawing(drawing: boolean): void {
    this.drawing = drawing;
    this.player.pause();
  }

  /** Makes the next edit a separate one for undo, however soon it comes. */
  endBurst(): void {
    this.lastEdit.keys = "";
  }

  setView(camera: number, view: string): void {
    this.views = Array.from({ length: Math.max(camera + 1, this.views.length) }, (_, i) =>
      i === camera ? view : (this.views[i] ?? "follow"),
    );
    this.changed.emit();
  }

  beginDrag(): void {
    this.edits++;
    this.dragging = true;
    this.hinting = false;
    this.player.seek(0);
  }

  endDrag(): void {
    this.dragging = false;
    this.endBurst();
    this.cancel();
    this.player.unload(0);
    this.schedule();
    if (reducedMotion()) this.player.pause();
    else this.player.play();
  }

  beginSlide(): void {
    if (this.sliding) return;
    this.sliding = true;
    this.beginDrag();
  }

  /** Leaves the whole path on show, ready for the next move of the slider. */
  endSlide(): void {
    if (!this.sliding) return;
    this.sliding = false;
    this.endDrag();
    this.player.seekEnd();
  }

  /** An inactive session computes nothing, and takes up what is unfinished when it is active again. */
  setActive(active: boolean): void {
    if (active === this.active) return;
    this.active = active;
    this.studies.rest(!active);
    if (!active) this.cancel();
    else if (this.stale || !this.show?.runs.outcome?.race.checked) void this.update();
  }

  /** Says something about the link itself, until the scene is changed. */
  warn(message: string): void {
    this.warnings = [{ key: "link", severity: "warning", message }];
    this.changed.emit();
  }

  fail(cause: unknown): void {
    this.failure = cause instanceof Error ? cause.message : String(cause);
    this.changed.emit();
  }

  retry(): void {
    this.studies.restart();
    this.schedule();
  }

  /** An emptied field means its default, except where emptiness is itself a value. */
  private given(): Settings {
    const kept = ([key, value]: [string, string]): boolean =>
      value !== "" || this.opening || key === "problem" || key === "data";
    return Object.fromEntries(Object.entries(this.settings).filter(kept));
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.job?.controller.abort();
    this.job = this.timer = undefined;
  }

  private schedule(): void {
    this.stale = true;
    this.warnings = [];
    this.changed.emit();
    if (!this.active || this.timer !== undefined) return;
    const wait = this.job && this.dragging ? this.job.since + GRACE - performance.now() : 0;
    if (wait > 0) this.timer = window.setTimeout(() => void this.update(), wait);
    else void this.update();
  }

  private async update(): Promise<void> {
    this.cancel();
    const controller = new AbortController();
    const { signal } = controller;
    this.job = { controller, since: performance.now() };
    this.failure = undefined;
    try {
      const plan = await this.replan(signal);
      const blocked = !this.opening && this.show && plan.issues.some((issue) => issue.severity === "error");
      if (plan.stage && !blocked) await this.perform(plan, plan.stage, signal);
      else if (this.show && (this.show.runs.sketch || !this.player.loaded) && !this.opening) {
        // A drag has ended on a mistake, and the last good scene must still play whole.
        await this.perform({ ...plan, values: this.show.values, spelled: this.show.settings }, this.show.stage, signal);
      }
      this.library ??= await ask("library", {}, signal);
      this.changed.emit();
      await this.judge(signal);
    } catch (cause) {
      if (!signal.aborted) this.fail(cause);
    }
    if (signal.aborted) return;
    this.job = undefined;
    if (this.timer !== undefined) void this.update();
  }

  /** Has the runs compared with a search for the global optimum, once they are on show. */
  private async judge(signal: AbortSignal): Promise<void> {
    const { show } = this;
    const outcome = show?.runs.outcome;
    if (!outcome || this.dragging || show.values.mode !== "run") return;
    if (outcome.race.checked && outcome.race.accuracy === Number(show.values.accuracy)) return;
    outcome.race = await ask("judge", { settings: show.settings }, signal);
    this.changed.emit();
  }

  private async replan(signal: AbortSignal): Promise<Plan> {
    if (this.placing.wanted) {
      const placed = await this.placing.place(String(this.settings.problem), signal);
      this.settings = { ...this.settings, ...placed };
    }
    let plan = await ask("plan", { settings: this.given() }, signal);
    while (this.refitting && plan.stage) {
      const misfits = plan.issues.filter(({ key }) => key !== "problem" && key !== "data" && key in this.settings);
      this.refitting = misfits.length > 0;
      for (const { key } of misfits) delete this.settings[key];
      if (this.refitting) plan = await ask("plan", { settings: this.given() }, signal);
    }
    this.plan = plan;
    this.stale = this.timer !== undefined;
    return plan;
  }

  private async perform(plan: Plan, stage: Stage, signal: AbortSignal): Promise<void> {
    const sketch = this.dragging;
    const known = this.show?.runs;
    const kept = known?.outcome && known.identity === stage.identity && (sketch || !known.sketch) ? known : undefined;
    const runs: Runs = kept ?? { identity: stage.identity, steps: stage.entries.map(() => []), sketch };
    this.cue(plan, stage);
    const present = (): void => this.present(new Show(stage, plan.values, plan.spelled, runs));
    let presented = performance.now();
    runs.outcome ??= await ask("run", { settings: plan.spelled, sketch }, signal, ({ entry, steps }) => {
      runs.steps[entry]?.push(...(steps ?? []));
      if (performance.now() - presented < BATCH) return;
      present();
      presented = performance.now();
    });
    present();
  }

  /** Sets the player and the cameras for a scene. From then on they, and not the settings, hold the step, the speed and the view. */
  private cue({ values, given }: Plan, stage: Stage): void {
    const { player, opening, show } = this;
    if (opening) {
      const wish =
        values.autoplay === "auto" ? !("step" in this.settings) && this.playsByItself() : values.autoplay === "on";
      this.settings = without(given, PLAYBACK_KEYS);
      this.views = String(values.view).split(";");
      this.opening = false;
      player.speed = Number(values.speed);
      if (player.directed) return;
      player.playing = wish && !reducedMotion();
      player.unload(Number(values.step));
    } else if (stage.identity !== show?.stage.identity || values.mode !== show.values.mode) {
      if ((stage.text !== show?.stage.text && !this.sliding) || values.mode !== show?.values.mode) this.views = [];
      if (!player.directed)
        player.playing = (this.playsByItself() || player.playing) && !this.dragging && !reducedMotion();
      player.unload(this.resuming || player.directed ? player.position : 0);
      // Someone who changes a table or its model wants the fit, and can replay the way there.
      if (stage.data && !player.directed && JSON.stringify(stage.source) !== JSON.stringify(show?.stage.source)) {
        player.playing = false;
        player.unload(Number.MAX_SAFE_INTEGER);
      }
    } else if (values.axes !== show.values.axes) {
      this.views = [];
    }
  }

  private present(show: Show): void {
    if (this.show && show.stage.text !== this.show.stage.text) this.poster = undefined;
    this.show = show;
    this.quiz.load(show);
    this.studies.load(show);
    this.sensitivity.load(show);
    this.work.load(show);
    const { loop = "off" } = show.values;
    const [first = 0, last = Infinity] = loop === "on" ? [] : loop.split("-").map(Number);
    this.player.load({
      // A race's ticks shift until every run is in.
      last: show.racing && !show.runs.outcome ? 0 : show.timeline.last,
      complete: Boolean(show.runs.outcome),
      pace: show.racing ? 420 : 1000,
      loop: loop === "off" ? undefined : [first, last],
    });
    if (show.values.mode === "statistics") this.player.pause();
  }
}
