// What to paste into each platform.

import type { Settings } from "../../engine/protocol.js";
import { escapeMarkup } from "../../format/markup.js";
import { formatLink } from "../../state/link.js";

export interface Embedding {
  /** The site's address, ending in a slash. */
  site: string;
  settings: Settings;
  title: string;
  height: number;
}

export interface Platform {
  name: string;
  /** Where the snippet goes, and whether it has been tried there. */
  note: string;
  snippet(embedding: Embedding): string;
}

export function frameUrl({ site, settings }: Embedding): string {
  return `${site}embed.html#${formatLink(settings)}`;
}

export function frameSnippet(url: string, title: string, height: number, more = "", source = "src"): string {
  return `<iframe ${source}="${escapeMarkup(url)}" title="${escapeMarkup(title)}" width="100%" height="${height}" style="border:0"${more}></iframe>`;
}

function iframe(embedding: Embedding, more?: string, source?: string): string {
  return frameSnippet(frameUrl(embedding), embedding.title, embedding.height, more, source);
}

function element({ site, settings }: Embedding): string {
  // A key that this release does not know may not be a valid attribute name.
  const attributes = Object.entries({ ...settings, playground: `${site}index.html` })
    .filter(([key]) => /^(?!on|style$)[a-z][\w.-]*$/.test(key))
    .map(([key, value]) => `\n  ${key}="${escapeMarkup(value).replaceAll("\n", "&#10;")}"`);
  return `<script type="module" src="${escapeMarkup(site)}downhill.js"></script>\n<downhill-playground${attributes.join("")}\n></downhill-playground>`;
}

export const PLATFORMS: Platform[] = [
  {
    name: "HTML",
    note: "For any web page. Tried in Chromium, Firefox and WebKit.",
    snippet: (embedding) => iframe(embedding, ' loading="lazy" allow="clipboard-write"'),
  },
  {
    name: "Element",
    note: "For a page with many figures, which then share one solver. It needs a page that allows scripts. Tried in Chromium, Firefox and WebKit.",
    snippet: element,
  },
  {
    name: "Canvas and Moodle",
    note: "Paste it in the HTML view of a Canvas page or a Moodle Page resource. Not tried on either: it follows what their sanitizers allow.",
    snippet: (embedding) => iframe(embedding),
  },
  {
    name: "Quarto",
    note: "data-external keeps it working with embed-resources. Tried with Pandoc, which Quarto is built on, but not with Quarto itself.",
    snippet: (embedding) => `\`\`\`{=html}\n${iframe(embedding, ' data-external="1"')}\n\`\`\``,
  },
  {
    name: "Sphinx",
    note: "For a reStructuredText page. Tried with Sphinx.",
    snippet: (embedding) => `.. raw:: html\n\n   ${iframe(embedding)}`,
  },
  {
    name: "MyST",
    note: "Leave a blank line before and after it. Tried with mystmd (Jupyter Book 2), whose theme sets the height, and with Sphinx's MyST parser (Jupyter Book 1).",
    // Both parsers take bare HTML. mystmd shows {raw} as text, and Sphinx has no {iframe}.
    snippet: (embedding) => iframe(embedding),
  },
  {
    name: "Jupyter",
    note: "For a Python cell. Tried with IPython's own HTML output, but not in a running notebook.",
    snippet: (embedding) =>
      `from IPython.display import IFrame\n\nIFrame(${JSON.stringify(frameUrl(embedding))}, width="100%", height=${embedding.height})`,
  },
  {
    name: "reveal.js",
    note: "It loads with its slide, and pauses when the slide is left. Tried with reveal.js.",
    snippet: (embedding) => `<section>\n  ${iframe(embedding, " data-preload", "data-src")}\n</section>`,
  },
];
