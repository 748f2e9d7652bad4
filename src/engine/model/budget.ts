// What one query may allocate. Counting is cheap but cannot see what became garbage, so each time
// the count passes a checkpoint the running query is asked to measure what it really holds.

const CHECKPOINT = 256 * 1024 * 1024;

/** Estimates in bytes. */
export const Cost = { item: 16, container: 96, thing: 128 } as const;

export class Budget {
  /** Until the next checkpoint. */
  left = CHECKPOINT;
  private spent = 0;
  private onCheckpoint: ((spent: number) => void) | null = null;

  get allocated(): number {
    return this.spent + CHECKPOINT - this.left;
  }

  /** Counts, from zero, all that `run` allocates. */
  measure<T>(onCheckpoint: (spent: number) => void, run: () => T): T {
    this.left = CHECKPOINT;
    this.spent = 0;
    this.onCheckpoint = onCheckpoint;
    const outer = charged.budget;
    charged.budget = this;
    try {
      return run();
    } finally {
      charged.budget = outer;
      this.onCheckpoint = null;
    }
  }

  checkpoint(): void {
    this.spent += CHECKPOINT - this.left;
    this.left = CHECKPOINT;
    this.onCheckpoint?.(this.spent);
  }
}

// A list or thing is made where no machine is at hand, so the running one lends its budget here.
// Between queries it is one that nobody reads.
const charged = { budget: new Budget() };

/** Counts memory that the query may keep. Raises `max_quota_err` once it holds too much. */
export function spend(bytes: number): void {
  const { budget } = charged;
  if ((budget.left -= bytes) < 0) budget.checkpoint();
}

/** What the running query has allocated so far. */
export function allocated(): number {
  return charged.budget.allocated;
}
