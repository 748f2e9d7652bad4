import { Example, examples } from './example.ts';

/** For an element that the upgrade made: the page's own block, which it stands in for. */
export const replacedBlocks = new WeakMap<HTMLElement, HTMLElement>();

const built = new WeakMap<HTMLElement, Example>();
const waiting = new Set<HTMLElement>();

/** Measures every new element before it shows any, so that a long page is laid out once. */
function buildWaiting(): void {
  const hosts = [...waiting].filter((host) => host.isConnected);
  waiting.clear();
  const fresh = hosts.map((host) => new Example(host, replacedBlocks.get(host)));
  for (const example of fresh) {
    built.set(example.host, example);
    examples.add(example);
    example.show();
  }
}

export class ExampleElement extends HTMLElement {
  connectedCallback(): void {
    const example = built.get(this);
    if (example) return void examples.add(example);
    waiting.add(this);
    queueMicrotask(buildWaiting);
  }

  disconnectedCallback(): void {
    const example = built.get(this)!;
    if (examples.delete(example)) example.onRemoved?.();
  }
}

/** Pages switch their theme by an attribute near the root, or leave it to the system. */
export function followTheme(): void {
  const repaint = (): void => examples.forEach((example) => example.paint());
  const observer = new MutationObserver(repaint);
  for (const root of [document.documentElement, document.body]) {
    observer.observe(root, { attributes: true });
  }
  matchMedia('(prefers-color-scheme:dark)').addEventListener('change', repaint);
  // A theme may fade in, or come in a style sheet that loads later.
  for (const type of ['transitionend', 'load']) document.addEventListener(type, repaint, true);
}
