import type { Engine } from '../node/engine.ts';
import { Collection, type Scope } from '../node/scope.ts';
import type { List, ThingSet } from '../values/containers.ts';
import { operationError } from '../values/query-error.ts';
import { Thing } from '../values/thing.ts';
import type { Value } from '../values/value.ts';

/** Compiled code. */
export type Eval = (query: Query) => Value;

/** Compiled code in a statement's place: undefined says that `query.jump` is under way. */
export type Step = (query: Query) => Value | undefined;

/** Who asked: a client's connection, or a task. */
export interface Caller {
  /** Code 2 is for `log()`; 1 for everything else. */
  warn(code: number, message: string): void;
}

/** The state of one running query or callback. */
export class Query {
  readonly engine: Engine;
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
  jump: 'return' | 'break' | 'continue' = 'return';
  returned: Value = null;
  private warned: Set<string> | null = null;

  constructor(engine: Engine, scope: Scope, caller: Caller, source: string) {
    this.engine = engine;
    this.scope = scope;
    this.collection = scope instanceof Collection ? scope : null;
    this.caller = caller;
    this.source = source;
    this.deep = scope.defaultDeep;
  }

  /** Tells the user, once for each query, that a real node would behave differently. */
  warn(message: string): void {
    if (this.warned?.has(message)) return;
    (this.warned ??= new Set()).add(message);
    this.caller.warn(1, message);
  }

  /** Raises when the target is in use, or is stored while this query has no change. */
  checkWritable(target: Thing | List | ThingSet): void {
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
