// The playground's advice, under an example's result.
import { explainError } from '../analysis/explain/explain-error.ts';
import { explainWarnings } from '../analysis/explain/explain-result.ts';
import { applyEdits } from '../base/text-edits.ts';
import type { Example } from './example.ts';
import type { JobResult } from './job.ts';

export function showAdvice(
  example: Example,
  { error, environment }: JobResult,
  text: string,
): void {
  if (!environment) return;
  const { add, result } = example;
  const closure = error?.body.closure;
  if (closure) add(result, 'div', { class: 'note' }).append(`In stored code: ${closure.code}`);
  const code = { text, environment };
  for (const note of error ? explainError(error.body, code) : explainWarnings(code)) {
    const box = add(result, 'div', { class: 'advice', role: 'note' });
    add(box, 'p', {}).append(
      ...note.text
        .split(/`([^`]+)`/)
        .map((part, index) =>
          index % 2 ? Object.assign(document.createElement('code'), { textContent: part }) : part,
        ),
    );
    if (note.preview) add(box, 'div', {}).append(note.preview);
    if (example.directives.readonly) continue;
    for (const { label, edits } of note.fixes.filter((fix) => fix.edits.length && !fix.scope)) {
      const button = add(box, 'button', {});
      button.append(label);
      button.onclick = (): void => {
        // The edits are for the text that ran.
        if (example.code === text) example.code = applyEdits(text, edits);
        example.runButton.focus();
        box.remove();
      };
    }
  }
}
