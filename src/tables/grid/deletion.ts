// ThingsDB has no way to delete a thing: it goes when nothing holds it any longer. So this finds
// all that holds one, and writes the code that lets go of it.
import { formatNumber } from '../../base/counts.ts';
import { accessor, quote } from '../../language/quote.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { columnsOf, storableTypes, type Column } from '../model/column.ts';
import type { Holder } from '../model/holders.ts';
import { LABEL, labelsArgument, thingText } from '../model/labels.ts';
import { placeCode, type Place } from '../model/place.ts';
import type { Collection } from './queries.ts';

const MAX_PLACES = 5000;

// `search` would do, but it follows each path anew, which takes for ever where relations form a web.
const HOLDERS = `${LABEL}
target = thing(id);
found = [];
seen = set(root(), target);
level = [root()];
for (depth in range(100000)) {
    next = [];
    for (owner in level) for (key in linking.get(type(owner), nil) == nil ? owner.keys() : linking[type(owner)]) {
        value = owner[key];
        items = is_thing(value) ? [value] : is_set(value) ? value : is_array(value) ? value.flat(500) : nil;
        if (items) {
            if (items.has(target)) found.push([owner, key, is_thing(value) ? 'thing' : type(value)]);
            for (item in items) if (is_thing(item) && seen.add(item)) next.push(item);
        };
    };
    if (!next) break;
    level = next;
};
[target == root(), found.len(), found[:${MAX_PLACES}].map(|hit| [
    hit[0] == root() ? nil : hit[0].id(), type(hit[0]), label.call(hit[0]), hit[1], hit[2],
])];`;

type Hit = [id: number | null, type: string, label: string, key: string, held: string];

export interface Deletion {
  code: string;
  /** How many places the code takes the thing out of. */
  places: number;
}

function mayHoldThings({ kind, items }: Column): boolean {
  return kind === 'list' ? mayHoldThings(items!) : ['reference', 'set', 'any'].includes(kind);
}

function removalCode(place: Place, container: string): string {
  return `${placeCode(place)}.remove(${container === 'set' ? 'row' : '|item| item == row'});`;
}

/** Takes a thing out of one list or set, and leaves it wherever else it is. */
export function removeFromCode(id: number, { place, kind }: Holder): string {
  return `row = thing(${id});\n${removalCode(place, kind)}`;
}

/** Rejects, with a sentence for the user, when something cannot do without the thing. */
export async function planDeletion(
  { client, scope, schema }: Collection,
  id: number,
): Promise<Deletion> {
  const columns = new Map(storableTypes(schema).map(({ name }) => [name, columnsOf(name, schema)]));
  const linking = new Map(
    Array.from(columns, ([type, all]) => [type, all.filter(mayHoldThings).map(({ name }) => name)]),
  );
  const answer = await client.query(scope, HOLDERS, {
    id,
    linking,
    labels: labelsArgument(schema),
  });
  const [isRoot, places, hits] = toPlain(answer) as [boolean, number, Hit[]];
  if (isRoot) throw new Error('This is the root of the collection, which cannot be deleted.');
  if (!places)
    throw new Error(`No list, set or field holds #${id}. A task, an enum or a wrap may.`);
  if (places > MAX_PLACES) {
    throw new Error(
      `#${id} is held in ${formatNumber(places)} places, and the grid clears ${formatNumber(MAX_PLACES)} at most.`,
    );
  }
  const lines = hits.map(([thing, type, label, key, held]) => {
    if (held !== 'thing') return removalCode({ thing, steps: [key] }, held);
    const owner = thing === null ? '' : `thing(${thing})`;
    if (type === 'thing') return `${owner}.del(${quote(key)});`;
    if (columns.get(type)?.find(({ name }) => name === key)?.nillable)
      return `${owner}${accessor(key)} = nil;`;
    const needy = thing === null ? 'the root' : `${type} ${thingText({ id: thing, label })}`;
    throw new Error(
      `#${id} is the ${key} of ${needy}, which cannot be nil. Change or delete that first.`,
    );
  });
  return { code: [`row = thing(${id});`, ...lines].join('\n'), places };
}

export async function stillExists({ client, scope }: Collection, id: number): Promise<boolean> {
  return (await client.query(scope, 'is_thing(try(thing(id)));', { id })) as boolean;
}
