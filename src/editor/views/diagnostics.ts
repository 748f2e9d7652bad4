import { type Diagnostic, forEachDiagnostic, linter, lintKeymap } from '@codemirror/lint';
import { type Extension, StateEffect, type Text } from '@codemirror/state';
import { type EditorView, keymap, ViewPlugin } from '@codemirror/view';
import { sentence } from '../../analysis/advice/note.ts';
import { checkInSteps } from '../../analysis/check/diagnose.ts';
import type { Problem } from '../../analysis/check/problems.ts';
import { applyFix } from './edits.ts';
import { element, prose } from './render.ts';
import { codeOf, type IntelligenceSource } from './source.ts';

const DELAY_MS = 400;
const SLICE_MS = 6;
const sourceChanged = StateEffect.define<null>();

function toDiagnostic(problem: Problem, doc: Text, source: IntelligenceSource): Diagnostic {
  const { range, note } = problem;
  const message = sentence(problem.message);
  const fixes = note?.fixes.filter((fix) => !fix.command && (!fix.scope || source.setScope)) ?? [];
  return {
    from: range.start,
    to: range.end,
    severity: problem.severity,
    message,
    renderMessage: () => element('div', '', prose(message), note ? prose(note.text) : ''),
    actions: fixes.map((fix) => ({
      name: fix.label,
      apply(view) {
        if (fix.scope) source.setScope?.(fix.scope);
        // The edits are for the text that was checked; a newer check is on its way.
        if (view.state.doc === doc) applyFix(view, fix);
      },
    })),
  };
}

/** Applies the first fix of a problem on the cursor's line. */
function fixAtCursor(view: EditorView): boolean {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  const fixes: (() => void)[] = [];
  forEachDiagnostic(view.state, ({ actions }, from, to) => {
    const action = from <= line.to && to >= line.from && actions?.[0];
    if (action) fixes.push(() => action.apply(view, from, to));
  });
  fixes[0]?.();
  return fixes.length > 0;
}

/** Gives way to keys between slices, and gives up once one has changed the text. */
async function checkInSlices(view: EditorView, source: IntelligenceSource): Promise<Diagnostic[]> {
  const { state } = view;
  const steps = checkInSteps(codeOf(state, source));
  let sliceStart = performance.now();
  while (view.state.doc === state.doc) {
    const step = steps.next();
    if (step.done)
      return step.value.problems.map((problem) => toDiagnostic(problem, state.doc, source));
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = performance.now();
  }
  return [];
}

export function diagnostics(source: IntelligenceSource): Extension {
  const follower = ViewPlugin.define((view) => {
    // The page may report a change from inside an update of this very editor.
    const refresh = (): void =>
      queueMicrotask(() => view.dispatch({ effects: sourceChanged.of(null) }));
    return { destroy: source.subscribe?.(refresh) };
  });
  return [
    linter((view) => checkInSlices(view, source), {
      delay: DELAY_MS,
      needsRefresh: ({ transactions }) =>
        transactions.some(({ effects }) => effects.some((effect) => effect.is(sourceChanged))),
    }),
    follower,
    keymap.of([...lintKeymap, { key: 'Mod-.', run: fixAtCursor }]),
  ];
}
