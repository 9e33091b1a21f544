// Where everything goes in an exported picture. The formula is on top and the caption at the foot. The sentence, the
// working and the chart stand beside the plot on a slide, and under it otherwise.

import { greatest, max, range } from "d3-array";
import { count } from "../../format/numbers.js";
import { convergenceSpec } from "../../panels/watch/convergence.js";
import { workingAt } from "../../panels/watch/worksheet.js";
import type { Palette } from "../../plot/palette.js";
import { type Pen, rectangle } from "../../plot/pen.js";
import type { Rect } from "../../plot/view.js";
import type { Show } from "../../state/show.js";
import { chartBlock } from "./print-chart.js";
import { formulaBlock } from "./print-formula.js";
import { type Block, type Size, stack, textBlock } from "./print-text.js";
import { scheduleBlock, tableauBlock, treeBlock } from "./print-working.js";

export const SLIDES = { "16:9": { width: 960, height: 540 }, "4:3": { width: 880, height: 660 } };

/** What the user chose. A picture with no slide is as tall as its parts need. */
export interface Design {
  slide: keyof typeof SLIDES | undefined;
  theme: "light" | "dark";
  formula: boolean;
  sentence: boolean;
  working: boolean;
  chart: boolean;
}

const MARGIN = 16;
/** The plot has margins of its own. */
const PLOT_MARGIN = 6;
const GAP = 12;
/** The share of a slide's width that stands beside the plot, without and with a tableau or a tree. */
const BESIDE = { plain: 0.33, working: 0.55 };
/** The room that the parts have in a picture that may be of any height. */
const TALL = 1200;
const CHART = { most: 290, least: 120 };

/** The number of columns that gives the cells the longest short side. */
function squarest({ width, height }: Size, cells: number): number {
  return (
    greatest(range(1, cells + 1), (columns) => Math.min(width / columns, height / Math.ceil(cells / columns))) ?? 1
  );
}

function grid(room: Rect, cells: number, columns: number): Rect[] {
  const [width, height] = [Math.floor(room.width / columns), Math.floor(room.height / Math.ceil(cells / columns))];
  return range(cells).map((i) => ({
    x: room.x + (i % columns) * width,
    y: room.y + Math.floor(i / columns) * height,
    width,
    height,
  }));
}

export class Sheet {
  readonly width: number;
  readonly height: number;
  /** Each plot's place. */
  readonly cells: Rect[];
  private readonly head: Block | undefined;
  private readonly foot: Block;
  private readonly notes: Rect;

  /** It leaves room for `length` plots at any of the `ticks`. `figureWidth` is that of a lone plot with no slide. */
  constructor(
    private readonly show: Show,
    private readonly palette: Palette,
    private readonly design: Design,
    length: number,
    ticks: number[],
    figureWidth: number,
  ) {
    const slide = design.slide && SLIDES[design.slide];
    const abreast = length <= 3 ? length : Math.ceil(length / 2);
    const natural = Math.round(length === 1 ? figureWidth : 0.62 * figureWidth);
    this.width = slide?.width ?? abreast * natural + 2 * PLOT_MARGIN;
    const [width, height] = [this.width - 2 * MARGIN, slide?.height ?? TALL];
    this.head = design.formula ? formulaBlock(show.stage, { width, height: 0.22 * height }, palette) : undefined;
    this.foot = textBlock(
      show.values.caption ?? "",
      { width, height: 0.15 * height },
      { color: palette.ink, size: 14 },
    );
    const top = this.head ? MARGIN + this.head.height : 0;
    const bottom = this.foot.height ? this.foot.height + GAP + 4 : 4;

    const working = design.working && show.hasWorksheet;
    let taken = 0;
    const plots = { width: this.width - 2 * PLOT_MARGIN, height: height - top - bottom };
    // Panels need the whole width, so a race's sentence alone goes under them.
    if (slide && (working || design.chart || (design.sentence && length === 1))) {
      const beside = Math.round(this.width * (working ? BESIDE.working : BESIDE.plain));
      plots.width -= beside;
      this.notes = { x: plots.width + MARGIN, y: top + 22, width: beside - MARGIN - 4, height: plots.height - 26 };
    } else {
      const room = { width, height: slide ? 0.2 * height : TALL };
      const needed = max(ticks, (tick) => this.notesAt(tick, room).height) ?? 0;
      taken = needed && needed + GAP;
      plots.height = slide
        ? plots.height - taken
        : Math.ceil(length / abreast) * Math.round(natural * (length === 1 ? 0.74 : 0.92));
      this.notes = { x: MARGIN, y: top + plots.height + 4, ...room };
    }
    this.height = slide?.height ?? Math.ceil(top + plots.height + taken + bottom);
    this.cells = grid(
      { x: PLOT_MARGIN, y: Math.round(top), ...plots },
      length,
      slide ? squarest(plots, length) : abreast,
    );
  }

  /** Draws all but the plots. */
  draw(pen: Pen, tick: number): void {
    const { width, height, head, foot, notes } = this;
    pen.draw(rectangle({ x: 0, y: 0, width, height }), { fill: this.palette.paper });
    pen.shift([MARGIN, MARGIN], () => head?.draw(pen));
    pen.shift([notes.x, notes.y], () => this.notesAt(tick, notes).draw(pen));
    pen.shift([MARGIN, height - foot.height - GAP], () => foot.draw(pen));
  }

  private notesAt(tick: number, { width, height }: Size): Block {
    const { show, palette, design } = this;
    const color = palette.method(show.selected);
    const sentence = design.sentence
      ? this.sentence(tick, { width, height: design.chart || show.hasWorksheet ? 0.4 * height : height })
      : undefined;
    const { outcome } = show.runs;
    const spec = design.chart && outcome ? convergenceSpec(show, outcome, palette) : undefined;
    const left = height - (sentence ? sentence.height + GAP : 0);
    const room = { width, height: left - (spec ? CHART.least + GAP : 0) };
    const { tableau, tree, schedule } = (design.working && workingAt(show, tick)) || {};
    const working = tableau
      ? tableauBlock(tableau, room, palette, color)
      : (tree && treeBlock(tree, room, palette, color)) ||
        (schedule && scheduleBlock(schedule, room, palette, show.selected));
    const chartRoom = { width, height: Math.min(CHART.most, left - (working ? working.height + GAP : 0)) };
    return stack([sentence, working, spec && chartBlock(spec, chartRoom, show.timeline.evaluationsAt(tick))], GAP);
  }

  private sentence(tick: number, room: Size): Block | undefined {
    const { show, palette } = this;
    const step = show.stepAt(show.selected, tick);
    if (!step) return undefined;
    const size = this.design.slide ? 17 : 14;
    const { label } = show.entry(show.selected);
    const when = show.racing
      ? `after ${count(show.timeline.evaluationsAt(tick))} evaluations`
      : `iteration ${step.iteration}`;
    const title = textBlock(`${label}, ${when}`, room, { color: palette.method(show.selected), size, bold: true });
    return stack(
      [title, textBlock(step.text, { ...room, height: room.height - title.height }, { color: palette.ink, size })],
      2,
    );
  }
}
