import { useMemo, type ReactNode } from 'react';
import type { Fix } from '../../editor/intelligence.ts';
import { currentEditor } from '../code/current-editor.ts';
import { useIntelligence } from '../code/intelligence.ts';
import { useFiles } from '../state/files.ts';
import type { Run } from '../state/run.ts';
import { setScope } from '../state/session.ts';
import { AdviceNote } from './AdviceNote.tsx';

/** Ranges point into the text that ran, so they lead nowhere once that has been edited. */
export function useIsInEditor({ origin }: Run): boolean {
  return useFiles(
    ({ active }) => !!origin && active?.id === origin.fileId && active.text === origin.text,
  );
}

function apply(fix: Fix, { origin, request }: Run): void {
  if (fix.scope) setScope(fix.scope);
  const view = currentEditor.current;
  if (!view || !origin) return;
  useIntelligence.getState().api?.applyFix(view, fix, origin.offset);
  const untouched = origin.text.length - request.code.length;
  // What ran was a selection, and the next Run should not suddenly take the whole file.
  if (untouched > 0)
    view.dispatch({
      selection: { anchor: origin.offset, head: origin.offset + view.state.doc.length - untouched },
    });
}

/** What is known about the trap that a run fell into, with its one-click fixes. */
export function Advice({ run }: { run: Run }): ReactNode {
  const { api, environment } = useIntelligence();
  const inEditor = useIsInEditor(run);
  const notes = useMemo(() => {
    const { outcome, request, origin } = run;
    if (!api || !environment || !origin) return [];
    return outcome.error
      ? api.explainError(outcome.error.body, request.code, environment)
      : api.explainResult(outcome.value, request.code);
  }, [api, environment, run]);

  return notes.map(({ text, fixes }) => (
    <AdviceNote
      key={text}
      text={text}
      fixes={inEditor ? fixes : []}
      onFix={(fix) => apply(fix, run)}
    />
  ));
}
