// A tab's engine over a store in memory, without a worker or a page.
import { expect, onTestFinished } from 'vitest';
import type { EngineHost } from '../engine/index.ts';
import { encodeQuery, readReply } from '../protocol/client.ts';
import { PackageType } from '../protocol/package.ts';
import type { RunReport } from '../protocol/playground.ts';
import { toPlain } from '../protocol/wire-value.ts';
import { startLog } from '../storage/log-head.ts';
import { MemoryStore } from '../storage/memory-store.ts';
import { randomId, type Store } from '../storage/store.ts';
import { DurableEngine } from '../worker/durable-engine.ts';
import { Run } from '../worker/run.ts';
import type { WorkerNotice } from '../worker/worker-api.ts';
import { describeState } from './describe-state.ts';

export interface Tab extends DurableEngine {
  notices: WorkerNotice[];
  ask(code: string, scope?: string): Promise<unknown>;
  run(request: { scope: string; code: string; id?: string }): Promise<RunReport>;
  state(): Promise<unknown>;
  travel(id: number): Promise<void>;
}

export function openTab(
  store: Store,
  workspace: string,
  host: Partial<EngineHost> = {},
  isPaused = false,
): Tab {
  const notices: WorkerNotice[] = [];
  const notify = (notice: WorkerNotice): void => void notices.push(notice);
  const engine = new DurableEngine({ store, workspace, host, isPaused, notify });
  const run: Tab['run'] = async ({ scope, code, id = randomId() }) => {
    const query = { pid: 0, type: PackageType.query, data: encodeQuery(scope, code) };
    const started = new Run(query, id, false);
    await engine.turn((hosted) => hosted.answer(started));
    return started.report;
  };
  return Object.assign(engine, {
    notices,
    run,
    ask: async (code: string, scope = '//stuff') =>
      toPlain(readReply((await run({ scope, code })).reply)),
    async state() {
      const state = await engine.look(() => describeState(engine.hosted.engine));
      expect(engine.fault).toBeUndefined();
      return state;
    },
    travel: (id: number) => engine.editLog(() => engine.log.travelTo(id)),
  });
}

/** An empty workspace with one tab, and a way to open more. They close when the test ends. */
export async function openWorkspace(
  host?: Partial<EngineHost>,
): Promise<{ store: Store; workspace: string; tab: Tab; open(isPaused?: boolean): Tab }> {
  const [store, workspace] = [new MemoryStore(), randomId()];
  await store.write(workspace, startLog());
  const open = (isPaused?: boolean): Tab => {
    const tab = openTab(store, workspace, host, isPaused);
    onTestFinished(() => tab.close());
    return tab;
  };
  return { store, workspace, open, tab: open() };
}

export async function labelsOf(tab: Tab): Promise<string[]> {
  return (await tab.look(() => tab.log.history())).entries.map(({ label }) => label);
}
