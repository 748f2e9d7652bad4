// What one query may allocate. Counting is cheap but cannot see what became garbage, so each time
// the count passes a checkpoint the running query is asked to measure what it really holds.

const CHECKPOINT = 256 * 1024 * 1024;

/** Estimates in bytes. */
export const Cost = { item: 16, container: 96, thing: 128 } as const;

const budget: { left: number; onCheckpoint: ((spent: number) => void) | null } = {
  left: CHECKPOINT,
  onCheckpoint: null,
};
let spentBefore = 0;

/** Counts memory that the query may keep. Raises `max_quota_err` once it holds too much. */
export function spend(bytes: number): void {
  if ((budget.left -= bytes) < 0) checkpoint();
}

function checkpoint(): void {
  spentBefore += CHECKPOINT - budget.left;
  budget.left = CHECKPOINT;
  budget.onCheckpoint?.(spentBefore);
}

/** Starts counting anew; null stops the checks. */
export function resetBudget(onCheckpoint: ((spent: number) => void) | null): void {
  budget.left = CHECKPOINT;
  budget.onCheckpoint = onCheckpoint;
  spentBefore = 0;
}
