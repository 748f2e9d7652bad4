import { useState } from 'react';
import type { Variables } from '../../protocol/client.ts';
import type { WireValue } from '../../protocol/wire-value.ts';
import { messageOf } from '../state/notices.ts';
import { write } from './actions.ts';

export interface Writer {
  isWriting: boolean;
  /** Why the last write failed. */
  failure: string | undefined;
  fail(message: string | undefined): void;
  /** `then` gets the result, unless the run failed or the user said no. */
  run(code: string, then: (value: WireValue) => unknown, vars?: Variables): Promise<void>;
}

/** For a form that makes one change, and stays to show why that failed. */
export function useWrite(scope: string): Writer {
  const [isWriting, setWriting] = useState(false);
  const [failure, fail] = useState<string>();
  async function run(
    code: string,
    then: (value: WireValue) => unknown,
    vars?: Variables,
  ): Promise<void> {
    if (isWriting) return;
    setWriting(true);
    fail(undefined);
    try {
      const outcome = await write(scope, code, vars);
      if (outcome?.error) fail(`${outcome.error.kind}: ${outcome.error.message}`);
      else if (outcome) await then(outcome.value);
    } catch (error) {
      fail(messageOf(error));
    } finally {
      setWriting(false);
    }
  }
  return { isWriting, failure, fail, run };
}
