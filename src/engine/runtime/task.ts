import { utcText } from '../model/datetime/datetime.ts';
import type { Packer } from '../model/pack.ts';
import { Special } from '../model/special.ts';
import type { Value } from '../model/value.ts';
import type { TaskRecord } from '../state/records.ts';
import { Collection, type Scope } from '../state/scope.ts';

/** A reference to a task by its id. It is an empty task when its scope has no such record. */
export class Task extends Special {
  readonly kind = 'task';
  readonly scope: Scope | null;
  readonly id: number;

  constructor(scope: Scope | null = null, id = 0) {
    super();
    this.scope = scope;
    this.id = id;
  }

  get record(): TaskRecord | undefined {
    return this.scope?.tasks.get(this.id);
  }

  override equals(other: Value): boolean {
    return other instanceof Task && other.id === this.id;
  }

  override isTruthy(): boolean {
    return !!this.record?.runAt;
  }

  toText(): string {
    return `task:${this.record ? this.id : 'nil'}`;
  }

  pack({ sink }: Packer): void {
    const { record } = this;
    if (!record) return sink.str(this.toText());
    const owner = this.scope?.node.users.get(record.ownerId)?.name;
    const runAt = record.runAt ? utcText(record.runAt) : 'nil';
    const status = record.error ? 'err' : record.hasRun ? 'ok' : 'nil';
    sink.str(`<task:${this.id} owner:${owner} run_at:${runAt} status:${status}>`);
  }
}

/** The state of one run of a task, which its futures share. */
export interface TaskRun {
  readonly id: number;
  /** The time that it was scheduled for. */
  readonly runAt: number;
  /** Set by `again_at` and `again_in`. */
  runsAgain: boolean;
  /** Set while a future waits for a module, and the task is stored as not scheduled. */
  isWaiting: boolean;
}

export function setTaskArguments(scope: Scope, id: number, args: readonly Value[]): void {
  const before = scope.tasks.get(id)?.args ?? [];
  if (scope instanceof Collection) {
    for (const value of args) scope.store.retain(value);
    for (const value of before) scope.store.release(value);
  }
  scope.tasks.update(id, { args });
}

export function deleteTask(scope: Scope, id: number): void {
  setTaskArguments(scope, id, []);
  scope.tasks.remove(id);
}
