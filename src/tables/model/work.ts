/** Long work that can pause: it yields the share that is done, from 0 to 1, and returns its result. */
export type Work<T> = Generator<number, T, void>;

/** A loop over rows yields once in this many. */
export const STRIDE = 1024;

export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
