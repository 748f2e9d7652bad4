// A value on one line, for the rows of the tree and the cells of the table.
import type { ReactElement } from 'react';
import { summarizeWire } from '../../protocol/wire-summary.ts';
import { RawString, type WireMap, type WireValue } from '../../protocol/wire-value.ts';

export type Container = WireValue[] | WireMap;

export function isContainer(value: WireValue): value is Container {
  return Array.isArray(value) || value instanceof Map;
}

export function sizeOf(container: Container): number {
  return Array.isArray(container) ? container.length : container.size;
}

/** Fetches things that a result's depth cut off. */
export interface ThingLoader {
  /** The keys that hold an id: `#`, and what the collection's types call it. */
  idKeys: string[];
  load(id: number): Promise<WireValue>;
}

/** The id of a thing that was cut off, which leaves nothing else of it: `{"#": 12}`. */
export function cutOffId(value: WireValue, idKeys: string[]): number | undefined {
  if (!(value instanceof Map) || value.size !== 1) return undefined;
  const [[key, id]] = value;
  return typeof id === 'number' && idKeys.includes(key) ? id : undefined;
}

function colourOf(value: WireValue): string {
  if (isContainer(value)) return 'muted';
  const isText =
    typeof value === 'string' || value instanceof RawString || value instanceof Uint8Array;
  return isText ? 'token-string' : 'token-number';
}

export function InlineValue({ value, room }: { value: WireValue; room: number }): ReactElement {
  return <span className={colourOf(value)}>{summarizeWire(value, room)}</span>;
}
