import type { Packer } from '../values/pack.ts';
import { Special } from '../values/special.ts';
import type { Value } from '../values/value.ts';
import type { Closure } from './closure.ts';

declare module '../library/declare.ts' {
  interface KindTypes {
    future: Future;
  }
}

/** Work for after the query that made it. In an answer it stands for its result. */
export class Future extends Special {
  readonly kind = 'future';
  readonly args: readonly Value[];
  /** Set for `future(closure)`, whose callback gets only the arguments and no reply. */
  isShortcut = false;
  onSuccess: Closure | null = null;
  onFailure: Closure | null = null;
  result: Value = null;

  constructor(args: readonly Value[]) {
    super();
    this.args = args;
  }

  override get storable(): Value {
    return null;
  }

  toText(): undefined {
    return undefined;
  }

  pack(packer: Packer, deep: number, flags: number): void {
    let { result } = this;
    while (result instanceof Future && result !== this) result = result.result;
    packer.value(result === this ? null : result, deep, flags);
  }
}
