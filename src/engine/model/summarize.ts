import { shorten } from '../../base/shorten.ts';
import { decodeUtf8 } from '../../base/byte-string.ts';
import { formatFloat } from '../../protocol/wire-text.ts';
import { List, ThingSet } from './containers.ts';
import { Special } from './special.ts';
import { Thing } from './thing.ts';
import { toText } from './to-text.ts';
import { typeName, type Value } from './value.ts';

const MAX_LENGTH = 80;
const MAX_ITEMS = 5;

function listed<T>(items: readonly T[], describe: (item: T, index: number) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map(describe);
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  return shown.join(', ');
}

function describe(value: Value, depth: number): string {
  if (typeof value === 'string') return JSON.stringify(decodeUtf8(value.slice(0, 4 * MAX_LENGTH)));
  if (typeof value !== 'object' || value === null) return toText(value);
  const inner = (item: Value): string => describe(item, depth - 1);
  if (value instanceof List) return depth < 0 ? '[…]' : `[${listed(value.items, inner)}]`;
  if (value instanceof ThingSet) return `set(${listed(value.things, inner)})`;
  if (value instanceof Thing) {
    const label = (value.shape.type?.name ?? '') + (value.id ? `#${value.id}` : '');
    if (depth <= 0) return value.id ? label : `${label}{…}`;
    const pair = (key: string, index: number): string =>
      `${decodeUtf8(key)}: ${inner(value.values[index])}`;
    return `${label}{${listed(value.orderedKeys(), pair)}}`;
  }
  if (value instanceof Special) return decodeUtf8(value.toText() ?? typeName(value));
  if (value.kind === 'float') return formatFloat(value.value);
  if (value.kind === 'bytes' || value.kind === 'mpdata') return `${value.data.length} bytes`;
  return decodeUtf8(value.kind === 'closure' ? value.text : toText(value));
}

/**
 * A value in a few words of ordinary text, however big it is. It runs no code. Unlike
 * `summarizeWire` it sees what an answer leaves out: types, sets and closures.
 */
export function summarize(value: Value): string {
  return shorten(describe(value, 1), MAX_LENGTH);
}
