// The figure as SVG and PNG, and the animation as GIF.

import { range } from "d3-array";
import { GIFEncoder, nearestColorIndex, quantize } from "gifenc";
import type { Playground } from "../../element/playground.js";
import { type Pen, prepare } from "../../plot/pen.js";
import type { Show } from "../../state/show.js";
import { Print } from "./print.js";
import type { Design, Sheet } from "./print-sheet.js";
import { SvgPen } from "./svg-pen.js";

const FIGURE_WIDTH = 800;
const PNG_DENSITY = 2.5;
const GIF_WIDTH = 640;
/** Frames in each step's move, and milliseconds for each. */
const MOVE_FRAMES = 7;
const FRAME_TIME = 60;
export const MAX_GIF_STEPS = 200;

export function titleOf({ stage }: Show): string {
  return `${stage.entries.map(({ label }) => label).join(", ")} on ${stage.known?.name ?? "a formula"}`;
}

async function still(playground: Playground, design: Design, density: number): Promise<[Sheet, (pen: Pen) => void]> {
  const { tick } = playground.session.player;
  const print = new Print(playground, design, [tick], FIGURE_WIDTH, density);
  return [print.sheet, await print.compose(tick, 1)];
}

export async function svg(playground: Playground, design: Design): Promise<string> {
  // The density is that of a surface, which is the one part that is not a vector.
  const [{ width, height }, draw] = await still(playground, design, PNG_DENSITY);
  const pen = new SvgPen();
  draw(pen);
  return pen.document(width, height, titleOf(playground.session.show as Show));
}

export async function png(playground: Playground, design: Design, density = PNG_DENSITY): Promise<Blob> {
  const [{ width, height }, draw] = await still(playground, design, density);
  const canvas = document.createElement("canvas");
  draw(prepare(canvas, width, height, density));
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("The browser could not make the image.")))),
  );
}

/** Reduces a frame to 255 colours. Pixels that have not changed get the next index, which is transparent and packs to almost nothing. */
function indexed(pixels: Uint32Array, before: Uint32Array | undefined): { colors: number[][]; indices: Uint8Array } {
  const changed = pixels.filter((pixel, i) => pixel !== before?.[i]);
  const counts = new Map<number, number>();
  for (const pixel of changed) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  const channels = (pixel: number): number[] => [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
  // The quantizer works in 16 bits, which would tint the bands, so the commonest colours are kept exactly.
  const common = [...counts].sort((a, b) => b[1] - a[1]).slice(0, 95);
  const rest = counts.size > common.length ? quantize(new Uint8ClampedArray(changed.buffer), 160) : [[0, 0, 0]];
  const colors = [...common.map(([pixel]) => channels(pixel)), ...rest];
  const nearest = new Map([...counts.keys()].map((pixel) => [pixel, nearestColorIndex(colors, channels(pixel))]));
  const indices = new Uint8Array(pixels.length).map((_, i) =>
    pixels[i] === before?.[i] ? colors.length : Number(nearest.get(Number(pixels[i]))),
  );
  return { colors, indices };
}

export async function gif(
  playground: Playground,
  design: Design,
  [first, last]: [number, number],
  signal: AbortSignal,
  report: (share: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const show = playground.session.show as Show;
  const print = new Print(playground, design, range(first, last + 1), GIF_WIDTH);
  const { width, height } = print.sheet;
  const canvas = document.createElement("canvas");
  canvas.getContext("2d", { willReadFrequently: true });
  const encoder = GIFEncoder();
  const frames = show.racing ? 3 : MOVE_FRAMES;
  let before: Uint32Array | undefined;

  for (let tick = first; tick <= last; tick++) {
    for (let frame = tick === first ? frames : 1; frame <= frames; frame++) {
      const pen = prepare(canvas, width, height, 1);
      (await print.compose(tick, frame / frames))(pen);
      const pixels = new Uint32Array(pen.context.getImageData(0, 0, width, height).data.buffer);
      const { colors, indices } = indexed(pixels, before);
      const hold = tick === last ? 2000 : show.racing ? 120 : 700;
      encoder.writeFrame(indices, width, height, {
        ...{
          palette: [...colors, [0, 0, 0]],
          transparent: Boolean(before),
          transparentIndex: colors.length,
          dispose: 1,
        },
        delay: frame === frames ? hold : FRAME_TIME,
      });
      before = pixels;
      await new Promise((resume) => setTimeout(resume));
      signal.throwIfAborted();
    }
    report((tick - first + 1) / (last - first + 1));
  }
  encoder.finish();
  return encoder.bytes();
}
