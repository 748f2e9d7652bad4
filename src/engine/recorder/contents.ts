import type { TypeDef } from '../model/type.ts';
import type { Container, Kept } from './kept.ts';
import type { Key } from './write-log.ts';

/** What a container held at one step. */
export interface Contents<K = Key | number> {
  /** For an instance. */
  readonly type: TypeDef | null;
  readonly size: number;
  /** At any step. */
  readonly largestSize: number;
  /** Whether this step wrote to it. */
  readonly isChanged: boolean;
  firstKeys(limit: number): K[];
  /** A few of the keys that this step wrote to. */
  changedKeys(): K[];
  valueAt(key: K): Kept;
  isChangedAt(key: K): boolean;
  /** One key under which it holds this. */
  keyOf(item: Container): K | undefined;
}
