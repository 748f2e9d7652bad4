import { useMemo, type ReactNode } from 'react';
import type { Fix } from '../../editor/intelligence.ts';
import { toPlain, type WireMap } from '../../protocol/wire-value.ts';
import { currentEditor } from '../code/current-editor.ts';
import { otherTexts, useIntelligence } from '../code/intelligence.ts';
import type { Command } from '../features.ts';
import { knownCommands, perform } from '../state/perform.ts';
import type { Run } from '../state/run.ts';
import { setScope } from '../state/session.ts';
import { Button } from '../ui/Button.tsx';
import { AdviceNote } from './AdviceNote.tsx';
import { useIsInEditor } from './in-editor.ts';

function availableCommand(id: string): Command | undefined {
  const command = knownCommands.get(id);
  return command?.unavailable?.() ? undefined : command;
}

function apply(fix: Fix, { origin, request }: Run): void {
  if (fix.command) return void perform(knownCommands.get(fix.command)!);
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
export default function Advice({ run }: { run: Run }): ReactNode {
  const { api, environment } = useIntelligence();
  const inEditor = useIsInEditor(run);
  const notes = useMemo(() => {
    const { outcome, request, origin } = run;
    if (!api || !environment || !origin) return [];
    const variables =
      request.vars instanceof Map
        ? (toPlain(request.vars as WireMap) as Record<string, unknown>)
        : request.vars;
    const code = { text: request.code, environment, variables, others: otherTexts() };
    return outcome.error
      ? api.explainError(outcome.error.body, code)
      : api.explainResult(outcome.value, code);
  }, [api, environment, run]);

  const isOffered = (fix: Fix): boolean =>
    fix.command ? !!availableCommand(fix.command) : inEditor;
  // Where advice offers a command, the trouble is not in the steps of the code.
  const offersCommand = notes.some(({ fixes }) => fixes.some((fix) => fix.command));
  const wasParsed = run.outcome.error && run.outcome.error.kind !== 'syntax_err';
  const stepThrough = wasParsed && inEditor && !offersCommand && availableCommand('step-through');
  return (
    <>
      {notes.map((advice) => (
        <AdviceNote
          key={advice.text}
          {...advice}
          fixes={advice.fixes.filter(isOffered)}
          onFix={(fix) => apply(fix, run)}
        />
      ))}
      {stepThrough && (
        <div className="row">
          <Button small icon={stepThrough.icon} onClick={() => perform(stepThrough, 'result')}>
            {stepThrough.title}
          </Button>
        </div>
      )}
    </>
  );
}
