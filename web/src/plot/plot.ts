import { html, LitElement, nothing, type TemplateResult } from "lit";
import { inTurn } from "../common/frame-turns.js";
import { iconButton } from "../common/icon-button.js";
import { LatestJob } from "../engine/latest-job.js";
import { ask } from "../engine/pool.js";
import type { Shape, View } from "../engine/protocol.js";
import { count, pretty, roundTo, tuple } from "../format/numbers.js";
import { reducedMotion } from "../state/player/player.js";
import type { Session } from "../state/session.js";
import type { Show } from "../state/show.js";
import { frameOf } from "./axes.js";
import { basinRaster } from "./basin-colors.js";
import { Camera, Framing } from "./camera.js";
import { contourMapRequest } from "./contours.js";
import { drawFigure, type Figure, groundAt } from "./figure.js";
import { type Drag, listen, PANS } from "./gestures.js";
import { drawLandscape } from "./landscape.js";
import { LandscapeLayer, MapLoader } from "./landscape-layer.js";
import { magnifierOf } from "./magnifier.js";
import { drawMinimap } from "./minimap.js";
import type { Palette } from "./palette.js";
import { type CanvasPen, prepare } from "./pen.js";
import { type Access, PointerActions } from "./pointer-actions.js";
import { SurfaceSwitch } from "./surface/switch.js";
import { Projection, type Rect, spans, type XY } from "./view.js";

const NUDGES: Record<string, XY> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** The milliseconds of a frame after which no further panel is begun. */
const SHARE = 4;

/** For how many ticks a first visit says that the start can be dragged. */
const HINT_TICKS = 8;

/** One panel of the plot on screen. It draws only when something has changed. */
export class Plot extends LitElement {
  static override properties = { panel: {}, access: {}, palette: {}, readout: { state: true } };

  declare session: Session;
  declare panel: number;
  declare access: Access;
  declare palette: Palette;
  declare private readout: string;

  /** As last drawn. */
  projection: Projection | undefined;

  private readonly canvas = document.createElement("canvas");
  private readonly actions = new PointerActions(this);
  private readonly camera = new Camera();
  private readonly landscape = new LandscapeLayer();
  private readonly surfaceSwitch = new SurfaceSwitch(this);
  private readonly loaders = new Map<string, MapLoader>();
  private readonly lookups = new LatestJob(() => {});
  private connection = new AbortController();
  private waiting = false;

  constructor() {
    super();
    this.canvas.tabIndex = 0;
    this.canvas.role = "img";
    this.canvas.addEventListener("keydown", (event) => this.onKey(event));
    listen(this.canvas, this.actions);
  }

  get entries(): number[] {
    return this.session.show?.entriesIn(this.panel) ?? [];
  }

  private get cameraNumber(): number {
    return this.session.show ? Framing.of(this.session.show).cameraOf(this.panel) : 0;
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    this.session.changed.on(() => this.requestUpdate(), signal);
    this.session.player.frame.on(() => this.invalidate(), signal);
    const resizes = new ResizeObserver(() => this.draw());
    resizes.observe(this.canvas);
    signal.addEventListener("abort", () => resizes.disconnect());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
  }

  /** Takes the camera off the search, and points it at a view. */
  lookAt(view: View): void {
    const [width, height] = spans(view);
    const edges = view.map((edge, i) => roundTo(edge, 1e-5 * (i < 2 ? width : height)));
    if (this.projection) this.projection = this.projection.withView(view);
    this.session.setView(this.cameraNumber, edges.join());
  }

  orbit(from: XY): Drag | undefined {
    return this.access.camera ? this.surfaceSwitch.surface?.drag(from) : undefined;
  }

  /** Shows the value at a point, or nothing. */
  inspect(x: number[] | undefined): void {
    const { show, studies } = this.session;
    this.requestUpdate();
    this.lookups.run(async () => {
      if (!x || !show) {
        this.readout = "";
        return;
      }
      const cell = studies.basins?.at(x);
      if (cell) {
        const end = cell.end.status === "converged" ? "ends" : `stops (${cell.end.status})`;
        this.readout = `From ${tuple(cell.start)} it ${end} at ${tuple(cell.end.x, 4)} after ${count(cell.evaluations)} evaluations`;
        return;
      }
      const { f, feasible } = await ask("value", { settings: show.stage.source, x });
      const { names } = Framing.of(show).plane;
      const place = show.axes.flatMap((axis, i) => (axis < 0 ? [] : `${names[i]} = ${pretty(Number(x[axis]), 15)}`));
      const value = [f === null ? "f is undefined" : `f = ${pretty(f, 7)}`, ...(feasible ? [] : ["infeasible"])];
      this.readout = [...place, ...(show.stage.recorded ? [] : value)].join(",  ");
    });
  }

