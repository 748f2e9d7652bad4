import { transfer, wrap } from 'comlink';
import { serveSandboxes } from '../modules/sandboxes.ts';
import { encodeQuery } from '../protocol/client.ts';
import type { RecordingSummary, StartingState } from '../protocol/stepping.ts';
import type { RunRequest } from './session.ts';
import type { SteppingApi } from './stepping-worker.ts';
import workerUrl from './stepping-worker.ts?worker&url';

/** The page's side of one recording. After `close`, calls that are open never settle. */
export class SteppingLink {
  private readonly worker = new Worker(workerUrl, { type: 'module' });
  private readonly api = wrap<SteppingApi>(this.worker);
  readonly view = this.api.view;
  readonly find = this.api.find;
  private readonly moduleChannel = new MessageChannel();
  private readonly endModules = serveSandboxes(this.moduleChannel.port1);
  private readonly failed = new Promise<never>((_, reject) => {
    this.worker.onerror = () => reject(new Error('The recorder stopped, or could not be loaded.'));
  });

  /** The worker starts while `loadState` is at work. */
  record(
    loadState: () => Promise<StartingState>,
    { scope, code, vars }: RunRequest,
  ): Promise<RecordingSummary> {
    const query = { scope, code, data: encodeQuery(scope, code, vars) };
    const { port2 } = this.moduleChannel;
    const recorded = loadState().then((state) =>
      this.api.record(state, query, transfer(port2, [port2])),
    );
    return Promise.race([recorded, this.failed]).finally(this.endModules);
  }

  close(): void {
    this.worker.terminate();
    this.endModules();
  }
}
