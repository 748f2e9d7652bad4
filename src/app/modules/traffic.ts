// What passed to and from modules. It is kept from the start, also while the panel is closed.
import { create } from 'zustand';
import { PackageType } from '../../protocol/package.ts';
import type { ModuleActivity } from '../../protocol/playground.ts';
import { useSession } from '../state/session.ts';

export type TrafficEntry = ModuleActivity & {
  number: number;
  /** For a reply: the milliseconds since its request. */
  elapsed?: number;
};

const KEPT_ENTRIES = 300;
const BATCH_DELAY = 40;

export const useTraffic = create<{
  entries: TrafficEntry[];
  /** Goes up when a module's status has changed. */
  statusCount: number;
}>(() => ({ entries: [], statusCount: 0 }));

let batch: TrafficEntry[] = [];
let entryCount = 0;
/** By module and Pid. */
const sentAt = new Map<string, number>();

function publishBatch(): void {
  const added = batch;
  batch = [];
  useTraffic.setState(({ entries, statusCount }) => ({
    entries: [...entries, ...added].slice(-KEPT_ENTRIES),
    statusCount: statusCount + (added.some(({ kind }) => kind === 'status') ? 1 : 0),
  }));
}

function elapsedFor(activity: ModuleActivity): number | undefined {
  if (activity.kind !== 'package') return undefined;
  const { pid, type } = activity.package;
  const key = `${activity.module} ${type < PackageType.moduleRequest ? 'conf' : pid}`;
  if (activity.direction === 'to-module') return void sentAt.set(key, activity.time);
  const start = sentAt.get(key);
  sentAt.delete(key);
  return start === undefined ? undefined : activity.time - start;
}

function record(activity: ModuleActivity): void {
  if (batch.length === 0) setTimeout(publishBatch, BATCH_DELAY);
  batch.push({ ...activity, number: ++entryCount, elapsed: elapsedFor(activity) });
}

export function startTrafficLog(): void {
  let unsubscribe: (() => void) | undefined;
  useSession.subscribe(({ local }, before) => {
    if (local === before.local) return;
    unsubscribe?.();
    batch = [];
    sentAt.clear();
    useTraffic.setState({ entries: [] });
    unsubscribe = local?.subscribe((event) => event.kind === 'module' && record(event.activity));
  });
}