  protected override render(): TemplateResult {
    return html`${this.canvas}${this.access.camera ? this.tools() : nothing}${this.surfaceSwitch.note()}
      <div class="readout" ?hidden=${!this.readout}>${this.readout}</div>`;
  }

  protected override updated(): void {
    const { actions, session } = this;
    const { pointer } = actions;
    const grabs = actions.panning || (pointer && actions.handleAt(pointer, false));
    this.canvas.style.cursor = !pointer ? "" : grabs ? "grab" : "crosshair";
    const names = this.entries.map((entry) => session.show?.entry(entry).label).join(", ");
    this.canvas.ariaLabel = `Plot of ${names} on ${session.show?.stage.known?.name ?? "the formula"}${this.surfaceSwitch.description()}`;
    this.invalidate();
  }

  private tools(): TemplateResult {
    const { actions, session } = this;
    const following = (session.views[this.cameraNumber] ?? "follow") === "follow";
    const setView = (view: string): void => session.setView(this.cameraNumber, view);
    const togglePanning = (): void => {
      actions.panning = !actions.panning;
      this.requestUpdate();
    };
    const frame = this.projection?.frame;
    const place = frame ? `right:calc(100% - ${frame.x + frame.width - 6}px)` : "right:18px";
    return html`<div class="tools" role="group" aria-label="Camera" .style=${place}>
      ${iconButton("plus", "Zoom in", () => actions.zoomBy(0.5))}
      ${iconButton("minus", "Zoom out", () => actions.zoomBy(2))}
      ${iconButton("hand", "Drag to pan", togglePanning, { pressed: actions.panning })}
      ${iconButton("whole", "Show the whole landscape", () => setView("whole"))}
      ${iconButton("follow", "Follow the search", () => setView(following ? "whole" : "follow"), { pressed: following })}
      ${this.surfaceSwitch.buttons()}
    </div>`;
  }

