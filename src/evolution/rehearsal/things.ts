import { shorten } from '../../base/shorten.ts';
import type { Client } from '../../protocol/client.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import type { WireMap, WireValue } from '../../protocol/wire-value.ts';

/** Keeps each answer well under a node's limit for a result. */
const PAGE_SIZE = 2000;
const LONGEST_TEXT = 80;

// At depth 0 a thing inside a value is only its id.
const READ_PAGE = `return ids.map(|id| {
  found = try(thing(id));
  is_err(found) ? nil : [type(found), found.keys(), found.values()];
}), 0;`;

export interface StoredThing {
  type: string;
  values: WireMap;
}

export type Things = Map<number, StoredThing>;

export async function instanceIds(
  client: Client,
  scope: string,
  types: string[],
): Promise<number[]> {
  const code = 'types.map(|name| type_all(name).map(|instance| instance.id()));';
  const ids = (await client.query(scope, code, { types })) as (number | null)[][];
  return ids
    .flat()
    .filter((id) => id !== null)
    .sort((a, b) => a - b);
}

/** Leaves out the things that no longer exist. */
export async function readThings(client: Client, scope: string, allIds: number[]): Promise<Things> {
  const things: Things = new Map();
  for (let from = 0; from < allIds.length; from += PAGE_SIZE) {
    const ids = allIds.slice(from, from + PAGE_SIZE);
    const page = (await client.query(scope, READ_PAGE, { ids })) as (
      [string, string[], WireValue[]] | null
    )[];
    page.forEach((found, at) => {
      if (!found) return;
      const [type, keys, values] = found;
      things.set(ids[at], {
        type,
        values: new Map(keys.map((key, index) => [key, values[index]])),
      });
    });
  }
  return things;
}

/** The ids of the things that a value is, or directly holds. */
export function idsIn(value: WireValue | undefined): number[] {
  if (Array.isArray(value)) return value.flatMap(idsIn);
  const [id] = value instanceof Map && value.size === 1 ? value.values() : [];
  return typeof id === 'number' ? [id] : [];
}

/** A thing reads as `#12`, whatever its type calls the id. */
export function valueText(value: WireValue): string {
  if (value === null) return 'nil';
  if (Array.isArray(value)) return `[${value.map(valueText).join(', ')}]`;
  const [id] = idsIn(value);
  return id === undefined ? renderWire(value) : `#${id}`;
}

export function shortText(value: WireValue): string {
  return shorten(valueText(value), LONGEST_TEXT);
}
