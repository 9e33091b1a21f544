import { html, LitElement, type TemplateResult, unsafeCSS } from "lit";
import type { DownhillPlayground, Result } from "../../public.js";
import { wholeFrame } from "../common/frame-turns.js";
import { panelStyles } from "../common/panel-styles.js";
import type { Settings } from "../engine/protocol.js";
import { newRelease, RELOAD, replaced } from "../engine/release.js";
import { downloading } from "../engine/solver.js";
import { looksLikeTable } from "../format/pasted.js";
import { type Home, type Local, Ui } from "../panels/shared/ui.js";
import { Palette } from "../plot/palette.js";
import { giveData } from "../state/edits.js";
import { EMBED_KEYS, formatLink, without } from "../state/link.js";
import { Session } from "../state/session.js";
import styles from "../styles/element.css";
import { fireAt, fireEvents } from "./events.js";
import { shortcutKeys } from "./keys.js";
import { layout, naturalHeight, projectorScale } from "./layout.js";
import { Successor } from "./successor.js";

/** Attributes that are not keys of the scene: ours for the link, and those of HTML and of frameworks. */
const FOREIGN =
  /^(id|class|style|title|lang|dir|hidden|inert|slot|part|role|tabindex|is|playground|(data|aria|ng|on)-.*|on[a-z]+|[_@].*|.*:.*)$/;

const isKey = (name: string): boolean => !FOREIGN.test(name);

/** `<downhill-playground>`. public.d.ts has the part of it that pages may rely on. */
export class Playground extends LitElement implements DownhillPlayground {
  static override styles = unsafeCSS(styles);

  home: Home = "element";
  readonly session = new Session(() => this.home === "page");

  private local: Local = {};
  private colors: Palette | undefined;
  private width = 0;
  private height = 0;
  private visible = false;
  /** Set by play() and seek(), which work before the element has been seen. */
  private calledByScript = false;
  private read: string | undefined;
  /** Stands in for this element after a new release. Null if that has been tried and cannot be done. */
  private successor: Successor | null | undefined;
  private connection = new AbortController();

  constructor() {
    super();
    fireEvents(this, this.session);
    this.session.changed.on(() => this.requestUpdate());
    this.addEventListener("keydown", (event) => this.onKey(event));
    this.addEventListener("paste", (event) => this.onPaste(event));
    const takesFile = (event: DragEvent): boolean => {
      const takes = Boolean(event.dataTransfer?.types.includes("Files")) && this.takesTables();
      if (takes) event.preventDefault();
      return takes;
    };
    this.addEventListener("dragover", takesFile);
    this.addEventListener("drop", (event) => {
      const file = takesFile(event) && event.dataTransfer?.files[0];
      if (file) void import("../panels/setup/data.js").then(({ openFile }) => openFile(this.session, file));
    });
  }

  get results(): Result[] {
    if (this.successor) return this.successor.element?.results ?? [];
    const { show, plan, settled } = this.session;
    return (settled && plan?.stage?.identity === show?.runs.identity && show?.runs.outcome?.results) || [];
  }

  play(): void {
    this.activate();
    this.controlled.play();
  }

  pause(): void {
    this.controlled.pause();
  }

  seek(step: number): void {
    this.activate();
    this.controlled.seek(step);
  }

  private get controlled(): Pick<DownhillPlayground, "play" | "pause" | "seek"> {
    return this.successor?.element ?? this.session.player;
  }

  private takesTables(): boolean {
    return this.ui().shows("setup") && this.ui().allows("problem");
  }

