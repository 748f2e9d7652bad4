// Comments and regexes are here only because a quote in them opens no string.
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|[(,=:[]\s*\/(?![/*])(?:\\.|[^/\n])+\/|(['"`])[^]*?\1/g;

/**
 * Code without the indentation and the empty edges that it has from its place in HTML. A line that
 * starts inside a string is part of a value, and stays as it is.
 */
export function dedent(text: string): string {
  const lines = text
    .replace(TOKEN, (token, quote) => (quote ? token.replaceAll('\n', '\0') : token))
    .replace(/^\s*\n|\s+$/g, '')
    .split('\n');
  const margin = Math.min(...lines.map((line) => line.search(/\S/)).filter((at) => at >= 0));
  return lines
    .map((line) => line.slice(margin))
    .join('\n')
    .replaceAll('\0', '\n');
}
