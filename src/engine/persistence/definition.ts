// Everything stored that is no thing or room is a definition: a collection, a type, a procedure, a
// user. There are few, so no write path reports them. Each is listed as plain data after a run,
// and compared with how it was.
import type { Change } from '../../protocol/playground.ts';
import type { Engine } from '../node/engine.ts';
import type { Collection, Scope } from '../node/scope.ts';
import type { Datum } from './format.ts';
import type { Form } from './forms.ts';

export type Key = string | number;

export interface Place {
  readonly engine: Engine;
  readonly scope: Scope;
  /** Throws outside a collection. */
  readonly collection: Collection;
}

export interface Description {
  subject: Change['subject'];
  name: string;
  text: string;
}

export interface Definition<K extends Key = Key, Data extends Datum[] = Datum[]> {
  /** Stored in records: never change one. */
  kind: number;
  /** The node's own are kept under `@thingsdb`. */
  owner: 'node' | 'scope' | 'collection';
  /** Of `[key, data]`. */
  form: Form;
  /** While this stays the same, so does the list. Without it, every run lists them again. */
  version?(place: Place): unknown;
  /** The data must not change later: copy what the engine changes in place. */
  list(place: Place): Iterable<[K, Data]>;
  /** Adds it, or changes the one that is there. */
  put(place: Place, key: K, data: Data): void;
  remove?(place: Place, key: K): void;
  /** How the Changes panel shows it, as ordinary text; absent for what it does not show. */
  describe?(place: Place, key: K, data: Data): Description | undefined;
}

export function isSameDatum(a: Datum, b: Datum): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => isSameDatum(item, b[index]));
}
