import { useEffect, useState } from 'react';
import type { Work } from '../../tables/model/work.ts';
import { messageOf } from '../state/notices.ts';

/** Does one stage of a job without blocking the page. It stands for the shares `from` to `to` of the job. */
export type Perform = <T>(work: Work<T>, from?: number, to?: number) => Promise<T>;

export interface JobState<T> {
  /** The last result. It stays while the next job runs. */
  result?: T;
  failure?: string;
  /** From 0 to 1 while the current job runs. */
  progress?: number;
}

const SLICE_MS = 80;

/** Unlike a timer, a message is not slowed down in a tab that is hidden. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Runs a job, and abandons it when it changes. Give it a stable function (`useCallback`). */
export function useJob<T>(job: (perform: Perform) => Promise<T>): JobState<T> {
  const [state, setState] = useState<JobState<T> & { job?: unknown }>({});
  useEffect(() => {
    const abandoned = new AbortController();
    const perform: Perform = async (work, from = 0, to = 1) => {
      for (let pauseAt = performance.now() + SLICE_MS; ;) {
        abandoned.signal.throwIfAborted();
        const step = work.next();
        if (step.done) return step.value;
        if (performance.now() < pauseAt) continue;
        setState(({ result }) => ({ job, result, progress: from + step.value * (to - from) }));
        await nextTask();
        pauseAt = performance.now() + SLICE_MS;
      }
    };
    job(perform).then(
      (result) => abandoned.signal.aborted || setState({ job, result }),
      (failure) => abandoned.signal.aborted || setState({ job, failure: messageOf(failure) }),
    );
    return () => abandoned.abort();
  }, [job]);
  return state.job === job ? state : { result: state.result, progress: 0 };
}
