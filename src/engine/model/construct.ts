// What a value becomes when it is put in a list or a thing, and the ways to build new ones.
import { MAX_NESTING } from '../../base/msgpack-reader.ts';
import { maxQuotaError } from '../../language/query-error.ts';
import { Cost, spend } from './budget.ts';
import { Closure } from './closure.ts';
import { List, ThingSet } from './containers.ts';
import { Bytes } from './scalars.ts';
import { Special } from './special.ts';
import { EMPTY_SHAPE, nextMark, Thing, type Shape } from './thing.ts';
import type { Field } from './type.ts';
import type { Value } from './value.ts';

function asStorable(value: Value & object): Value {
  if (value instanceof Closure) value.detach();
  else if (value instanceof Special) return value.storable;
  else if (value instanceof Bytes) spend(value.data.length);
  return value;
}

/** Makes a tuple of a list that nobody else has. */
export function freeze(list: List): List {
  let inner = 0;
  for (const item of list.items) {
    if (item instanceof List && item.tupleDepth > inner) inner = item.tupleDepth;
  }
  if (inner >= MAX_NESTING) throw maxQuotaError(`lists may nest ${MAX_NESTING} levels at most`);
  list.tupleDepth = inner + 1;
  return list;
}

/** In a list, a list or set becomes a tuple and a future becomes nil. */
export function asItem(value: Value): Value {
  if (typeof value !== 'object') {
    if (typeof value === 'string') spend(value.length);
    return value;
  }
  if (value === null || value instanceof Thing) return value;
  if (value instanceof List) return value.tupleDepth ? value : freeze(value.derive());
  if (value instanceof ThingSet) return freeze(new List(value.things.slice()));
  return asStorable(value);
}

/** A property takes its own copy of a list, tuple or set. */
export function asProperty(value: Value): Value {
  if (typeof value !== 'object') {
    if (typeof value === 'string') spend(value.length);
    return value;
  }
  if (value === null || value instanceof Thing) return value;
  if (value instanceof List) return value.derive();
  if (value instanceof ThingSet) return new ThingSet(value.things);
  return asStorable(value);
}

/** Tells a list or set which property holds it, or with a null owner that none does. */
export function setOwner(value: Value, owner: Thing | null, key = '', field?: Field): void {
  if (typeof value === 'object' && (value instanceof List || value instanceof ThingSet)) {
    value.owner = owner;
    value.key = key;
    value.field = field ?? null;
  }
}

/** Tells every list and set in a thing where it is; needed again after the thing changed its type. */
export function adoptValues(thing: Thing): Thing {
  const { values, shape } = thing;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (typeof value === 'object') setOwner(value, thing, shape.keys[i], shape.type?.fields[i]);
  }
  return thing;
}

/** A thing or instance of values that passed `asProperty`, or that nobody else has. */
export function createThing(shape: Shape, values: Value[]): Thing {
  spend(values.length * Cost.item);
  return adoptValues(new Thing(shape, values));
}

export function emptyThing(): Thing {
  return new Thing(EMPTY_SHAPE, []);
}

/** A plain thing of valid keys. A repeated key keeps its first place and its last value. */
export function thingOf(entries: Iterable<readonly [string, Value]>): Thing {
  const shape = EMPTY_SHAPE.plainCopy();
  const values: Value[] = [];
  for (const [key, value] of entries) {
    let index = shape.indexOf(key);
    if (index < 0) {
      index = values.length;
      shape.append(key);
    }
    values[index] = asProperty(value);
  }
  return createThing(shape, values);
}

export function listOf(values: readonly Value[]): List {
  return new List(values.map(asItem));
}

/** A set of things that may repeat. */
export function setOf(things: readonly Thing[]): ThingSet {
  const mark = nextMark();
  // Marks each thing as it passes. A mark is never 0, so the assignment counts as true.
  return new ThingSet(things.filter((thing) => thing.mark !== mark && (thing.mark = mark)));
}
