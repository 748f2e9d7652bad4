// Colours code until the editor has loaded, and results. Each group is one class of example.css.
const TOKEN =
  /(\/\/.*|\/\*[^]*?\*\/)|('[^']*'|"[^"]*"|`[^`]*`)|\b(\d[\w.]*|true|false|nil|null)\b|\b(if|else|for|in|return|break|continue)\b|(\w+(?=\())|\b([A-Z]\w*)/g;
const CLASSES = ['comment', 'string', 'number', 'keyword', 'function', 'type'];

/** The text as nodes, with a span for each token that the pattern's groups find. */
export function highlight(text: string, pattern = TOKEN, classes = CLASSES): (Node | string)[] {
  const nodes: (Node | string)[] = [];
  let at = 0;
  for (const { 0: token, index, ...groups } of text.matchAll(pattern)) {
    const span = document.createElement('span');
    span.className = classes.find((_, group) => groups[group + 1])!;
    span.textContent = token;
    nodes.push(text.slice(at, index), span);
    at = index + token.length;
  }
  return [...nodes, text.slice(at)];
}
