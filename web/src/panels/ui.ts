import { html, nothing } from "lit";
import type { Issue } from "../engine/protocol.js";
import type { Palette } from "../plot/palette.js";
import type { Session } from "../scene/session.js";
import type { Content } from "./controls.js";
import type { Search } from "./picker.js";

/** What a playground is part of: the site's own page, an iframe, or somebody else's page. */
export type Home = "page" | "frame" | "element";

/** The state of the controls that is no part of the scene. */
export interface Local {
  /** What the picker is looking for, while it is open. */
  search?: Search | undefined;
  /** The parameter chosen in the steering panel. */
  steering?: string;
  sort?: { column: number; descending: boolean };
  /** Text to copy by hand, where the clipboard is not allowed. */
  uncopied?: string | undefined;
  /** The name of the button that has just copied. */
  copied?: string | undefined;
}

const modules = new Map<string, unknown>();

const EMBED_PANELS = "player,story,code,chart,table";

/** What the panels need for one rendering. */
export class Ui {
  private readonly claimed = new Set<Issue>();

  constructor(
    readonly session: Session,
    readonly palette: Palette,
    readonly home: Home,
    readonly local: Local,
    readonly set: (changes: Partial<Local>) => void,
  ) {}

  /** The value in force, or before the solver has loaded, the one asked for. */
  value(key: string): string | undefined {
    return this.session.show?.values[key] ?? this.session.settings[key];
  }

  shows(panel: "setup" | "player" | "story" | "code" | "chart" | "table" | "analysis"): boolean {
    return this.listed("panels", panel, this.home === "page" ? "all" : EMBED_PANELS);
  }

  allows(control: "problem" | "method" | "settings" | "start" | "camera"): boolean {
    return this.listed("controls", control, "all");
  }

  /** Renders a panel that the first view does without, and so is loaded when first needed. */
  later<Module>(load: () => Promise<Module>, render: (module: Module) => unknown): Content {
    // Each call site spells its import once, so the loader's text names the module.
    const name = String(load);
    const module = modules.get(name) as Module | undefined;
    if (module) return html`${render(module)}`;
    load().then(
      (loaded) => {
        modules.set(name, loaded);
        this.set({});
      },
      () => this.session.failure ?? this.session.fail("Part of the page could not be loaded. Reload it to try again."),
    );
    return nothing;
  }

  /** Takes a key's issues, to show them beside its field. */
  claim(key: string): Issue[] {
    const issues = this.session.issues.filter((issue) => issue.key === key);
    for (const issue of issues) this.claimed.add(issue);
    return issues;
  }

  /** The issues that no field has taken. */
  get unclaimed(): Issue[] {
    return this.session.issues.filter((issue) => !this.claimed.has(issue) && issue.severity !== "note");
  }

  private listed(key: string, item: string, fallback: string): boolean {
    const value = this.value(key) ?? "auto";
    const list = value === "auto" ? fallback : value;
    return list === "all" || list.split(/[, ]/).includes(item);
  }
}
