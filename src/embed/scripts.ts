// The code that an example on a page stands for.
import type { Example } from './example.ts';
import type { Script } from './job.ts';

export function scopeOf({ directives }: Example): string {
  return directives.scope ?? '//stuff';
}

export function setupsOf(example: Example): Script[] {
  const scripts = example.host.querySelectorAll<HTMLElement>('[data-setup]');
  return Array.from(scripts, ({ textContent, dataset }) => ({
    scope: dataset.scope || scopeOf(example),
    code: example.dedent(textContent),
  }));
}

/** All the examples of its page, in reading order. */
export function pageOf(example: Example): Example[] {
  return [...example.all].sort((a, b) =>
    a.host.compareDocumentPosition(b.host) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
  );
}
