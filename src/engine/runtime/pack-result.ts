// Packing that needs the runtime: whole answers, and the methods that a wrap computes.
import { encodeUtf8 } from '../../base/byte-string.ts';
import { MsgpackWriter } from '../../base/msgpack-writer.ts';
import { QueryError } from '../../language/query-error.ts';
import type { Closure } from '../model/closure.ts';
import { MAX_RESULT_SIZE, Packer } from '../model/pack.ts';
import type { Thing } from '../model/thing.ts';
import type { Value } from '../model/value.ts';
import { MAX_ACTIVATIONS } from './compiled-closure.ts';
import { perMachine } from './machine.ts';
import type { Query } from './query.ts';

const RESULT_TOO_LARGE = -6;

function checkResultSize(size: number): void {
  if (size > MAX_RESULT_SIZE) {
    throw new QueryError(
      RESULT_TOO_LARGE,
      'a result is limited to 20 MiB; ask for less, or less deep',
    );
  }
}

class ResultWriter extends MsgpackWriter {
  protected override beforeGrowth(needed: number): void {
    checkResultSize(needed);
  }
}

/** Kept between answers, since growing a new buffer each time costs more than the packing. */
const spareOf = perMachine(() => ({ writer: null as ResultWriter | null }));
const MAX_SIZE_TO_KEEP = 4 * 1024 * 1024;

/** A value as MessagePack, within the limit for a result. */
export function packValue(query: Query, value: Value, deep: number, flags: number): Uint8Array {
  const spare = spareOf(query.machine);
  const writer = spare.writer ?? new ResultWriter();
  spare.writer = null;
  writer.length = 0;
  new Packer(writer, query).value(value, deep, flags);
  checkResultSize(writer.length);
  if (writer.length > MAX_SIZE_TO_KEEP) return writer.finish();
  spare.writer = writer;
  return writer.finish().slice();
}

function compute(query: Query, thing: Thing, method: Closure): Value {
  if (method.hasSideEffects) return 'a method with side effects is not computed';
  // Packing its own results counts as recursion.
  const { packingDepths } = query.machine;
  if (packingDepths.size && packingDepths.get(method) === MAX_ACTIVATIONS) {
    return `a computed field can be ${MAX_ACTIVATIONS} levels deep in itself at most`;
  }
  try {
    const result = method.call(query, thing);
    return query.futures === null ? result : 'a method that makes a future is not computed';
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return encodeUtf8(error.message);
  }
}

function packResult(
  query: Query,
  packer: Packer,
  method: Closure,
  result: Value,
  flags: number,
): void {
  const { packingDepths } = query.machine;
  const depth = packingDepths.get(method) ?? 0;
  packingDepths.set(method, depth + 1);
  try {
    packer.value(result, query.deep, flags);
  } finally {
    if (depth === 0) packingDepths.delete(method);
    else packingDepths.set(method, depth);
  }
}

/** A method runs as a query of its own, without a change. An error's message takes the result's place. */
export function packComputed(
  query: Query,
  packer: Packer,
  thing: Thing,
  method: Closure,
  flags: number,
): void {
  const { deep: outerDeep, flags: outerFlags, changeId, futures } = query;
  query.deep = query.scope.defaultDeep;
  query.flags = query.changeId = 0;
  query.futures = null;
  try {
    const result = compute(query, thing, method);
    if (typeof result !== 'object') packer.value(result, 0, 0);
    else packResult(query, packer, method, result, flags | query.flags);
  } finally {
    query.deep = outerDeep;
    query.flags = outerFlags;
    query.changeId = changeId;
    query.futures = futures;
  }
}
