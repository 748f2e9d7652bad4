import type { Example } from './example.ts';
import type { Job, JobResult } from './job.ts';
import css from './result.css?inline';

const JSON_TOKEN = /("(?:[^"\\]|\\.)*"(?=:))|("(?:[^"\\]|\\.)*")|(-?\d[\w.+-]*|true|false|null)/g;
const JSON_CLASSES = ['key', 'string', 'number'];

export function clearResult({ host, frame, result, adopt }: Example): void {
  adopt(host.shadowRoot!, css);
  result.replaceChildren();
  result.removeAttribute('tabindex');
  for (const remark of frame.querySelectorAll('.remark')) remark.remove();
}

function addLine(example: Example, kind: string, ...content: (Node | string)[]): void {
  example.add(example.result, 'div', { class: kind }).append(...content);
}

/** A line below the result, which is about the result and no part of it. */
export function addRemark(example: Example, kind: string, text: string): HTMLElement {
  const remark = example.add(example.frame, 'div', { class: `remark ${kind}`, role: 'status' });
  remark.append(text);
  return remark;
}

export function showNote(example: Example, text: string): void {
  clearResult(example);
  addLine(example, 'note', text);
}

export function showOffer(example: Example, text: string, label: string, accept: () => void): void {
  const button = example.add(addRemark(example, 'offer', text), 'button', {});
  button.append(label);
  button.onclick = ({ detail }) => {
    if (detail > 1) return;
    // The offer is about to go, and would take the keyboard's place with it.
    example.runButton.focus();
    accept();
  };
}

export function showResult(
  example: Example,
  { json = '', omitted, error, failedInSetup, mismatch, logs }: JobResult,
  { code, mode, documented }: NonNullable<Job['main']>,
): void {
  clearResult(example);
  // A long result scrolls, also by keyboard.
  example.result.tabIndex = 0;
  for (const log of logs) addLine(example, 'note', log);
  if (error) {
    const kind = document.createElement('b');
    kind.append(error.kind);
    const line =
      code.includes('\n') && error.range && code.slice(0, error.range.start).split('\n').length;
    const place = failedInSetup
      ? ' (in the set-up of this example)'
      : line
        ? ` (line ${line})`
        : '';
    addLine(example, 'error', kind, ` ${error.message}${place}`);
  } else {
    addLine(example, 'value', ...example.highlight(json, JSON_TOKEN, JSON_CLASSES));
    if (omitted) addLine(example, 'note', `… and ${omitted.toLocaleString('en')} more characters`);
  }

  if (failedInSetup || !(documented !== undefined || mode === 'should_err')) return;
  if (!mismatch) {
    addRemark(example, 'same', error ? 'Fails, as documented' : 'Matches the documented answer');
  } else {
    addRemark(
      example,
      'differs',
      `Differs from the documented answer${error ? '' : `: ${mismatch}`}`,
    );
  }
}
