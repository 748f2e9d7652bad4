// Runs the script of a plan, and tells in Result what it did and did not do.
import { CircleCheck, TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Plan, Situation } from '../../../evolution/apply/plan.ts';
import type { FirstPlan } from '../../../evolution/apply/propose.ts';
import { splitPath } from '../../../evolution/migration/lineage.ts';
import type { Rehearsal } from '../../../evolution/rehearsal/rehearse.ts';
import { leftoverPath, pathsIn } from '../../../evolution/wanted/claims.ts';
import { markRun } from '../../code/run-editor.ts';
import { showPanel, useLayout } from '../../state/layout.ts';
import { showNotice } from '../../state/notices.ts';
import { runCode, type Run } from '../../state/run.ts';
import { Banner } from '../../ui/Banner.tsx';
import { Sentence } from '../../ui/Sentence.tsx';
import { addClaims, dropClaims, pathsDefinedBy, renamePins } from '../draft/memory.ts';
import type { FilesDraft } from '../draft/read-files.ts';
import { fileNames } from '../draft/sources.ts';
import { CodeView } from '../parts/CodeView.tsx';

/** All that is known before anything is decided. */
export interface Proposal extends Situation, FilesDraft, FirstPlan {
  scope: string;
  /** Of the first plan. A real node's data is copied only on request. */
  rehearsal?: Rehearsal;
}

export function scriptOf({ script }: Plan): string {
  return script.withCommit('Apply schema');
}

function remember({ files, defined, scope }: Proposal, { removals, lineage }: Plan): void {
  const written = files.map(({ text }) => pathsDefinedBy(text));
  const kept = removals
    .filter(({ fate, neededBy }) => fate.action === 'keep' && !neededBy)
    .map(({ path }) => path);
  for (const [at, { id }] of files.entries()) {
    const elsewhere = new Set(written.filter((_, other) => other !== at).flat());
    const own = pathsIn(defined.schema).filter(
      (path) => !elsewhere.has(path) && !elsewhere.has(splitPath(path)[0]),
    );
    addClaims(id, [...written[at], ...own]);
    dropClaims(id, [...kept, ...pathsIn(defined.schema).map(leftoverPath)]);
  }
  renamePins(scope, lineage);
}

function remarksOn({ extras, removals }: Plan): string[] {
  const needed = removals.filter(({ neededBy }) => neededBy);
  return [
    ...(extras.length ? [`Not in the file, and left alone: ${extras.join(', ')}.`] : []),
    ...needed.map(({ path, neededBy }) => `${path} stays, since ${neededBy} names it.`),
  ];
}

/** `rehearsal` is of this very plan. */
export async function commit(proposal: Proposal, plan: Plan, rehearsal?: Rehearsal): Promise<void> {
  const { scope, defined, files } = proposal;
  const script = scriptOf(plan);
  const verdict = [
    script
      ? `Applied the schema of ${fileNames(files)}.`
      : `Nothing to change: ${scope} has this schema already.`,
    ...(defined.hasData ? ['The file’s data statements did not run.'] : []),
  ];
  const broken = rehearsal?.brokenCode ?? [];

  function Note({ run }: { run: Run }): ReactElement {
    return (
      <>
        {!run.outcome.error && (
          <Banner tone="success" icon={CircleCheck}>
            {[...verdict, ...remarksOn(plan)].join(' ')}
          </Banner>
        )}
        {!run.outcome.error &&
          broken.map(({ path, message }) => (
            <Banner key={path} tone="warning" icon={TriangleAlert}>
              <Sentence text={`Stored code no longer fits, in ${path}: ${message}`} />
            </Banner>
          ))}
        {script && (
          <div className="applied-script">
            <CodeView label="Script that ran" code={script} />
          </div>
        )}
      </>
    );
  }

  const run = await runCode(script || 'nil;', { scope, Note, hidesValue: true });
  if (!run.outcome.error) remember(proposal, plan);
  // Whoever watches the diagram keeps it.
  const [shown] = useLayout.getState().recentPanels;
  if (run.outcome.error || broken.length || shown !== 'schema') showPanel('result');
  else
    showNotice({
      tone: 'success',
      message: verdict.join(' ') + (script && ' Result has the script.'),
    });
  await markRun(run);
}
