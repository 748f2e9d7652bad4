import { type Diagnostic, forEachDiagnostic, linter, lintKeymap } from '@codemirror/lint';
import { type Extension, StateEffect, type Text } from '@codemirror/state';
import { type EditorView, keymap, ViewPlugin } from '@codemirror/view';
import { diagnose, type Problem } from '../../analysis/advice/diagnose.ts';
import { applyFix } from './edits.ts';
import { element, prose } from './render.ts';
import { codeOf, type IntelligenceSource } from './source.ts';

const DELAY_MS = 400;
const sourceChanged = StateEffect.define<null>();

function toDiagnostic(problem: Problem, doc: Text, source: IntelligenceSource): Diagnostic {
  const { range, note } = problem;
  const message = `${problem.message[0].toUpperCase()}${problem.message.slice(1)}.`;
  const fixes = note?.fixes.filter((fix) => !fix.scope || source.setScope) ?? [];
  return {
    from: range.start,
    to: range.end,
    severity: 'error',
    message,
    renderMessage: () => element('div', '', prose(message), note ? prose(note.text) : ''),
    actions: fixes.map((fix) => ({
      name: fix.label,
      apply(view) {
        if (fix.scope) source.setScope?.(fix.scope);
        // The edits are for the text that was checked; a newer check is on its way.
        else if (view.state.doc === doc) applyFix(view, fix);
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

export function diagnostics(source: IntelligenceSource): Extension {
  const check = ({ state }: EditorView): Diagnostic[] =>
    diagnose(codeOf(state, source)).map((problem) => toDiagnostic(problem, state.doc, source));
  const follower = ViewPlugin.define((view) => {
    // The page may report a change from inside an update of this very editor.
    const refresh = (): void =>
      queueMicrotask(() => view.dispatch({ effects: sourceChanged.of(null) }));
    return { destroy: source.subscribe?.(refresh) };
  });
  return [
    linter(check, {
      delay: DELAY_MS,
      needsRefresh: ({ transactions }) =>
        transactions.some(({ effects }) => effects.some((effect) => effect.is(sourceChanged))),
    }),
    follower,
    keymap.of([...lintKeymap, { key: 'Mod-.', run: fixAtCursor }]),
  ];
}
