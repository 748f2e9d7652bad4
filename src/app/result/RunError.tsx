import type { ReactElement } from 'react';
import type { ThingsDBError } from '../../protocol/errors.ts';
import { revealInEditor } from '../code/current-editor.ts';
import { useFiles } from '../state/files.ts';
import type { Run } from '../state/run.ts';
import { ErrorView } from '../value/ErrorView.tsx';

export function RunError({
  run: { request, origin },
  error,
}: {
  run: Run;
  error: ThingsDBError;
}): ReactElement {
  // Ranges point into the text that ran, so they lead nowhere once it has been edited.
  const inEditor = useFiles(
    ({ active }) => active?.id === origin?.fileId && active?.text === origin?.text,
  );
  return (
    <ErrorView
      error={error}
      code={request.code}
      textBefore={origin?.text.slice(0, origin.offset)}
      onLocate={
        origin && inEditor ? (range) => revealInEditor(origin.offset + range.start) : undefined
      }
    />
  );
}
