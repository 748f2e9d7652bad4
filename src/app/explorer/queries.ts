// What the Explorer asks. These are ordinary queries, so they work on a real node, and each answer
// is bounded however large the collection is. Closures are invoked with `.call`, since a bare call
// would find a user's procedure of the same name first.
import type { Client } from '../../protocol/client.ts';
import { toPlain, type WireValue } from '../../protocol/wire-value.ts';
import type { Place } from '../../tables/model/place.ts';

export interface Entry {
  key: string | number;
  type: string;
  /** Of a thing. */
  id: number | null;
  /** Of a thing, a list or a set; null for a value with nothing inside. */
  size: number | null;
  /** The start of the value, or a thing's name or title. */
  glimpse: WireValue;
}

export type TaskInfo = [id: number, due: number | null, error: string | null, closure: string];
export type RoomInfo = [id: number, name: string | null, key: string | number];

export const VALUE_AT = 'steps.reduce(|value, step| value[step], is_nil(id) ? root() : thing(id))';

const ENTRIES = `
glimpse = |v| is_thing(v) ? ['name', 'title'].map(|key| v.get(key)).find(|text| is_str(text))
    : is_array(v) || is_set(v) ? nil
    : is_enum(v) ? v.name()
    : is_bytes(v) ? v.len()
    : is_nil(v) || is_bool(v) || is_int(v) || is_float(v) || is_str(v) ? v
    : str(try(str(v)));
describe = |key, v| {
    short = glimpse.call(v);
    [
        key,
        type(v),
        is_thing(v) ? v.id() : nil,
        is_thing(v) || is_array(v) || is_set(v) ? v.len() : nil,
        is_str(short) && short.len() > 120 ? short[:120] + '…' : short,
    ];
};
at = ${VALUE_AT};
[
    at.len(),
    is_thing(at)
        ? at.keys()[:limit].map(|key| describe.call(key, at[key]))
        : (is_set(at) ? list(at) : at)[:limit].map(|item, index| describe.call(index, item)),
];`;

// No function lists rooms, so this looks through the part of the data that is nearest the root.
const ROOMS = `
found = [];
level = [root()];
for (depth in range(4)) {
    next = [];
    for (holder in level[:100]) for (key in holder.keys()[:100]) {
        value = holder[key];
        items = is_array(value) ? value[:50]
            : is_set(value) ? (value.len() > 1000 ? [] : list(value)[:50])
            : is_thing(value) || is_room(value) ? [value]
            : [];
        for (item in items) {
            if (is_room(item) && found.len() < 200) found.push([item.id(), item.name(), key]);
            if (is_thing(item) && next.len() < 100 && item.len() <= 1000) next.push(item);
        };
    };
    level = next;
};
found;`;

const TASKS = `
all = tasks();
[all.len(), all[:200].map(|t| [t.id(), is_nil(t.at()) ? nil : int(t.at()), is_err(t.err()) ? t.err().msg() : nil, str(t.closure())[:200]])];`;

export async function fetchEntries(
  client: Client,
  scope: string,
  { thing, steps }: Place,
  limit: number,
): Promise<{ size: number; entries: Entry[] }> {
  const answer = await client.query(scope, ENTRIES, { id: thing, steps, limit });
  const [size, rows] = answer as [
    number,
    [WireValue, string, number | null, number | null, WireValue][],
  ];
  const entries = rows.map(([key, type, id, size, glimpse]) => ({
    key: toPlain(key) as Entry['key'],
    type,
    id,
    size,
    glimpse,
  }));
  return { size, entries };
}

async function fetchPlain<T>(client: Client, scope: string, code: string): Promise<T> {
  return toPlain(await client.query(scope, code)) as T;
}

export function fetchTasks(
  client: Client,
  scope: string,
): Promise<[count: number, first: TaskInfo[]]> {
  return fetchPlain(client, scope, TASKS);
}

export async function fetchRooms(client: Client, scope: string): Promise<RoomInfo[]> {
  const rooms = await fetchPlain<RoomInfo[]>(client, scope, ROOMS);
  return [...new Map(rooms.map((room) => [room[0], room])).values()];
}
