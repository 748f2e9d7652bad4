// What is stored besides things and rooms: collections, types, procedures, users. There are few, so
// no write path reports them. A listing gives those of one kind as plain data after a run, to be
// compared with how they were.
import type { Change } from '../../../protocol/playground.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import type { Collection, Scope } from '../../state/scope.ts';
import type { Datum } from './format.ts';
import type { Form } from './forms.ts';

export type Key = string | number;

/** The scope whose entries are listed. */
export interface Home {
  readonly engine: RunningNode;
  readonly scope: Scope;
  /** Throws outside a collection. */
  readonly collection: Collection;
}

export interface Description {
  subject: Change['subject'];
  name: string;
  text: string;
}

export interface Listing<K extends Key = Key, Data extends Datum[] = Datum[]> {
  /** Stored in records: never change one. */
  kind: number;
  /** The node's own are kept under `@thingsdb`. */
  owner: 'node' | 'scope' | 'collection';
  /** Of `[key, data]`. */
  form: Form;
  /** While this stays the same, so does the list. Without it, every run lists them again. */
  version?(home: Home): unknown;
  /** The data must not change later: copy what the engine changes in place. */
  list(home: Home): Iterable<[K, Data]>;
  /** Adds it, or changes the one that is there. */
  put(home: Home, key: K, data: Data): void;
  remove?(home: Home, key: K): void;
  /** How the Changes panel shows it, as ordinary text; absent for what it does not show. */
  describe?(home: Home, key: K, data: Data): Description | undefined;
}

export function isSameDatum(a: Datum, b: Datum): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => isSameDatum(item, b[index]));
}
