// `Type(value)`: an instance from an id or from a thing.
import { findThing } from '../library/things.ts';
import type { Query } from '../runtime/query.ts';
import { typeError } from '../values/query-error.ts';
import { isInt } from '../values/scalars.ts';
import { Thing } from '../values/thing.ts';
import { typeName, type Value } from '../values/value.ts';
import { newInstance } from './instance.ts';
import type { TypeDef } from './type.ts';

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
