// The methods that change a thing. An instance has only those that keep its fields.
import { ErrorCode } from '../../../language/errors.ts';
import { isName } from '../../../language/names.ts';
import { lookupError, typeError, quoted } from '../../../language/query-error.ts';
import { listOf } from '../../model/construct.ts';
import { checkKey, type Thing } from '../../model/thing.ts';
import type { TypeDef } from '../../model/type.ts';
import { isTruthy, type Value } from '../../model/value.ts';
import {
  admitProperty,
  checkReplaceable,
  deleteProperty,
  putProperty,
  rawAddProperty,
  setProperty,
  unknownProperty,
} from '../../model/write.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import { matchingKeys } from '../../runtime/server-quirks.ts';

const anyThing = { on: ['thing', 'typed'], access: 'write', effect: 'data' } as const;
const plainThing = { ...anyThing, on: ['thing'] } as const;

function admitFields(query: Query, thing: Thing, type: TypeDef, other: Thing): Value[] {
  const otherType = other.shape.type;
  if (otherType && otherType !== type) {
    throw typeError(
      `type \`${type.name}\` cannot take the fields of type \`${otherType.name}\`; assign its \`copy()\``,
    );
  }
  const admit = (key: string, index: number): Value => {
    const field = type.fieldNamed(key);
    if (field.relation && !otherType) {
      throw typeError(`\`assign\` cannot set \`${key}\`, which is part of a relation`);
    }
    return field.admit(other.values[index], thing);
  };
  return matchingKeys(query, other, ErrorCode.lookup_err, () => other.shape.keys.map(admit));
}

/** The server frees a key that `assign` replaces, unless both things have it as an ordinary name. */
function warnOfFreedKey(query: Query, thing: Thing, other: Thing): void {
  const isLoaded = other.shape.hasLoadedKey || thing.shape.loaded;
  // Any other key is freed too, but that shows only once it is stored or read again.
  if (!isLoaded && thing.id === 0 && thing !== other) return;
  if (other.shape.keys.some((key) => thing.shape.indexOf(key) >= 0 && (isLoaded || !isName(key)))) {
    query.warn(
      'ThingsDB 1.9.2 can hang when `assign` replaces a key that is from `json_load`, or is no name; `set` each key instead',
    );
  }
}

function assign(query: Query, thing: Thing, other: Thing): Thing {
  const keys = other.orderedKeys().slice();
  const { type } = thing.shape;
  const { hasLoadedKey } = other.shape;
  const size = thing.values.length;
  if (!type) warnOfFreedKey(query, thing, other);
  const admitted = type
    ? admitFields(query, thing, type, other)
    : keys.map((key, at) => admitProperty(thing, key, thing.shape.indexOf(key), other.values[at]));
  keys.forEach((key, at) => putProperty(thing, key, thing.shape.indexOf(key), admitted[at]));
  if (hasLoadedKey && thing.values.length > size) {
    // To the server such a key is no name.
    const shape = thing.ownShape();
    shape.tookLoadedKey = shape.sorted = shape.needsSort = true;
  }
  return thing;
}

export const thingChangeBuiltins = [
  builtinMethod({
    ...anyThing,
    name: 'set',
    params: ['key: str', 'value: any'],
    returns: 'any',
    doc: 'Sets a property, and gives the value. It does the same as `thing[key] = value`.',
    example: { code: "t = {}; t.set('two words', 2); t", result: '{"two words": 2}' },
    run: (_, thing, key, value) => setProperty(thing, key, value),
  }),
  builtinMethod({
    ...anyThing,
    name: 'assign',
    params: ['other: thing'],
    returns: 'self',
    doc: 'Sets every property that the other thing has, all or none, and gives this thing.',
    example: { code: '{a: 1, b: 2}.assign({b: 0, c: 3})', result: '{"a": 1, "b": 0, "c": 3}' },
    run: assign,
  }),
  builtinMethod({
    ...plainThing,
    name: 'del',
    params: ['key: str'],
    returns: 'any',
    doc: 'Removes a property, and gives its value. The last key moves into its place.',
    example: { code: "t = {a: 1, b: 2, c: 3}; t.del('a'); t", result: '{"c": 3, "b": 2}' },
    run(_, thing, key) {
      checkReplaceable(thing, thing.shape.indexOf(key));
      return deleteProperty(thing, key);
    },
  }),
  builtinMethod({
    ...plainThing,
    name: 'ren',
    params: ['key: str', 'new_key: str'],
    returns: 'nil',
    doc: 'Gives a property another key, which must be free.',
    example: { code: "t = {a: 1}; t.ren('a', 'b'); t", result: '{"b": 1}' },
    run(_, thing, key, newKey) {
      checkKey(newKey);
      if (thing.shape.indexOf(newKey) >= 0) {
        throw lookupError(`the property ${quoted(newKey)} exists already`);
      }
      if (thing.shape.indexOf(key) < 0) throw unknownProperty(thing, key);
      rawAddProperty(thing, newKey, deleteProperty(thing, key));
      return null;
    },
  }),
  builtinMethod({
    ...plainThing,
    name: 'remove',
    params: ['test: closure', 'limit?: int'],
    returns: 'list',
    doc: 'Removes the properties whose key and value pass the test, and gives their values. `limit` caps how many.',
    example: { code: 't = {a: 1, b: 20}; t.remove(|key, n| n > 9); t', result: '{"a": 1}' },
    run(query, thing, test, limit = Infinity) {
      test.checkCallable(query);
      const keys = thing.orderedKeys();
      const found: string[] = [];
      for (let i = 0; i < keys.length && found.length !== limit; i++) {
        if (isTruthy(test.call(query, keys[i], thing.values[i]))) found.push(keys[i]);
      }
      for (const key of found) checkReplaceable(thing, thing.shape.indexOf(key));
      return listOf(found.map((key) => deleteProperty(thing, key)));
    },
  }),
  builtinMethod({
    ...plainThing,
    name: 'clear',
    params: [],
    returns: 'nil',
    doc: 'Removes every property. The thing keeps its id.',
    example: { code: '.a = 1; .clear(); root()', result: '{"#": 1}' },
    run(_, thing) {
      for (const key of thing.shape.keys.slice().reverse()) deleteProperty(thing, key);
      return null;
    },
  }),
];
