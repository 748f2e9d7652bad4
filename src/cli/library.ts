// The package's entry for `import`. Its types name nothing from other files, so that they are one file too.
import { Engine, connectLocally } from '../engine/index.ts';
import type { ErrorBody } from '../language/errors.ts';
import { PackageType } from '../protocol/package.ts';
import { plainCodec } from '../protocol/plain-codec.ts';

export interface QueryOptions {
  /** Such as `//stuff` (the default), `@thingsdb` or `@node`. */
  scope?: string;
  /** Variables for the code. A whole number is an int, and a `Uint8Array` is bytes. */
  vars?: Record<string, unknown>;
}

/** What a failed query rejects with. */
export interface QueryError extends Error {
  /** ThingsDB's error code, such as -54 for `lookup_err`. */
  code: number;
}

export interface Database {
  /**
   * Resolves to the result as plain values: an int beyond 2^53 is a `bigint`, and bytes are a
   * `Uint8Array`. Rejects with a {@link QueryError}.
   */
  query<Result = unknown>(code: string, options?: QueryOptions): Promise<Result>;
  /** Ends scheduled tasks. No query can follow. */
  close(): void;
}

/** A task that is due next week must not keep a test run from ending. */
function setBackgroundTimer(callback: () => void, milliseconds: number): () => void {
  const timer = setTimeout(callback, milliseconds);
  timer.unref?.();
  return () => clearTimeout(timer);
}

/** The rest of what the body carries is for the editor, and no promise to callers. */
function queryError({ error_msg, error_code }: ErrorBody): QueryError {
  return Object.assign(new Error(error_msg), { name: 'QueryError', code: error_code });
}

/** Starts a fresh in-memory node with the empty collection `stuff`. */
export async function createEngine(): Promise<Database> {
  const engine = new Engine({ setTimer: setBackgroundTimer });
  const client = connectLocally(engine);
  const { pack, unpack } = plainCodec();
  let closed = false;
  return {
    async query<Result>(code: string, { scope = '//stuff', vars }: QueryOptions = {}) {
      if (closed) throw new Error('the engine is closed');
      if (typeof code !== 'string') throw new TypeError('the code of a query must be a string');
      const request = pack(vars ? [scope, code, vars] : [scope, code]);
      const { type, data } = await client.request(PackageType.query, request);
      if (type === PackageType.error) throw queryError(unpack(data) as ErrorBody);
      return unpack(data) as Result;
    },
    close() {
      closed = true;
      engine.close();
      client.abort(new Error('the engine is closed'));
    },
  };
}
