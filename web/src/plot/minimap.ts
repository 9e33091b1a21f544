import { drawZoom } from "./close-up.js";
import type { Layer } from "./landscape-layer.js";
import type { Palette } from "./palette.js";
import { type CanvasPen, rectangle } from "./pen.js";
import { inflate, overlap, Projection, type Rect, spans } from "./view.js";

/** Once the camera has closed in, shows where on the whole landscape it is, and how close. It gives way to `notes`. */
export function drawMinimap(
  pen: CanvasPen,
  whole: Layer,
  { view, frame }: Projection,
  palette: Palette,
  notes: Rect[],
): void {
  const edges = whole.contourMap?.edges;
  const zoom = edges ? spans(edges)[0] / spans(view)[0] : 1;
  if (!edges || zoom < 2.5 || frame.width < 420 || frame.height < 300) return;
  const scale = 104 / Math.max(frame.width, frame.height);
  const [width, height] = [frame.width * scale, frame.height * scale];
  const inset = [frame.x + frame.width - width - 8, frame.x + 8]
    .map((x) => ({ x, y: frame.y + frame.height - height - 8, width, height }))
    .find((place) => notes.every((note) => overlap(note, place) === 0));
  if (!inset) return;
  const here = new Projection(edges, inset).rect(view);
  pen.draw(rectangle(inflate(inset, 2)), { fill: palette.paper });
  pen.image(whole.canvas, inset, 1);
  pen.clip(rectangle(inset), () => {
    pen.draw(rectangle(inflate(here, Math.max(0, 2.5 - here.width / 2))), { stroke: palette.ink, width: 1.3 });
  });
  pen.draw(rectangle(inset), { stroke: palette.muted, width: 0.7 });
  drawZoom(pen, zoom, inset, palette);
}
