/** Code without the indentation and the empty edges that it has from its place in HTML. */
export function dedent(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, '').split('\n');
  const margins = lines.map((line) => line.search(/\S/)).filter((margin) => margin >= 0);
  const margin = Math.min(...margins);
  return lines.map((line) => line.slice(margin)).join('\n');
}
