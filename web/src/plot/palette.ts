import { mix } from "./view.js";

type Rgb = [number, number, number];

/** The plot's colours. They come from the CSS custom properties in styles/theme.css, which must be in hex. */
export class Palette {
  readonly paper: string;
  readonly ink: string;
  readonly muted: string;
  readonly accent: string;
  readonly rule: string;
  readonly isoline: string;
  private readonly ramp: Rgb[];
  private readonly methods: string[];

  constructor(
    element: Element,
    /** How much the element is magnified. */
    readonly scale: number,
  ) {
    const style = getComputedStyle(element);
    const read = (name: string): string => style.getPropertyValue(`--${name}`).match(/#\w+/)?.[0] ?? "#888888";
    this.paper = read("paper");
    this.ink = read("ink");
    this.muted = read("muted");
    this.accent = read("accent");
    this.rule = read("rule");
    this.isoline = read("isoline");
    this.ramp = ["low", "middle", "high"].map((stop) => rgb(read(`ground-${stop}`)));
    this.methods = [1, 2, 3, 4, 5, 6].map((n) => read(`method-${n}`));
  }

  /** Device pixels for each of the element's own. */
  get density(): number {
    return this.scale * devicePixelRatio;
  }

  /** The colour of the ground, from 0 for the best to 1 for the worst. */
  ground(share: number): string {
    return css(along(this.ramp, share));
  }

  method(entry: number): string {
    return this.methods[entry % this.methods.length] as string;
  }
}

/** Reads #rgb or #rrggbb. */
export function rgb(hex: string): Rgb {
  const full = hex.length === 4 ? hex.replace(/\w/g, "$&$&") : hex;
  return [1, 3, 5].map((at) => Number.parseInt(full.slice(at, at + 2), 16)) as Rgb;
}

export function css(color: Rgb): string {
  return `rgb(${color.join(",")})`;
}

/** The colour a share of the way along evenly spaced stops. */
export function along(stops: Rgb[], share: number): Rgb {
  const position = share * (stops.length - 1);
  const i = Math.min(stops.length - 2, Math.floor(position));
  const [from, to] = stops.slice(i) as [Rgb, Rgb];
  return from.map((value, k) => Math.round(mix(value, Number(to[k]), position - i))) as Rgb;
}
