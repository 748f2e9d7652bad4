import { operationError, type QueryError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import type { List, ThingSet } from '../model/containers.ts';
import type { Execution } from '../model/execution.ts';
import type { Packer } from '../model/pack.ts';
import { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import type { Commit } from '../state/records.ts';
import { Collection, type Scope } from '../state/scope.ts';
import type { CallbackCounts, Future } from './future.ts';
import type { Machine } from './machine.ts';
import { packComputed } from './pack-result.ts';
import type { RunningNode } from './running-node.ts';
import type { TaskRun } from './task.ts';

/** Compiled code that throws its errors. */
export type Eval = (query: Query) => Value;

/**
 * Compiled code that gives undefined when `query.jump` is under way: a failure, or in a statement's
 * place also a `return`, `break` or `continue`. It may throw too; see `failure.ts`.
 */
export type Step = (query: Query) => Value | undefined;

/** Who asked: a client's connection, or a task. */
export interface Caller {
  readonly userId: number;
  /** Code 2 is for `log()`; 1 for everything else. */
  warn(code: number, message: string): void;
}

const LOADED_LIST_WARNING =
  'ThingsDB 1.9.2 does not record a change to a list that `json_load` put in a thing, unless you have assigned that list to its key again';

/** The state of one running query or callback. */
export class Query implements Execution {
  readonly engine: RunningNode;
  readonly machine: Machine;
  readonly scope: Scope;
  /** Null in `@thingsdb` and `@node`. */
  readonly collection: Collection | null;
  readonly caller: Caller;
  /** The text that error ranges refer to. */
  readonly source: string;
  /** 0 when the query may not change stored data. */
  changeId = 0;
  deep: number;
  flags = 0;
  jump: 'return' | 'break' | 'continue' | 'raise' = 'return';
  returned: Value = null;
  failure: QueryError | null = null;
  /** A reading of `performance.now()`. */
  readonly startedAt = performance.now();
  /** The futures that it has made so far, if any. */
  futures: Future[] | null = null;
  /** Shared with its callbacks, and theirs. */
  callbackCounts: CallbackCounts | null = null;
  isCallback = false;
  isPackingFuture = false;
  /** True while a callback of `mod_type` gives the values of a field. */
  isMigrating = false;
  /** Set in a task, and in the callbacks of its futures. */
  task: TaskRun | null = null;
  commit: Commit | null = null;
  private warned: Set<string> | null = null;

  constructor(engine: RunningNode, scope: Scope, caller: Caller, source: string) {
    this.engine = engine;
    this.machine = engine.machine;
    this.scope = scope;
    this.collection = scope instanceof Collection ? scope : null;
    this.caller = caller;
    this.source = source;
    this.deep = scope.defaultDeep;
  }

  get schemaVersion(): number {
    return this.collection?.schema.version ?? 0;
  }

  packComputed(packer: Packer, thing: Thing, method: Closure, flags: number): void {
    packComputed(this, packer, thing, method, flags);
  }

  /** The query in which a callback of one of its futures runs. */
  forCallback(): Query {
    const { deep, flags, task, callbackCounts } = this;
    const query = new Query(this.engine, this.scope, this.caller, this.source);
    return Object.assign(query, { deep, flags, task, callbackCounts, isCallback: true });
  }

  warn(message: string): void {
    if (this.warned?.has(message)) return;
    (this.warned ??= new Set()).add(message);
    this.caller.warn(1, message);
  }

  /** Call before changing types, enums or procedures: with commit history on, that needs a commit. */
  requireCommit(): void {
    if (!this.scope.settings.keepsHistory || this.commit) return;
    throw operationError(
      `\`${this.scope.name}\` keeps a commit history, so call \`commit('message')\` before this`,
    );
  }

  /** Raises when the target is in use, or is stored while this query has no change. */
  checkWritable(target: Thing | List | ThingSet): void {
    if (!(target instanceof Thing) && target.owner?.shape.loaded && target.owner.id) {
      this.warn(LOADED_LIST_WARNING);
    }
    if (this.changeId === 0 && (target instanceof Thing ? target : target.owner)?.id) {
      throw operationError(
        `this ${target.kind === 'typed' ? 'thing' : target.kind} is stored, and the query has no change; add \`wse()\``,
      ).because('needs-change');
    }
    if (target.locks > 0) {
      throw operationError(
        'this value cannot be changed while it is being walked or assigned to',
      ).because('in-use');
    }
  }
}