  private onKey(event: KeyboardEvent): void {
    const { actions, access } = this;
    const [nudge, pan] = [NUDGES[event.key], PANS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !this.projection) return;
    if (nudge && event.shiftKey && access.start) actions.nudge([12 * nudge[0], 12 * nudge[1]], true);
    else if (!access.camera) return;
    else if (pan) actions.nudge([40 * pan[0], 40 * pan[1]], false);
    else if (event.key === "+" || event.key === "=") actions.zoomBy(0.5);
    else if (event.key === "-") actions.zoomBy(2);
    else if (event.key === "0") this.session.setView(this.cameraNumber, "follow");
    else if (!this.surfaceSwitch.surface?.press(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  private invalidate(): void {
    if (this.waiting) return;
    this.waiting = true;
    // A drag leaves less time, since it also takes in new runs.
    inTurn(SHARE / (this.session.dragging ? 2 : 1), () => {
      this.waiting = false;
      this.draw();
    });
  }

  private loader(name: string): MapLoader {
    const loader =
      this.loaders.get(name) ??
      new MapLoader(
        () => this.invalidate(),
        (cause) => this.session.fail(cause),
      );
    this.loaders.set(name, loader);
    return loader;
  }

  /** Where the camera is heading. It holds still during a drag, and looks ahead during a question. */
  private target(show: Show, frame: Rect): View {
    const { dragging, sliding, player, quiz, views } = this.session;
    if (dragging && !sliding && this.projection) return this.projection.view;
    return Framing.of(show).viewAt(this.panel, player.tick + (quiz.question ? 1 : 0), views, frame);
  }

  private draw(): void {
    const { session, palette, entries, landscape, canvas } = this;
    const { show, player, studies } = session;
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!show || entries.length === 0 || width === 0 || height === 0) return;
    const now = performance.now();
    const { plane } = Framing.of(show);
    const frame = frameOf(width, height, plane);
    if (frame.width !== this.projection?.frame.width) this.requestUpdate();

    // Under a surface, the flat plot is only the picture that is laid on it.
    const { surface } = this.surfaceSwitch;
    const flatFrame = surface?.groundFrame(plane, frame) ?? frame;
    const wanted = this.target(show, frame);
    const target = wanted === this.projection?.view && session.dragging ? wanted : plane.fit(wanted, flatFrame);
    const byHand = /\d/.test(session.views[this.cameraNumber] ?? "");
    const steady = JSON.stringify(frame) === JSON.stringify(this.projection?.frame) && !byHand && !reducedMotion();
    const projection = new Projection(
      this.camera.aim(target, now, steady ? Math.min(550, 1.5 * player.tickDuration) : 0),
      flatFrame,
    );

    const shown = { ...groundAt(show, entries, player.tick), ...(surface && { relief: true }) };
    const [ground, whole] = [this.loader("ground"), this.loader("whole")];
    if (!session.failure) {
      ground.want(contourMapRequest(plane, shown, target, flatFrame));
      whole.want(contourMapRequest(plane, shown, plane.fit(plane.home, flatFrame), flatFrame));
    }
    const density = surface?.mapDensity(palette.density) ?? palette.density;
    if (ground.contourMap) landscape.paint(ground.contourMap, whole.contourMap, flatFrame, palette, density, now);
    const poster = ground.contourMap ? undefined : session.poster;

    const close = session.dragging ? undefined : magnifierOf(show, entries, player.tick, session.views, projection);
    if (close && !session.failure) this.loader("close").want(contourMapRequest(plane, shown, close.view, close.frame));

    const flat: Figure = {
      ...{ show, entries, plane, projection, width, palette, tick: player.tick, progress: player.progress },
      contourMap: ground.contourMap ?? poster,
      drawLandscape: (pen) =>
        poster
          ? drawLandscape(pen, poster, projection.rect(poster.edges), palette)
          : landscape.draw(pen as CanvasPen, projection, now),
      levelContourMap: (entry, { id, level }) => {
        const loader = this.loader(`${entry} ${id}`);
        if (!session.failure) loader.want(contourMapRequest(plane, shown, target, frame, level));
        return loader.contourMap?.subject === ground.contourMap?.subject ? loader.contourMap : undefined;
      },
      basins: studies.basins && basinRaster(studies.basins, show.values.paint === "cost"),
      preview: session.dragging,
      question: this.question(),
      extra: this.extra(),
      hint: session.hinting && player.tick < HINT_TICKS,
      magnifier: close && { projection: close, contourMap: this.loader("close").contourMap },
    };
    const viewing = { frame, density: palette.density, whole: whole.contourMap, fading: landscape.fading(now) };
    const figure = surface ? surface.lift(flat, viewing) : flat;
    // The last picture stays until the heights have come.
    if (!figure) return;
    this.projection = figure.projection;
    const pen = prepare(canvas, width, height, palette.density);
    const notes = drawFigure(pen, { ...figure, handles: this.actions.handles().map(({ at }) => at) });
    if (!surface) drawMinimap(pen, landscape.whole, projection, palette, notes);
    if (this.camera.moving(now) || landscape.fading(now)) this.invalidate();
  }

  private extra(): Shape[] {
    const { sketch } = this.actions;
    const { show, player, quiz, work } = this.session;
    const near = this.session.sensitivity.near.answer?.points.map(({ x, f }) => (x.length > 1 ? x : [...x, Number(f)]));
    return [
      { id: "near", kind: "cloud", role: "guide", points: near ?? [] },
      ...(show && !quiz.on ? work.shapes(show, player.tick) : []),
      ...(sketch ? [{ id: "sketch", kind: "box", role: "trial", points: sketch } satisfies Shape] : []),
    ];
  }

  /** The picture of the open question, and once a point has been guessed, the guess beside the answer. */
  private question(): Shape[] | undefined {
    const { question, answer } = this.session.quiz;
    if (!question?.target || !Array.isArray(answer?.given)) return question?.shapes;
    return [
      ...question.shapes,
      { id: "miss", kind: "segment", role: "guide", points: [answer.given, question.target] },
      { id: "guess", kind: "point", role: answer.correct ? "trial" : "rejected", points: [answer.given], label: "you" },
      { id: "answer", kind: "point", role: "accepted", points: [question.target], label: "answer" },
    ];
  }
}
