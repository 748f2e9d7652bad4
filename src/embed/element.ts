import { Example, examples, fitExamples } from './example.ts';

/** For an element that the upgrade made: the page's own block, which it stands in for. */
export const replacedBlocks = new WeakMap<HTMLElement, HTMLElement>();

const built = new WeakMap<HTMLElement, Example>();
const waiting = new Set<HTMLElement>();

function buildWaiting(): void {
  if (!waiting.size) return;
  for (const host of waiting) {
    if (!host.isConnected) continue;
    if (!built.has(host)) built.set(host, new Example(host, replacedBlocks.get(host)));
    examples.add(built.get(host)!);
  }
  waiting.clear();
  fitExamples();
}

export class ExampleElement extends HTMLElement {
  connectedCallback(): void {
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
  const observer = new MutationObserver(fitExamples);
  for (const root of [document.documentElement, document.body]) {
    observer.observe(root, { attributes: true });
  }
  matchMedia('(prefers-color-scheme:dark)').addEventListener('change', fitExamples);
  // A theme may fade in, or come in a style sheet that loads later.
  for (const type of ['transitionend', 'load']) document.addEventListener(type, fitExamples, true);
}