  /** Opens a table that is pasted anywhere but into a field of another kind. Also takes the pastes of a page that holds nothing else. */
  onPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData("text") ?? "";
    const [target] = event.composedPath();
    const elsewhere = target instanceof Element && target.matches("input, textarea:not(#problem)");
    if (event.defaultPrevented || elsewhere || !this.takesTables() || !looksLikeTable(text)) return;
    event.preventDefault();
    giveData(this.session, text);
  }

  /** Also takes the keys of a page that holds nothing else. */
  onKey(event: KeyboardEvent): void {
    shortcutKeys(event, this.ui());
  }

  get palette(): Palette {
    const { show, settings } = this.session;
    const scale = (show?.values ?? settings).present === "on" ? projectorScale(this.width) : 1;
    if (scale !== this.colors?.scale) this.colors = new Palette(this, scale);
    return this.colors;
  }

  /** The height at which everything shows without scrolling. */
  get preferredHeight(): number {
    const { scale } = this.palette;
    const below = this.renderRoot.querySelector<HTMLElement>(".below")?.offsetHeight ?? 0;
    return Math.round(scale * (naturalHeight(this.ui(), this.width / scale) + below));
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.connection = new AbortController();
    const { signal } = this.connection;
    const attributes = new MutationObserver(() => this.readAttributes());
    const size = new ResizeObserver(() => {
      this.width = this.clientWidth;
      const screen = this.renderRoot.querySelector(".screen");
      this.height = screen ? screen.clientHeight * this.palette.scale : this.clientHeight;
      this.requestUpdate();
    });
    const sight = new IntersectionObserver((seen) => this.see(Boolean(seen.at(-1)?.isIntersecting)));
    attributes.observe(this, { attributes: true });
    size.observe(this);
    sight.observe(this);
    signal.addEventListener("abort", () => {
      for (const observer of [attributes, size, sight]) observer.disconnect();
    });
    downloading.on(() => this.requestUpdate(), signal);
    replaced.on(() => this.see(this.visible), signal);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.restyle(), { signal });
    // Moving the window to a screen of another density fires this too.
    window.addEventListener("resize", () => this.requestUpdate(), { signal });
    this.readAttributes();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.connection.abort();
    this.calledByScript = false;
    this.see(false);
  }

  protected override async scheduleUpdate(): Promise<void> {
    if (!this.hasUpdated) {
      // A page's elements all measure before any of them renders, so that it is laid out once and not once for each.
      [this.width, this.height] = [this.clientWidth, this.clientHeight];
      await Promise.resolve();
    }
    // A drag changes the scene several times in a frame, and only the last is seen.
    if (this.session.dragging) {
      const takingTurns = this.renderRoot.querySelectorAll("downhill-plot").length > 1;
      await (takingTurns ? wholeFrame() : new Promise(requestAnimationFrame));
    }
    await super.scheduleUpdate();
  }

  protected override willUpdate(): void {
    const { adoptedStyleSheets: sheets } = this.renderRoot as ShadowRoot;
    for (const sheet of panelStyles) if (!sheets.includes(sheet)) sheets.push(sheet);
    const theme = this.session.text("theme") || "auto";
    if (theme === this.dataset.theme) return;
    this.dataset.theme = theme;
    this.colors = undefined;
  }

  protected override render(): TemplateResult {
    if (this.successor) return html`${this.successor.frame}`;
    const { scale } = this.palette;
    return layout(this.ui(), { width: this.width / scale, height: this.height / scale, link: this.playgroundLink() });
  }

  private ui(): Ui {
    return new Ui(this.session, this.palette, this.home, this.local, (changes) => {
      this.local = { ...this.local, ...changes };
      this.requestUpdate();
    });
  }

  /** The scene, without the author's limits on it, in the playground that the attribute of that name points at. */
  private playgroundLink(): string | undefined {
    const page = this.getAttribute("playground");
    if (page === null || /^(?!https?:)[^/?#]*:/i.test(page)) return undefined;
    return `${page}#${formatLink(without(this.session.link(), EMBED_KEYS))}`;
  }

  private restyle(): void {
    this.colors = undefined;
    this.requestUpdate();
  }

  private activate(): void {
    this.readAttributes();
    this.calledByScript = true;
    this.see(this.visible);
  }

  private see(visible: boolean): void {
    this.visible = visible;
    const active = this.isConnected && (visible || this.calledByScript || this.home === "page");
    if (active && newRelease && this.home === "element" && this.successor === undefined) this.handOver();
    this.session.player.rest(!visible || Boolean(this.successor));
    this.session.setActive(active && !this.successor);
    this.requestUpdate();
  }

  private handOver(): void {
    this.successor = new Successor(this, this.session, isKey, () => {
      this.successor = null;
      fireAt(this, "downhill-error", { message: RELOAD });
      this.see(this.visible);
    });
  }

  /** The attributes are the whole scene, so a change to any of them opens it afresh. */
  private readAttributes(): void {
    const own = [...this.attributes].filter(({ name }) => isKey(name));
    const settings: Settings = Object.fromEntries(own.map(({ name, value }) => [name, value]));
    if (this.home !== "element" || formatLink(settings) === this.read) return;
    this.read = formatLink(settings);
    this.session.open(settings);
    this.successor?.open();
  }
}
