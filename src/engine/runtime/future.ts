import { operationError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import type { Packer } from '../model/pack.ts';
import { Special } from '../model/special.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import type { Query } from './query.ts';

const MAX_FUTURES_PER_CLOSURE = 255;
const MAX_FUTURES_ON_SERVER = 65_535;

/** How many open futures of one query use each closure. The limit ends a runaway recursion. */
export class CallbackCounts {
  private readonly counts = new Map<Closure['node'], number>();

  add({ node }: Closure): void {
    const count = this.counts.get(node) ?? 0;
    if (count === MAX_FUTURES_PER_CLOSURE) {
      throw operationError(
        `one closure can be the callback of ${MAX_FUTURES_PER_CLOSURE} open futures at most`,
      );
    }
    this.counts.set(node, count + 1);
  }

  remove(closure: Closure | null): void {
    if (closure) this.counts.set(closure.node, (this.counts.get(closure.node) ?? 1) - 1);
  }
}

export interface ModuleRequest {
  moduleId: number;
  /** Packed only when the query has ended. */
  body: Thing;
  /** For the values in the body. */
  deep: number;
  /** Whether the reply becomes a value, instead of staying packed. */
  load: boolean;
}

/** Work for after the query that made it. In an answer it stands for its result. */
export class Future extends Special {
  readonly kind = 'future';
  readonly request: ModuleRequest | null;
  readonly args: readonly Value[];
  /** Set for `future(closure)`, whose callback gets only the arguments and no reply. */
  isShortcut = false;
  readonly callbacks: Record<'then' | 'else', Closure | null> = { then: null, else: null };
  /** Never a future itself. */
  result: Value = null;
  private readonly counts: CallbackCounts;

  /** It will run when this query has ended without an error. */
  constructor(query: Query, request: ModuleRequest | null, args: readonly Value[]) {
    super();
    this.request = request;
    this.args = args;
    this.counts = query.callbackCounts ??= new CallbackCounts();
    if ((query.futures ??= []).push(this) === MAX_FUTURES_ON_SERVER + 1) {
      query.warn('ThingsDB 1.9.2 hangs after a query with more than 65,535 futures');
    }
  }

  override get storable(): Value {
    return null;
  }

  setCallback(name: 'then' | 'else', closure: Closure): void {
    if (this.callbacks[name]) throw operationError(`this future already has its \`${name}\``);
    closure.detach();
    this.counts.add(closure);
    this.callbacks[name] = closure;
  }

  finish(result: Value): void {
    this.result = result instanceof Future ? result.result : result;
    this.counts.remove(this.callbacks.then);
    this.counts.remove(this.callbacks.else);
  }

  toText(): undefined {
    return undefined;
  }

  pack(packer: Packer, deep: number, flags: number): void {
    const { query } = packer;
    const { isPackingFuture } = query;
    query.isPackingFuture = true;
    try {
      packer.value(this.result, deep, flags);
    } finally {
      query.isPackingFuture = isPackingFuture;
    }
  }
}
