import type UPlot from "uplot";
import { pretty } from "../../format/numbers.js";
import { brief } from "../../plot/axes.js";
import { type Palette, rgb } from "../../plot/palette.js";
import { FONT } from "../../plot/pen.js";

type Values = (number | null)[];

export interface ChartLine {
  color: string;
  x: number[];
  y: Values;
  /** The lower and upper edge of a band around the line. */
  band?: [Values, Values];
}

export interface ChartSpec {
  palette: Palette;
  lines: ChartLine[];
  xLabel: string;
  yLabel: string;
  logX?: boolean;
  /** A share runs from 0% to 100%. */
  y: "log" | "share" | "plain";
  /** Joins the points directly, and not in steps. */
  straight?: boolean;
  /** Names for x = 0, 1, 2 and so on. With them the points have dots. */
  names?: string[];
}

let loaded: { default: typeof UPlot } | undefined;

/** A line chart. uPlot loads when the first one is shown. */
export class Chart extends HTMLElement {
  /** Called with the x that the user points at. */
  seek: ((x: number) => void) | undefined;

  private current: ChartSpec | undefined;
  private plot: UPlot | undefined;
  /** All that the plot was built from, but for its data. */
  private form = "";
  private at: number | undefined;
  private readonly marker = Object.assign(document.createElement("div"), { className: "marker" });
  private readonly resizes = new ResizeObserver(() => void this.build());

  get spec(): ChartSpec | undefined {
    return this.current;
  }

  set spec(spec: ChartSpec) {
    this.current = spec;
    this.role = "img";
    this.ariaLabel = `${spec.yLabel} against ${spec.xLabel.toLowerCase()}`;
    void this.build();
  }

  /** The x up to which the lines are shown in full colour. */
  set cursor(x: number) {
    this.at = x;
    this.moveMarker();
  }

  connectedCallback(): void {
    this.resizes.observe(this);
  }

  disconnectedCallback(): void {
    this.resizes.disconnect();
    this.plot?.destroy();
    this.plot = undefined;
  }

  private async build(): Promise<void> {
    const spec = this.current;
    // Even a second import takes a task, which would put the chart's work into the next frame, with the plots'.
    const library = await (loaded ?? import("uplot").catch(() => undefined));
    loaded = library;
    const { clientWidth: width, clientHeight: height } = this;
    if (!library) this.textContent = "The chart could not be loaded. Reload the page to try again.";
    if (!library || !spec || spec !== this.current || width < 80 || height < 60) return;
    const logScale = logScaleOf(spec.lines);
    const { options, data } = configure(library.default, spec, logScale, height);
    // A drag brings new lines many times a second, and nothing else.
    const form = JSON.stringify([options, width, height, spec.names, spec.y, spec.logX, spec.straight, logScale.zero]);
    if (this.plot && form === this.form) return this.plot.setData(data);
    this.form = form;
    this.plot?.destroy();
    this.plot = new library.default(
      {
        ...options,
        width: width * spec.palette.scale,
        height: height * spec.palette.scale,
        hooks: { draw: [() => this.moveMarker()] },
      },
      data,
      this,
    );
    const { over } = this.plot;
    over.append(this.marker);
    over.onpointerdown = over.onpointermove = (event) => {
      const x = this.plot?.posToVal(event.offsetX, "x") ?? 0;
      if (event.buttons === 1) this.seek?.(spec.logX ? 10 ** x : x);
    };
  }

  private moveMarker(): void {
    const { at, plot } = this;
    this.marker.hidden = at === undefined;
    if (at !== undefined && plot) {
      this.marker.style.left = `${Math.max(0, plot.valToPos(this.current?.logX ? Math.log10(at) : at, "x"))}px`;
    }
  }
}

interface LogScale {
  /** The power of ten at which a value is drawn. */
  power(value: number): number;
  /** The power that stands for 0, if a line reaches it: a decade below the least of the other values. */
  zero: number | undefined;
  label(power: number): string;
}

export function logScaleOf(lines: ChartLine[]): LogScale {
  const values = lines.flatMap(({ y, band }) => [...y, ...(band?.[0] ?? [])]);
  const least = values.reduce((a: number, b) => (b && b < a ? b : a), 1);
  const floor = Math.max(-40, Math.floor(Math.log10(least)) - 1);
  const zero = values.includes(0) ? floor : undefined;
  return {
    power: (value) => Math.max(floor, Math.log10(value)),
    zero,
    label: (power) => (power === zero ? "0" : decade(power)),
  };
}

