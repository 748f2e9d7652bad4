import {
  useCallback,
  useEffect,
  useEffectEvent,
  useMemo,
  useState,
  type ReactElement,
} from 'react';
import { formatNumber } from '../../base/counts.ts';
import { readInstanceCounts } from '../../protocol/read-schema.ts';
import type { Holder } from '../../tables/model/holders.ts';
import { listNameFor } from '../../tables/model/wording.ts';
import {
  MAX_SAMPLES,
  MAX_WRITTEN,
  sampleScript,
  type SampleScript,
} from '../../tables/samples/script.ts';
import { navigate } from '../router.ts';
import { addFile } from '../state/files.ts';
import { stopRunning } from '../state/run.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { CodeBlock } from './CodeBlock.tsx';
import { closeDataDialog, type DialogProps } from './dialogs.ts';
import { JobProgress } from './JobProgress.tsx';
import { useHolder } from './use-holder.tsx';
import { useJob, type Perform } from './use-job.ts';
import { useWrite } from './use-write.ts';

const MAX_SEED = 2 ** 32 - 1;

function summaryOf({ brought }: SampleScript, count: number): string {
  const others = Array.from(brought, ([type, size]) => `${formatNumber(size)} of ${type}`);
  return [
    others.length ? `They bring along what they refer to: up to ${others.join(', ')}.` : '',
    count > MAX_WRITTEN
      ? `Past ${formatNumber(MAX_WRITTEN)}, values come back in new combinations.`
      : '',
  ].join(' ');
}

export default function SampleDialog({
  overview,
  type,
  shown,
}: DialogProps<'samples'>): ReactElement {
  const { client, scope, schema, survey } = overview;
  const [count, setCount] = useState('20');
  const [seed, setSeed] = useState<string>();
  const [isAsked, setAsked] = useState(false);
  const { holder, fields } = useHolder(overview, type, listNameFor(type), shown);
  const { isWriting, failure: refusal, run } = useWrite(scope);
  const counting = useMemo(
    () => readInstanceCounts(client, scope, schema),
    [client, scope, schema],
  );
  const { result: stored } = useJob(useCallback(() => counting, [counting]));
  // A second batch must not repeat the first, so the seed starts from the number that is stored.
  const seedText = seed ?? String((stored?.get(type) ?? 0) + 1);

  const holderJson = JSON.stringify(holder ?? null);
  const {
    result: script,
    failure,
    progress,
  } = useJob(
    useCallback(
      async (perform: Perform) => {
        const place: Holder | null = JSON.parse(holderJson);
        if (!place) return undefined;
        if (!/^\d+$/.test(seedText) || Number(seedText) > MAX_SEED)
          throw new Error(`A seed is a whole number from 0 to ${formatNumber(MAX_SEED)}.`);
        return perform(
          sampleScript({
            schema,
            type,
            count: Number(count),
            seed: Number(seedText),
            holder: place,
            stored: await counting,
            survey,
          }),
        );
      },
      [holderJson, seedText, schema, survey, type, count, counting],
    ),
  );
  const ready = progress === undefined && stored ? script : undefined;

  // Add may be pressed while the script is still being written.
  const add = useEffectEvent(() => {
    setAsked(false);
    if (!ready) return;
    void run(ready.code, closeDataDialog);
  });
  useEffect(() => {
    if (isAsked && (ready || failure)) add();
  }, [isAsked, ready, failure]);

  function save(): void {
    addFile(`sample-${listNameFor(type)}.ti`, ready!.code);
    closeDataDialog();
    navigate();
  }

  const close = (): void => (isWriting ? void stopRunning() : closeDataDialog());
  return (
    <Dialog
      title="Add sample data"
      description={`Made-up instances of ${type} that fit its fields. The same seed gives the same data.`}
      className="data-dialog"
      wide
      onClose={close}
      onSubmit={() => setAsked(true)}
      actions={
        <>
          {isWriting ? (
            <JobProgress label="Storing" />
          ) : (
            !!progress && <JobProgress label="Writing the script" share={progress} />
          )}
          <Button onClick={close}>{isWriting ? 'Stop' : 'Cancel'}</Button>
          <Button disabled={!ready || isWriting} onClick={save}>
            Save as a file
          </Button>
          <Button
            type="submit"
            variant="primary"
            disabled={!holder || !!failure}
            aria-disabled={isWriting}
          >
            Add
          </Button>
        </>
      }
    >
      <div className="data-choices">
        <label className="field">
          How many
          <input
            type="number"
            min={1}
            max={MAX_SAMPLES}
            value={count}
            onChange={({ target }) => setCount(target.value)}
          />
        </label>
        <label className="field">
          Seed
          <input
            type="number"
            min={0}
            max={MAX_SEED}
            value={seedText}
            onChange={({ target }) => setSeed(target.value)}
          />
        </label>
        {fields}
      </div>
      {script && <CodeBlock label="The script" code={script.code} />}
      {script && <p className="muted">{summaryOf(script, Number(count))}</p>}
      {(failure ?? refusal) && (
        <p role="alert" className="error-text">
          <Sentence text={(failure ?? refusal)!} />
        </p>
      )}
    </Dialog>
  );
}
