// Wrapping things, and anonymous types.
import { NO_IDS } from '../../../language/constants.ts';
import { numArgumentsError, typeError } from '../../../language/query-error.ts';
import { anonymousType, type AnonymousType } from '../../model/anonymous.ts';
import { Cloner } from '../../model/clone.ts';
import { List } from '../../model/containers.ts';
import { checkDeep } from '../../model/pack.ts';
import { Thing } from '../../model/thing.ts';
import type { TypeDef } from '../../model/type.ts';
import { unpackValue } from '../../model/unpack.ts';
import { typeName } from '../../model/value.ts';
import { Wrap } from '../../model/wrap.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { packValue } from '../../runtime/pack-result.ts';
import type { Query } from '../../runtime/query.ts';
import { readsSchema, schemaOf } from '../../runtime/requirements.ts';

const NEEDS_TYPE = 'a plain thing has no type of its own, so say which type to wrap it with';
const VIEW = "set_type('Brief', {name: 'str'}, WPO); .ada = {name: 'Ada', pin: 1815};";

function wrappingType(query: Query, type: string | AnonymousType | undefined): TypeDef | undefined {
  return typeof type === 'string' ? schemaOf(query).typeNamed(type) : type?.type;
}

export const wrapBuiltins = [
  builtinFunction({
    ...readsSchema,
    name: 'ano',
    params: ['fields: thing'],
    returns: 'ano',
    doc: 'An anonymous type to wrap with, from fields that are put together at run time. `&{...}` is the literal form. It cannot refer to named types or enums.',
    example: {
      code: "{name: 'Ada', pin: 1815}.wrap(ano({name: 'str'}))",
      result: '{"name": "Ada"}',
    },
    run: ({ collection }, structure) => anonymousType(collection?.schema ?? null, structure),
  }),
  builtinMethod({
    on: ['thing', 'typed'],
    name: 'wrap',
    params: ['type?: str | ano'],
    returns: 'wrap',
    doc: "The thing as seen through a type: an answer shows only the properties that fit its fields, and the results of its methods. The default is the thing's own type.",
    example: { code: `${VIEW} .ada.wrap('Brief')`, result: '{"#": 2, "name": "Ada"}' },
    run(query, thing, given) {
      const type = wrappingType(query, given) ?? thing.shape.type;
      if (type === null) throw numArgumentsError(NEEDS_TYPE);
      return new Wrap(type, thing);
    },
  }),
  builtinMethod({
    on: ['list', 'tuple', 'set'],
    name: 'map_wrap',
    params: ['type?: str | ano'],
    returns: '[wrap]',
    doc: 'A list of the things, each wrapped with the type, or with its own.',
    example: {
      code: "[{n: 1, x: 0}, {n: 2}].map_wrap(&{n: 'int'})",
      result: '[{"n": 1}, {"n": 2}]',
    },
    run(query, self, given) {
      const chosen = wrappingType(query, given);
      const wraps = (self instanceof List ? self.items : self.things).map((item) => {
        if (!(item instanceof Thing))
          throw typeError(`only things can be wrapped, not \`${typeName(item)}\``);
        const type = chosen ?? item.shape.type;
        if (type === null) throw typeError(NEEDS_TYPE);
        return new Wrap(type, item);
      });
      return new List(wraps);
    },
  }),
  builtinMethod({
    on: ['wrap'],
    name: 'unwrap',
    params: [],
    returns: 'thing',
    doc: 'The thing inside.',
    example: { code: `${VIEW} .ada.wrap('Brief').unwrap().pin`, result: '1815' },
    run: (_, wrap) => wrap.thing,
  }),
  builtinMethod({
    on: ['wrap'],
    name: 'id',
    params: [],
    returns: 'int | nil',
    doc: 'The id of the thing inside, or nil when that is not stored.',
    example: { code: `${VIEW} .ada.wrap('Brief').id()`, result: '2' },
    run: (_, wrap) => wrap.thing.id || null,
  }),
  builtinMethod({
    on: ['wrap'],
    name: 'copy',
    params: ['deep?: int'],
    returns: 'thing',
    doc: 'A plain thing with what a client would get for this wrap, `deep` levels down and without ids. The default is 1.',
    example: { code: `${VIEW} .ada.wrap('Brief').copy()`, result: '{"name": "Ada"}' },
    run: (query, wrap, deep = 1) => unpackValue(packValue(query, wrap, checkDeep(deep), NO_IDS)),
  }),
  builtinMethod({
    on: ['wrap'],
    name: 'dup',
    params: ['deep?: int'],
    returns: 'wrap',
    doc: 'A duplicate of the thing inside, wrapped with the same type. `deep` says how many levels of things are duplicated; the default is 1.',
    example: {
      code: `${VIEW} .ada.wrap('Brief').dup().unwrap()`,
      result: '{"name": "Ada", "pin": 1815}',
    },
    run: (query, wrap, deep = 1) => wrap.clone(new Cloner(query, true), checkDeep(deep)),
  }),
];
