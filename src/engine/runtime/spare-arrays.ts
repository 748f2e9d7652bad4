// A long array gets fresh pages from the system, which costs more than filling it. So the array of a
// list that was only a step in a chain, as in `range(n).map(f).filter(g)`, is kept for the next.
import type { Value } from '../model/value.ts';

const MIN_LENGTH = 16_000;
const MAX_LENGTH = 1_000_000;
const MAX_SPARES = 4;

export class SpareArrays {
  private readonly spares: Value[][] = [];

  /** An array of this length, all of which the caller must fill. */
  take(length: number): Value[] {
    if (length < MIN_LENGTH) return new Array<Value>(length);
    const { spares } = this;
    const index = spares.findIndex(
      (spare) => spare.length >= length && spare.length < 1.5 * length,
    );
    if (index < 0) return new Array<Value>(length);
    const [spare] = spares.splice(index, 1);
    spare.length = length;
    return spare;
  }

  /** Nobody may have this array any more. */
  giveBack(items: Value[]): void {
    if (items.length < MIN_LENGTH || items.length > MAX_LENGTH) return;
    // Filled, so that it keeps none of its old items alive.
    if (this.spares.push(items.fill(0)) > MAX_SPARES) this.spares.shift();
  }
}
