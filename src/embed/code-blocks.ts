// Reading a page's code blocks, as Hugo, Docusaurus, VitePress and MkDocs write them.

export const ELEMENT_NAME = 'thingsql-example';

/** The element that holds the text of a `pre`. */
export function codeOf(pre: HTMLElement): HTMLElement {
  return pre.querySelector('code') ?? pre;
}

const seenWithoutLabel = new WeakSet<HTMLElement>();

/**
 * highlight.js labels a block that has no label with its best guess. It leaves its runner-up on
 * the element, and if we came first, we saw the block before.
 */
function isGuessed(holder: HTMLElement): boolean {
  return 'secondBest' in holder || (seenWithoutLabel.has(holder) && holder.matches('.hljs'));
}

/** The label that the author gave the fence, such as `thingsdb,should_pass`; empty when there is none. */
export function labelOf(pre: HTMLElement): string {
  const code = pre.querySelector('code');
  // A `pre` with no `code` in a labelled wrapper is a column of line numbers.
  const holder = (code ?? pre).closest<HTMLElement>('[data-lang],[class*=language-]');
  if (!holder) seenWithoutLabel.add(codeOf(pre));
  if (!holder || (!code && holder !== pre) || isGuessed(holder)) return '';
  return holder.dataset.lang ?? /\blanguage-(\S+)/.exec(holder.className)?.[1] ?? '';
}

/** The text of a node with `<br>` as a newline, and without line numbers and set-up code. */
export function textOf(node: Node): string {
  if (node instanceof Text) return node.data;
  if (!(node instanceof Element) || node.matches('[data-setup],.ln,.linenos')) return '';
  return node.matches('br') ? '\n' : Array.from(node.childNodes, textOf).join('');
}
