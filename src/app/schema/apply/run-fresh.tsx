import { RotateCcw } from 'lucide-react';
import type { ReactElement } from 'react';
import { leftoverPath } from '../../../evolution/wanted/claims.ts';
import { codeToRun, markRun } from '../../code/run-editor.ts';
import { selectFile } from '../../state/files.ts';
import { runCode, type Run, type RunOptions } from '../../state/run.ts';
import { Banner } from '../../ui/Banner.tsx';
import { addClaims, dropClaims, pathsDefinedBy } from '../draft/memory.ts';
import { fileNames, sourceFiles } from '../draft/sources.ts';

/** The last of the files gives the result, and the others run before it. */
export async function runFresh(): Promise<void> {
  const files = sourceFiles();
  const [setUp, last] = [files.slice(0, -1), files.at(-1)];
  const inEditor = codeToRun();
  if (!last || !inEditor) return;

  const send: RunOptions['send'] = async ({ playground }, request) => {
    const report = await playground!.runFresh(
      setUp.map(({ text }) => text),
      request,
    );
    const file = setUp[report.failedSetUp ?? -1] ?? last;
    return { report, origin: { fileId: file.id, text: file.text, offset: 0 } };
  };
  function Note({ run: { outcome, request } }: { run: Run }): ReactElement {
    return (
      <Banner icon={RotateCcw}>
        {outcome.error
          ? `Run fresh kept nothing: ${request.scope} is as it was.`
          : `Emptied ${request.scope}, and ran ${fileNames(files)}.`}
      </Banner>
    );
  }

  const run = await runCode(last.text, { vars: inEditor.vars, send, Note });
  const { error } = run.outcome;
  if (error && error.kind !== 'cancelled_err') selectFile(run.origin!.fileId);
  for (const { id, text } of error ? [] : files) {
    const paths = pathsDefinedBy(text);
    addClaims(id, paths);
    dropClaims(id, paths.map(leftoverPath));
  }
  await markRun(run);
}
