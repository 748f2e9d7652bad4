// The page's side of stopping a task. A page still answers while its worker hangs, so pages tell
// each other of a slow task, and any of them can have it stopped.
import { IndexedDbStore } from '../storage/indexeddb-store.ts';
import { logTopic, withLock } from '../storage/tabs.ts';
import { changeTaskHolds } from '../storage/task-holds.ts';
import type { WorkspaceSource } from '../storage/workspaces.ts';
import type { SlowTask } from './session.ts';
import type { RunningTask } from './worker-api.ts';

const SLOW_MS = 500;
/** A task that has run for less just happened to fire when Stop came for something else. */
const BLAMELESS_MS = 100;

type Message = SlowTask | 'ask' | 'stop';

interface MonitorOptions {
  onSlow(task: SlowTask | null): void;
  /** Another tab asks to stop this one's task. */
  onStop(): void;
}

export class TaskMonitor {
  /** This tab's or another's. */
  slow: SlowTask | null = null;
  private readonly source: WorkspaceSource;
  private readonly options: MonitorOptions;
  private readonly channel: BroadcastChannel;
  /** Jump ahead runs task after task, and counts as slow from the first. */
  private running: (RunningTask & SlowTask) | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(source: WorkspaceSource, options: MonitorOptions) {
    this.source = source;
    this.options = options;
    this.channel = new BroadcastChannel(`thingsql:tasks:${source.workspaceId}`);
    this.channel.onmessage = ({ data }) => this.hearOtherTab(data);
    this.post('ask');
  }

  hearWorker(task: RunningTask | null): void {
    const before = this.running;
    this.running = task && { ...task, startedAt: before?.startedAt ?? Date.now() };
    if (task && !before) this.timer = setTimeout(() => this.tell(), SLOW_MS);
    if (task || !before) return;
    clearTimeout(this.timer);
    this.show(null);
  }

  stopOtherTab(): void {
    if (this.slow && !this.running) this.post('stop');
  }

  /**
   * Call it before the worker ends, or another tab would start the same task at once. Undefined when
   * no task is running; rejects when storage fails.
   */
  holdRunning(): Promise<void> | undefined {
    const { running, source } = this;
    if (!running || Date.now() - running.startedAt < BLAMELESS_MS) return undefined;
    const store = source.store ?? new IndexedDbStore();
    return changeTaskHolds(store, source.workspaceId, (holds) => [...holds, running.hold]);
  }

  close(): void {
    this.hearWorker(null);
    this.channel.close();
  }

  private tell(): void {
    const { scope, id, startedAt } = this.running!;
    this.show({ scope, id, startedAt });
    this.post(this.slow!);
  }

  private hearOtherTab(message: Message): void {
    if (message === 'ask' || message === 'stop') {
      if (!this.running || !this.slow) return;
      return message === 'ask' ? this.tell() : this.options.onStop();
    }
    if (this.running) return;
    this.show(message);
    // The lock is free when the task ends in any way, also when its tab crashes.
    void withLock(logTopic(this.source.workspaceId), true, async () => {
      if (this.slow === message) this.show(null);
    });
  }

  private show(task: SlowTask | null): void {
    if (task !== this.slow) this.options.onSlow((this.slow = task));
  }

  private post(message: Message): void {
    this.channel.postMessage(message);
  }
}
