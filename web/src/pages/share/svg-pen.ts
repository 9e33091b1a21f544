import { escapeMarkup } from "../../format/markup.js";
import { FONT, type Ink, type Lettering, type Pen, type Raster, SERIF, type Trace } from "../../plot/pen.js";
import type { Rect, XY } from "../../plot/view.js";

const short = (value: number): number => Number(value.toFixed(2));

function pathData(trace: Trace): string {
  let data = "";
  trace({
    moveTo(x, y) {
      data += `M${short(x)} ${short(y)}`;
    },
    lineTo(x, y) {
      data += `L${short(x)} ${short(y)}`;
    },
    // Only whole circles are drawn, each from its rightmost point.
    arc(_x, _y, radius) {
      const r = short(radius);
      data += `a${r} ${r} 0 1 0 ${-2 * r} 0a${r} ${r} 0 1 0 ${2 * r} 0`;
    },
    closePath() {
      data += "Z";
    },
  });
  return data;
}

type Attributes = Record<string, string | number | false | undefined>;

function attributes(values: Attributes): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined || value === false ? "" : ` ${name}="${escapeMarkup(String(value))}"`))
    .join("");
}

/** Drawing programs do not all read #rrggbbaa, so the opacity is given apart. */
function paint(name: "fill" | "stroke", color: string | undefined): Attributes {
  if (color?.length !== 9 || !color.startsWith("#")) return { [name]: color ?? "none" };
  return { [name]: color.slice(0, 7), [`${name}-opacity`]: short(Number.parseInt(color.slice(7), 16) / 255) };
}

/** Writes a figure as SVG, with paths and text only. */
export class SvgPen implements Pen {
  private readonly parts: string[] = [];
  private clips = 0;

  document(width: number, height: number, title: string): string {
    const root = attributes({
      ...{ xmlns: "http://www.w3.org/2000/svg", width, height, viewBox: `0 0 ${width} ${height}` },
      ...{ "font-family": FONT, "stroke-linejoin": "round", "stroke-linecap": "round" },
    });
    return `<svg${root}>\n<title>${escapeMarkup(title)}</title>\n${this.parts.join("\n")}\n</svg>\n`;
  }

  draw(trace: Trace, { fill, stroke, width = 1, dash, alpha = 1, evenOdd }: Ink): void {
    const d = pathData(trace);
    const line = stroke
      ? { ...paint("stroke", stroke), "stroke-width": short(width), "stroke-dasharray": dash?.join(" ") }
      : {};
    if (d)
      this.parts.push(
        `<path${attributes({ d, ...paint("fill", fill), ...line, "fill-rule": evenOdd && "evenodd", opacity: alpha < 1 && short(alpha) })}/>`,
      );
  }

  text(
    text: string,
    [x, y]: XY,
    { color, size, align = "center", bold, halo, alpha = 1, angle, serif }: Lettering,
  ): void {
    const common = {
      transform: `translate(${short(x)} ${short(y)})${angle ? ` rotate(${short(angle)})` : ""}`,
      ...{
        y: short(0.33 * size),
        "font-size": short(size),
        "font-family": serif && SERIF,
        "font-style": serif,
        "font-weight": bold && 600,
        opacity: alpha < 1 && short(alpha),
      },
      "text-anchor": align === "center" ? "middle" : align,
    };
    const write = (more: Attributes): number =>
      this.parts.push(`<text${attributes({ ...common, ...more })}>${escapeMarkup(text)}</text>`);
    if (halo) write({ fill: halo, stroke: halo, "stroke-width": 3.5, "aria-hidden": "true" });
    write({ fill: color });
  }

  /** Each colour is one path, made of the runs of that colour along the rows. */
  raster({ columns, rows, pixels }: Raster, rect: Rect, alpha: number): void {
    const paths = new Map<string, string>();
    const colorAt = (cell: number): string =>
      pixels[4 * cell + 3] ? `rgb(${pixels.subarray(4 * cell, 4 * cell + 3).join()})` : "none";
    for (let row = 0; row < rows; row++) {
      for (let column = 0, end = 1; column < columns; column = end++) {
        const color = colorAt(row * columns + column);
        while (end < columns && colorAt(row * columns + end) === color) end++;
        paths.set(color, `${paths.get(color) ?? ""}M${column} ${row}H${end}v1H${column}Z`);
      }
    }
    const transform = `translate(${short(rect.x)} ${short(rect.y)}) scale(${rect.width / columns} ${rect.height / rows})`;
    this.group({ transform, opacity: alpha, "shape-rendering": "crispEdges" }, () => {
      for (const [fill, d] of paths) this.parts.push(`<path${attributes({ d, fill })}/>`);
    });
  }

  image(image: HTMLCanvasElement, { x, y, width, height }: Rect, alpha: number): void {
    this.parts.push(`<image${attributes({ x, y, width, height, opacity: alpha, href: image.toDataURL() })}/>`);
  }

  clip(trace: Trace, inside: () => void): void {
    const id = `clip${++this.clips}`;
    this.parts.push(`<clipPath id="${id}"><path clip-rule="evenodd" d="${pathData(trace)}"/></clipPath>`);
    this.group({ "clip-path": `url(#${id})` }, inside);
  }

  shift([x, y]: XY, inside: () => void): void {
    this.group({ transform: `translate(${short(x)} ${short(y)})` }, inside);
  }

  private group(values: Attributes, inside: () => void): void {
    this.parts.push(`<g${attributes(values)}>`);
    inside();
    this.parts.push("</g>");
  }
}
