import type { Closure } from './closure.ts';
import type { Packer } from './pack.ts';
import type { Thing } from './thing.ts';

/** All that values know of the query that works on them. The runtime's `Query` provides it. */
export interface Execution {
  /** Rises with every change to a type or an enum of its collection. */
  readonly schemaVersion: number;
  /** True while the result of a future is packed. */
  isPackingFuture: boolean;
  /** Tells the user, once for each query, that a real node would behave differently. */
  warn(message: string): void;
  /** Runs a method of a wrap, and packs what it gives. */
  packComputed(packer: Packer, thing: Thing, method: Closure, flags: number): void;
}
