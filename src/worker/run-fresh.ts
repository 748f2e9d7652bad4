// Run fresh: emptying the collection, the set-up files and the query make one change, which is
// stored only when none of them fails.
import { FIRST_USER_ID, type Engine } from '../engine/index.ts';
import { collectionNameOf } from '../language/scope-name.ts';
import { isEvent, PackageType, type Package } from '../protocol/package.ts';
import type { FreshReport } from '../protocol/playground.ts';
import type { DurableEngine } from './durable-engine.ts';
import { emptyReport, errorReply } from './replies.ts';
import type { Run } from './run.ts';

/** Thrown out of a turn, which then takes back all that the engine did. */
class Failure {
  readonly setUp: number | undefined;
  readonly reply: Package | undefined;

  constructor(setUp?: number, reply?: Package) {
    this.setUp = setUp;
    this.reply = reply;
  }
}

/** Its name, place, time zone, default depth and access rights stay. */
function emptyCollection(engine: Engine, scope: string): void {
  const name = collectionNameOf(scope) ?? '';
  const old = engine.collections.get(name);
  if (!old) throw new Failure(undefined, errorReply('lookup_err', `${scope} is no collection`));
  engine.collections.delete(name);
  old.audience.dismissAll();
  engine.addCollection(name).configure(old.settings);
}

function runSetUp(engine: Engine, queries: Uint8Array[], onEvent: (event: Package) => void): void {
  const replies: Package[] = [];
  const receive = (sent: Package): unknown => (isEvent(sent) ? onEvent(sent) : replies.push(sent));
  const connection = engine.connect(receive, FIRST_USER_ID);
  for (const [at, data] of queries.entries()) {
    connection.receive({ pid: 0, type: PackageType.query, data });
    const reply =
      replies[at] ?? errorReply('operation_err', 'a set-up file cannot wait for a module');
    if (reply.type === PackageType.error) throw new Failure(at, reply);
  }
  connection.close();
}

export async function runFresh(
  durable: DurableEngine,
  setUp: Uint8Array[],
  run: Run,
  onEvent: (event: Package) => void,
): Promise<FreshReport> {
  const nothingChanged = { changes: [], total: 0 };
  try {
    await durable.turn((hosted) => {
      const pending = hosted.answer(run, () => {
        emptyCollection(hosted.engine, run.scope);
        runSetUp(hosted.engine, setUp, onEvent);
      });
      if (!pending.info.failed) return pending;
      pending.release();
      throw new Failure();
    });
  } catch (thrown) {
    if (!(thrown instanceof Failure)) throw thrown;
    if (thrown.reply) return { ...emptyReport(thrown.reply), failedSetUp: thrown.setUp };
    return { ...(await run.report), ...nothingChanged };
  }
  const report = await run.report;
  if (report.reply.type !== PackageType.error || !report.total) return report;
  // It failed in a callback, after a module's reply, when its first part was stored already.
  await durable.editLog(() => durable.log.discard([run.id]));
  return { ...report, ...nothingChanged };
}
