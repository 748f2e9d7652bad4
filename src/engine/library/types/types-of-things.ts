// Giving an existing thing a type or a restriction, and taking that away.
import { ErrorCode } from '../../../language/errors.ts';
import { operationError, typeError, valueError, quoted } from '../../../language/query-error.ts';
import { resolveRestriction } from '../../model/define.ts';
import { checkUnlocked, type LiveSchema } from '../../model/live-schema.ts';
import { setRestriction } from '../../model/restriction.ts';
import type { Thing } from '../../model/thing.ts';
import type { Field, TypeDef } from '../../model/type.ts';
import type { Value } from '../../model/value.ts';
import { checkReplaceable, rawReshape } from '../../model/write.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import { checkHasInstances, defaultValue } from '../../runtime/instance.ts';
import { evaluateAs } from '../../runtime/lazy-arguments.ts';
import type { Query } from '../../runtime/query.ts';
import { schemaOf } from '../../runtime/requirements.ts';
import { matchingKeys } from '../../runtime/server-quirks.ts';
import { mapType } from './map-type.ts';
import { warnInCallback } from './unstored.ts';

const changesThing = { access: 'write', effect: 'data' } as const;

/** The `thing<T>` field that holds this thing, if there is one. */
function restrictingField(query: Query, schema: LiveSchema, thing: Thing): Field | undefined {
  const holds = ({ owner, index, innerRule }: Field): boolean => {
    // The server searches only the types that have a field with this restriction.
    if (!owner.wrapOnly && innerRule.base === thing.shape.restriction?.rule.base)
      warnInCallback(query, 'restrict');
    return schema.instancesOf(owner).some((holder) => holder.values[index] === thing);
  };
  return [...schema.types.values()]
    .flatMap((type) => type.fields)
    .find((field) => field.values && holds(field));
}

function checkUnrestricted({ shape }: Thing): void {
  if (shape.restriction) throw valueError('a thing with a restriction cannot get a type');
}

function checkNotDemanded(schema: LiveSchema, type: TypeDef): void {
  const user = schema.fieldUsing(type);
  if (user)
    throw operationError(
      `${user.label} asks for a \`${type.name}\`, so its instances must keep their type`,
    );
}

export const thingTypeBuiltins = [
  builtinMethod({
    ...changesThing,
    on: ['thing'],
    name: 'to_type',
    params: ['type: lazy str'],
    returns: 'nil',
    doc: 'Makes this very thing an instance of a type. Every property must be a field and fit it; missing fields get their default. On the root, it makes the whole collection strict.',
    example: {
      code: "set_type('Shop', {name: 'str'}); .to_type('Shop'); root()",
      result: '{"#": 1, "name": ""}',
    },
    run(query, thing, argument) {
      if (thing === query.collection?.root) query.requireCommit();
      const name = evaluateAs(query, ['to_type', 1], 'str', argument);
      checkUnrestricted(thing);
      const type = schemaOf(query).typeNamed(name);
      checkHasInstances(type);
      checkUnlocked(type);
      const values = new Array<Value | undefined>(type.fields.length);
      const admit = (key: string, index: number): void => {
        const [field, value] = [type.findField(key), thing.values[index]];
        if (!field)
          throw typeError(`type \`${name}\` has no field for the property ${quoted(key)}`);
        if (field.relation)
          throw typeError(`${field.label} is part of a relation, so set it after \`to_type\``);
        checkReplaceable(thing, index);
        values[field.index] = field.admit(value, null);
      };
      matchingKeys(query, thing, ErrorCode.type_err, () => thing.orderedKeys().forEach(admit));
      for (const field of type.fields)
        if (values[field.index] === undefined) values[field.index] = defaultValue(query, field);
      // A thing that holds itself in a `thing<T>` field has just been given a restriction.
      checkUnrestricted(thing);
      rawReshape(thing, type.shape, values as Value[]);
      return null;
    },
  }),
  builtinMethod({
    ...changesThing,
    on: ['typed'],
    name: 'to_thing',
    params: [],
    returns: 'nil',
    doc: 'Makes this very instance a plain thing. No definition may refer to its type.',
    example: { code: "new_type('Cup'); cup = Cup{}; cup.to_thing(); type(cup)", result: '"thing"' },
    run(query, thing) {
      const type = thing.shape.type as TypeDef;
      checkUnlocked(type);
      checkNotDemanded(schemaOf(query), type);
      rawReshape(thing, thing.shape.plainCopy(), thing.values);
      return null;
    },
  }),
  builtinMethod({
    ...changesThing,
    on: ['thing'],
    name: 'restrict',
    params: ['definition: str | nil'],
    returns: 'self',
    doc: "Lets the thing hold only values of one type, such as `'int'` or `'Person?'`, and gives the thing. Nil lifts that again.",
    example: { code: "scores = {}.restrict('int'); scores.ada = 'ten'", result: '! type_err' },
    run(query, thing, text) {
      const schema = query.collection?.schema ?? null;
      const restriction = text === null ? null : resolveRestriction(schema, text);
      const before = thing.shape.restriction;
      if (restriction?.text === before?.text) return thing;
      const holder = before && schema && restrictingField(query, schema, thing);
      if (holder)
        throw operationError(`this thing is in ${holder.label}, which sets its restriction`);
      if (restriction) {
        const { rule } = restriction;
        const at = thing.values.findIndex((value) => !restriction.accepts(value));
        if (at >= 0)
          throw valueError(rule.refuse(thing.values[at], quoted(thing.shape.keys[at])).message);
        if (rule.nillable && typeof rule.base === 'string') {
          query.warn(
            `ThingsDB 1.9.2 drops the \`?\` of the restriction \`${text}\`, and refuses nil`,
          );
        }
      }
      setRestriction(thing, restriction);
      return thing;
    },
  }),
  builtinMethod({
    on: ['thing'],
    name: 'restriction',
    params: [],
    returns: 'str | nil',
    doc: "What the thing's values must be, or nil when anything goes.",
    example: { code: "{}.restrict('int').restriction()", result: '"int"' },
    run: (_, thing) => thing.shape.restriction?.text ?? null,
  }),
  builtinMethod({
    on: ['list', 'tuple'],
    name: 'map_type',
    params: ['type: str'],
    returns: '[thing]',
    doc: 'A list of instances of the type: an id finds its instance, and a thing gives the values for a new one.',
    example: {
      code: "set_type('Cup', {ml: 'int'}); [{ml: 200}, {}].map_type('Cup')",
      result: '[{"ml": 200}, {"ml": 0}]',
    },
    run: (query, list, name) => mapType(query, list, schemaOf(query).typeNamed(name)),
  }),
];
