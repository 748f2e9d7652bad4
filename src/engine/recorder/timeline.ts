// Time is counted in steps. What happens between two steps belongs to the later one: that is the
// first step at which it can be seen, and the one that shows it as a change.

/** The position of the first entry that passes, where all that follow it pass too. */
function firstWhere<T>(entries: readonly T[], passes: (entry: T) => boolean): number {
  let low = 0;
  let high = entries.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(entries[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The position of the first entry that belongs to a later step. */
export function firstAfter(entries: readonly { step: number }[], step: number): number {
  return firstWhere(entries, (entry) => entry.step > step);
}

/** The first of these rising numbers that is at least `from`; Infinity if there is none. */
export function firstFrom(numbers: readonly number[], from: number): number {
  return numbers[firstWhere(numbers, (number) => number >= from)] ?? Infinity;
}

/** The values that one place has had. */
export class Timeline<T> {
  private readonly entries: { step: number; value: T }[];

  constructor(step: number, value: T) {
    this.entries = [{ step, value }];
  }

  get latest(): T {
    return this.entries[this.entries.length - 1].value;
  }

  set(step: number, value: T): void {
    if (value !== this.latest) this.entries.push({ step, value });
  }

  /** Undefined before its first value. */
  at(step: number): T | undefined {
    return this.entries[firstAfter(this.entries, step) - 1]?.value;
  }

  changesAt(step: number): boolean {
    return this.entries[firstAfter(this.entries, step) - 1]?.step === step;
  }
}
