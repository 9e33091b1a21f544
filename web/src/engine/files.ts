// Tables that are too large for a link. The scene names one as "file:…", and its text stays in this tab.

import type { Settings } from "./protocol.js";

/** The most characters of a table that go into a link. */
export const IN_LINK = 20_000;
/** How many large tables are kept, for undo. */
const KEPT = 3;
const STORED = "downhill-table";

const files = new Map<string, string>();

/** Returns the value of the setting `data` for a table. */
export function asSetting(text: string, most = IN_LINK): string {
  if (text.length <= most) return text;
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  const name = `file:${text.length}-${hash.toString(36)}`;
  files.delete(name);
  files.set(name, text);
  for (const old of [...files.keys()].slice(0, -KEPT)) files.delete(old);
  try {
    sessionStorage.setItem(STORED, `${name} ${text}`);
  } catch {
    // Storage is full or forbidden. The table is then lost on a reload, and the page says so when that happens.
  }
  return name;
}

/** The text of the file that a setting names, if it names one that is here. */
export function fileText(data = ""): string | undefined {
  if (!data.startsWith("file:")) return undefined;
  try {
    const stored = files.has(data) ? undefined : sessionStorage.getItem(STORED);
    if (stored?.startsWith(`${data} `)) files.set(data, stored.slice(data.length + 1));
  } catch {
    // As above.
  }
  return files.get(data);
}

/** The settings with their table written out, for a file that must stand alone. */
export function withTable(settings: Settings): Settings {
  const data = fileText(settings.data);
  return data ? { ...settings, data } : settings;
}
