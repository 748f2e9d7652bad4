import type { Description } from '../../analysis/assist/describe.ts';

export function element(
  tag: string,
  className: string,
  ...content: (string | Node)[]
): HTMLElement {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

/** Text with `code` in backticks. */
export function prose(text: string): HTMLElement {
  const parts = text
    .split(/`([^`]+)`/)
    .map((part, i) => (i % 2 ? element('code', '', part) : part));
  return element('p', 'cm-prose', ...parts);
}

export function renderSignature({ title, params, returns }: Description, active = -1): HTMLElement {
  const line = element('div', 'cm-signature', title);
  if (!params) return line;
  const list = params.flatMap((param, index) => [
    index ? ', ' : '',
    index === active ? element('mark', '', param) : param,
  ]);
  line.append('(', ...list, ')', returns ? ` → ${returns}` : '');
  return line;
}

export function renderDescription(description: Description): HTMLElement {
  const { doc, reference } = description;
  const box = element('div', 'cm-description', renderSignature(description));
  if (doc) box.append(prose(doc));
  if (reference) {
    const link = element('a', '', 'Open in the reference');
    link.setAttribute('href', `#/reference/${reference}`);
    box.append(link);
  }
  return box;
}