export function decade(power: number): string {
  return Math.abs(power) < 4 ? pretty(10 ** power) : `1e${pretty(power)}`;
}

/** Logarithms are taken here, because errors span more decades, and are more often zero, than uPlot's own log scale allows. */
function configure(
  uPlot: typeof UPlot,
  spec: ChartSpec,
  logScale: LogScale,
  height: number,
): { options: Omit<UPlot.Options, "width" | "height">; data: UPlot.AlignedData } {
  const { palette, lines, logX, names } = spec;
  // uPlot would be blurred if it were magnified with the rest, so it is drawn larger instead.
  const k = palette.scale;
  const scaled = (values: Values): Values =>
    spec.y === "log" ? values.map((value) => (value === null ? null : logScale.power(value))) : values;
  const tables = lines.map(({ x, y, band = [] }) => [logX ? x.map(Math.log10) : x, ...[y, ...band].map(scaled)]);

  const paths = spec.straight ? uPlot.paths.linear?.() : uPlot.paths.stepped?.({ align: 1 });
  const series: UPlot.Series[] = [{}];
  const bands: UPlot.Band[] = [];
  for (const { color, band, x, y } of lines) {
    // A run that is feasible only at its end has a point, and no line.
    const lone = new Set(x.filter((_, i) => y[i] !== null)).size === 1;
    const common = { ...(paths && { paths }), spanGaps: true, points: { show: false } };
    series.push({
      ...common,
      stroke: color,
      width: 1.8 * k,
      points: { show: Boolean(names) || lone, size: 7 * k, fill: color },
    });
    if (!band) continue;
    series.push({ ...common, stroke: "transparent" }, { ...common, stroke: "transparent" });
    bands.push({ series: [series.length - 1, series.length - 2], fill: `rgb(${rgb(color).join(" ")} / 0.18)` });
  }

  const axis = {
    ...{
      stroke: palette.muted,
      font: `${Math.round(11 * k)}px ${FONT}`,
      labelFont: `${Math.round(12 * k)}px ${FONT}`,
      labelSize: 16 * k,
      gap: 3,
    },
    ...{ grid: { stroke: palette.rule, width: 1 }, ticks: { show: false } },
  };
  const labelled = (write: (value: number) => string): UPlot.Axis => ({ values: (_, splits) => splits.map(write) });
  const decades = {
    ...labelled(decade),
    incrs: [1, 2, 4, 5, 10, 20, 50, 100],
  };
  const across = names
    ? { ...labelled((i) => names[i] ?? ""), incrs: [1, 2, 3, 4] }
    : logX
      ? decades
      : { incrs: WHOLE };
  const up = {
    log: { ...decades, ...labelled(logScale.label) },
    share: labelled((share) => `${Math.round(100 * share)}%`),
    plain: labelled((value) => brief(value, 5)),
  }[spec.y];
  const ranges: Record<ChartSpec["y"], UPlot.Scale.Range> = {
    log: (_, low, high) => [Math.floor(low ?? 0) - 0.2, Math.ceil(high ?? 0) + 0.2],
    share: [-0.03, 1.03],
    plain: (_, low, high) => (names ? [0, 1.08 * (high || 1)] : uPlot.rangeNum(low ?? 0, high ?? 1, 0.05, true)),
  };
  return {
    data: uPlot.join(tables as UPlot.AlignedData[]),
    options: {
      ...{ series, bands, legend: { show: false }, cursor: { show: false }, padding: [8 * k, 14 * k, 0, 0] },
      scales: {
        x: { time: false, range: (_, low, high) => (names ? [low - 0.3, high + 0.3] : [0, Math.max(1, high)]) },
        y: { range: ranges[spec.y] },
      },
      axes: [
        { ...axis, ...across, label: spec.xLabel, size: 20 * k, space: 44 * k },
        { ...axis, ...up, label: fitting(spec.yLabel, height), size: 44 * k, space: 24 * k },
      ],
    },
  };
}

/** About how long a letter of an axis's name is, and what the other axis takes of the height, in pixels. */
const [LETTER, BELOW] = [6.5, 44];

/** An upright name that a low chart would clip loses its qualifier, as in "Error from best found". */
function fitting(name: string, height: number): string {
  return name.length * LETTER > height - BELOW ? name.replace(/ from .*/, "") : name;
}

const WHOLE = Array.from({ length: 8 }, (_, power) => [1, 2, 5].map((digit) => digit * 10 ** power)).flat();
