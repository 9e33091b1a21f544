/** The lines of a problem's text, as the solver numbers them. */
export function linesOf(text: string): string[] {
  return text.replace(/^\ufeff/, "").split(/\r\n?|[\n\v\f\u0085\u2028\u2029]/);
}
