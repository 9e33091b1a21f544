import { type Table, toCsv } from "./tables.js";

export function download(name: string, content: BlobPart, type: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function downloadCsv(name: string, table: Table): void {
  const text = toCsv(table);
  // Excel needs the mark to read UTF-8, and other readers trip on it, so it is there only when it matters.
  download(`${name}.csv`, /[^\s -~]/.test(text) ? `\ufeff${text}` : text, "text/csv");
}
