// Settings to and from the part of a link after #. core/internal/scene/link.go reads the same form.

import type { Settings } from "../engine/protocol.js";

/** The most characters in a link. */
export const MAX_LINK = 1 << 20;

const FIRST_KEYS = ["v", "problem", "method", "start", "box", "seed", "budget", "noise"];

/** The keys with which an author shapes an embed. */
export const EMBED_KEYS = ["panels", "controls", "loop", "autoplay", "theme"];

export function without(settings: Settings, keys: string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)));
}

export function parseLink(fragment: string, limit = MAX_LINK): Settings {
  if (fragment.length > limit) {
    throw new Error(`The link has ${fragment.length} characters, and the limit is ${limit}.`);
  }
  const pairs = fragment.replace(/^#/, "").split("&").filter(Boolean);
  return Object.fromEntries(
    pairs.map((pair) => {
      const [key = "", ...value] = pair.split("=");
      return [decode(key), decode(value.join("="))];
    }),
  );
}

/**
 * A plus stays a plus, since people write x^2+y^2 by hand. Form encoders write
 * a space as a plus, and give themselves away by %2B or by a plus after a keyword.
 */
function decode(text: string): string {
  const spaced = /%2b|(var|let|imize|subject)\+/i.test(text) ? text.replaceAll("+", " ") : text;
  try {
    return decodeURIComponent(spaced);
  } catch {
    return spaced;
  }
}

export function formatLink(settings: Settings): string {
  // The picture is last, so that a link that is cut short loses only that.
  const rank = (key: string): number =>
    FIRST_KEYS.includes(key) ? FIRST_KEYS.indexOf(key) : FIRST_KEYS.length + Number(key === "picture");
  return Object.entries(settings)
    .sort(([a], [b]) => rank(a) - rank(b) || (a < b ? -1 : 1))
    .map(([key, value]) => `${encode(key)}=${encode(value)}`)
    .join("&");
}

/** Leaves lists readable, and escapes what would end a link in Markdown, an attribute or a shell. */
function encode(text: string): string {
  return encodeURIComponent(text.toWellFormed())
    .replace(/%2C|%3B|%3A/g, decodeURIComponent)
    .replace(/[!'()*]/g, (c) => `%${c.charCodeAt(0).toString(16).toUpperCase()}`);
}
