import type { QueryToRecord, StartingState } from '../../protocol/stepping.ts';
import { applyRecord } from '../formats/records/apply.ts';
import { restoreSnapshot } from '../node/restore.ts';
import type { ModuleHost } from '../state/host.ts';
import { Recorder } from './recorder.ts';
import type { Recording } from './recording.ts';

/** Records a query on an engine of its own, in which no task runs and no room has a listener. */
export async function recordOnCopy(
  { chunks, records }: StartingState,
  query: QueryToRecord,
  modules: ModuleHost | null,
): Promise<Recording> {
  const recorder = new Recorder();
  const perform = (work: () => unknown): void => recorder.perform(work);
  const engine = restoreSnapshot(chunks, { modules, perform }, recorder);
  try {
    engine.scheduler.close();
    for (const record of records) applyRecord(engine, [record]);
    engine.refresh();
    return (await recorder.record(engine, query)).recording;
  } finally {
    engine.close();
  }
}
