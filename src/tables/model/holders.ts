// A thing exists only while something holds it. This finds the lists and sets that could, and
// writes the code that puts new things in one.
import { partnerOf, type Schema } from '../../language/schema.ts';
import type { Client } from '../../protocol/client.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { placeCode, type Place } from './place.ts';
import { listNameFor, looseName } from './wording.ts';

export interface Holder {
  /** A `new` one is a list that does not exist yet. */
  kind: 'list' | 'set' | 'new';
  place: Place;
  /** The field that a thing gets filled by being put here, through a relation. */
  fills?: string;
}

export interface FoundHolder extends Holder {
  size: number;
  /** What it is restricted to, without a `?`. */
  restriction: string | null;
  /** The type of its first item: `thing` for a plain one. */
  firstType: string | null;
}

export interface Survey {
  /** Nearest the root first. Each is empty or starts with a thing. */
  holders: FoundHolder[];
  rootKeys: string[];
}

const SURVEY = `
found = [];
seen = set(root());
level = [[root(), []]];
for (depth in range(3)) {
    next = [];
    for (pair in level) for (key in pair[0].keys()[:1000]) {
        value = pair[0][key];
        path = [pair[1], key].flat();
        if (is_thing(value) && next.len() < 50 && value.len() <= 100 && seen.add(value)) {
            next.push([value, path]);
        };
        if ((is_array(value) || is_set(value)) && found.len() < 200) {
            first = value.find(|| true);
            if (!value || is_thing(first)) found.push([
                path, type(pair[0]), is_set(value), value.len(), value.restriction(), value ? type(first) : nil,
            ]);
        };
    };
    level = next;
};
[found, .keys()[:10000]];`;

type Found = [string[], string, boolean, number, string | null, string | null];

export async function surveyHolders(
  client: Client,
  scope: string,
  schema: Schema,
): Promise<Survey> {
  const [found, rootKeys] = toPlain(await client.query(scope, SURVEY)) as [Found[], string[]];
  const holders = found.map(([steps, owner, isSet, size, restricted, firstType]): FoundHolder => ({
    kind: isSet ? 'set' : 'list',
    place: { thing: null, steps },
    size,
    firstType,
    restriction: restricted === 'any' ? null : (restricted?.replace(/\?$/, '') ?? null),
    fills: partnerOf(schema, owner, steps.at(-1)!)?.field,
  }));
  const holdsThings = (name: string): boolean =>
    name === 'thing' || schema.types.some((type) => type.name === name);
  return {
    holders: holders.filter(({ restriction }) => !restriction || holdsThings(restriction)),
    rootKeys,
  };
}

/** Those that would take an instance. The first `obvious` of them look as if they were meant to. */
export function holdersFor(
  type: string,
  { holders }: Survey,
): { holders: FoundHolder[]; obvious: number } {
  const open = holders.filter(({ restriction }) => [null, 'thing', type].includes(restriction));
  const isNamedSo = ({ place }: Holder): boolean =>
    looseName(String(place.steps.at(-1))) === looseName(listNameFor(type));
  const isMeant = (holder: FoundHolder): boolean =>
    holder.restriction === type || (holder.size ? holder.firstType === type : isNamedSo(holder));
  const meant = open.filter(isMeant).sort((a, b) => Number(isNamedSo(b)) - Number(isNamedSo(a)));
  return {
    holders: [...meant, ...open.filter((holder) => !isMeant(holder))],
    obvious: meant.length,
  };
}

export function obviousHolder(type: string, survey: Survey): Holder | undefined {
  const { holders, obvious } = holdersFor(type, survey);
  return obvious ? holders[0] : undefined;
}

export function newList(key: string): Holder {
  return { kind: 'new', place: { thing: null, steps: [key] } };
}

export function holdOne({ kind, place }: Holder, thing: string): string {
  if (kind === 'new') return `${placeCode(place)} = [${thing}];`;
  return `${placeCode(place)}.${kind === 'set' ? 'add' : 'push'}(${thing});`;
}

export function holdAll({ kind, place }: Holder, list: string): string {
  if (kind === 'new') return `${placeCode(place)} = ${list};`;
  if (kind === 'list') return `${placeCode(place)}.extend(${list});`;
  return `for (item in ${list}) ${placeCode(place)}.add(item);`;
}

/** The list or set at a place, with what its relation fills. */
export async function readHolder(
  client: Client,
  scope: string,
  schema: Schema,
  place: Place,
  kind: 'list' | 'set',
): Promise<Holder> {
  const owner = await client.query(
    scope,
    `type(${placeCode({ ...place, steps: place.steps.slice(0, -1) })});`,
  );
  return {
    kind,
    place,
    fills: partnerOf(schema, String(owner), String(place.steps.at(-1)))?.field,
  };
}
