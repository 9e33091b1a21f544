/** Makes text safe as the content or an attribute of HTML or XML, and drops the characters that XML forbids. */
export function escapeMarkup(text: string): string {
  const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
  return text.replace(/[&<>"]/g, (c) => String(entities[c])).replace(/(?![\t\n])\p{Cc}|[\ufffe\uffff]/gu, "");
}
