class Durations {
  longest = 0;
  private total = 0;
  private count = 0;

  /** `startedAt` is a reading of `performance.now()`. */
  add(startedAt: number): void {
    const seconds = (performance.now() - startedAt) / 1000;
    if (seconds > this.longest) this.longest = seconds;
    this.total += seconds;
    this.count++;
  }

  get average(): number {
    return this.count && this.total / this.count;
  }
}

/** What `counters()` reports. None of it is stored. */
export class Counters {
  /** Seconds since 1970. */
  readonly startedAt: number;
  readonly queryDurations = new Durations();
  readonly changeDurations = new Durations();
  queriesSuccess = 0;
  queriesWithError = 0;
  tasksSuccess = 0;
  tasksWithError = 0;
  changesCommitted = 0;
  largestResultSize = 0;

  constructor(startedAt: number) {
    this.startedAt = startedAt;
  }
}
