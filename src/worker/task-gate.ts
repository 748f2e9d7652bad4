// The worker's side of stopping a task. It cannot speak while a task runs, so it tells the page
// beforehand what would hold that task, and it keeps the held ones from firing.
import type { Engine, Scope, TaskRecord, TaskWatcher } from '../engine/index.ts';
import { shortScopeName } from '../language/scope-name.ts';
import type { Store } from '../storage/store.ts';
import { changeTaskHolds, readTaskHolds, type TaskHold } from '../storage/task-holds.ts';
import type { TaskName } from './session.ts';
import type { WorkerNotice } from './worker-api.ts';

interface GateOptions {
  store: Store;
  workspace: string;
  notify(notice: WorkerNotice): void;
}

export class TaskGate implements TaskWatcher {
  private readonly options: GateOptions;
  private holds: TaskHold[] = [];
  private isInTask = false;

  constructor(options: GateOptions) {
    this.options = options;
  }

  /** Takes in what a page has stored, and tells whether that is news. */
  async read(): Promise<boolean> {
    const before = JSON.stringify(this.holds);
    // Storage that fails is reported by the log, and then no task fires at all.
    this.holds = await readTaskHolds(this.options.store, this.options.workspace).catch(
      () => this.holds,
    );
    return JSON.stringify(this.holds) !== before;
  }

  releaseAll(): Promise<void> {
    return changeTaskHolds(this.options.store, this.options.workspace, () => []);
  }

  isHeld(scope: Scope, { closure, runAt }: TaskRecord): boolean {
    return this.holds.some(
      ({ scopeId, code, dueBy }) =>
        scopeId === scope.id && runAt > 0 && runAt <= dueBy && code === closure.text,
    );
  }

  heldIn(engine: Engine): TaskName[] {
    if (!this.holds.length) return [];
    return engine.scopes().flatMap((scope) =>
      scope.tasks
        .list()
        .filter((task) => this.isHeld(scope, task))
        .map(({ id }) => ({ scope: shortScopeName(scope.name), id })),
    );
  }

  onStart(scope: Scope, { id, closure, runAt }: TaskRecord): void {
    const hold = { scopeId: scope.id, code: closure.text, dueBy: runAt };
    this.isInTask = true;
    this.options.notify({ notice: 'task', task: { scope: shortScopeName(scope.name), id, hold } });
  }

  /** A module's reply may go on with a task that waits for one. Call it before that work. */
  onReply(engine: Engine): void {
    for (const scope of engine.scopes()) {
      for (const { taskId } of scope.jobs) {
        const task = taskId === undefined ? undefined : scope.tasks.get(taskId);
        if (task) return this.onStart(scope, task);
      }
    }
  }

  /** Call it after any work in which a task may have started. */
  onEnd(): void {
    if (this.isInTask) this.options.notify({ notice: 'task', task: null });
    this.isInTask = false;
  }
}
