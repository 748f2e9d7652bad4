// `thing(id)` and `Type(value)`.
import { type Int, isInt } from '../../language/limits.ts';
import { lookupError, typeError, type QueryError } from '../../language/query-error.ts';
import { Thing } from '../model/thing.ts';
import type { TypeDef } from '../model/type.ts';
import { typeName, type Value } from '../model/value.ts';
import { newInstance } from './instance.ts';
import type { Query } from './query.ts';

/** The living thing with this id in the query's collection. */
export function findThing({ collection, machine }: Query, id: Int): Thing {
  if (!collection) throw lookupError('only a collection has things with an id');
  const thing = collection.store.things.get(Number(id));
  if (thing && collection.store.isAlive(thing, () => machine.heldValues())) return thing;
  throw lookupError(`\`${collection.collectionName}\` has no thing with id ${id}`);
}

export function asInstance(query: Query, type: TypeDef, value: Value): Thing {
  if (value instanceof Thing) {
    return value.shape.type === type ? value : newInstance(query, type, value);
  }
  if (!isInt(value)) {
    throw typeError(
      `a \`${type.name}\` comes from an id or a thing, not from \`${typeName(value)}\``,
    );
  }
  const thing = findThing(query, value);
  if (thing.shape.type === type) return thing;
  throw typeError(`#${value} is of type \`${typeName(thing)}\`, not \`${type.name}\``);
}

export function cannotConvert(value: Value, target: string): QueryError {
  return typeError(`type \`${typeName(value)}\` cannot become \`${target}\``);
}
