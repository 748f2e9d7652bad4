// Making, finding and removing types.
import { TypeFlag } from '../../../language/constants.ts';
import { isInt } from '../../../language/limits.ts';
import { operationError } from '../../../language/query-error.ts';
import { List, ThingSet } from '../../model/containers.ts';
import { checkNotRequired, defineType } from '../../model/define.ts';
import { checkUnlocked, sortedByName, whileChanging, whileUsing } from '../../model/live-schema.ts';
import { rawReshape } from '../../model/write.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { checkHasInstances, newInstance } from '../../runtime/instance.ts';
import { evaluateAs } from '../../runtime/lazy-arguments.ts';
import { liftRestrictions } from '../../runtime/migrate.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { changesSchema, readsSchema, schemaOf } from '../../runtime/requirements.ts';
import { typeInfo } from './info.ts';
import { followRename } from './renames.ts';
import { countedInstances, findable, warnInCallback, warnOfMissedInstance } from './unstored.ts';

/** The flags as an int, or in the older form of two bools. A `false` of that form clears its flag. */
function readFlags(
  query: Query,
  [name, position]: [string, number],
  flags: number,
  first?: Eval,
  second?: Eval,
): number {
  if (!first) return flags;
  const value = first(query);
  if (isInt(value) && !second) return flags | Number(BigInt(value) & 0xffn);
  if (typeof value !== 'boolean')
    throw wrongArgument(name, position, second ? 'bool' : 'int', value);
  const withFlag = (bits: number, flag: number, isOn: boolean): number =>
    isOn ? bits | flag : bits & ~flag;
  const bits = withFlag(flags, TypeFlag.WPO, value);
  if (!second) return bits;
  return withFlag(bits, TypeFlag.HID, evaluateAs(query, [name, position + 1], 'bool', second));
}

const FALSE_USE =
  'ThingsDB 1.9.2 refuses to delete the first type after a fault that follows a nested structure';
const KEEPS_EXTRAS =
  'on ThingsDB 1.9.2 a failed `set_type` keeps the id field and the methods that it had read; remove those with `mod_type` before you try again';

const FLAGS_DOC =
  '`flags` combines `WPO` (only for wrapping), `HID` (answers hide the id) and `IDX` (an index for `type_all`). Older code gives two bools instead, for `WPO` and `HID`.';

export const typeBuiltins = [
  builtinFunction({
    ...changesSchema,
    name: 'new_type',
    params: ['name: str', 'flags?: lazy int | bool', 'hide_id?: lazy bool'],
    returns: 'str',
    doc: `Makes a type without fields and gives its name, so that types can refer to each other before \`set_type\` fills them. ${FLAGS_DOC}`,
    example: {
      code: "new_type('Hen'); set_type('Egg', {hen: 'Hen?'}); set_type('Hen', {eggs: '[Egg]'}); Hen{}",
      result: '{"eggs": []}',
    },
    run(query, name, flags, hideId) {
      const schema = schemaOf(query);
      schema.checkFreeName(name);
      const bits = readFlags(query, ['new_type', 2], 0, flags, hideId);
      schema.checkFreeName(name);
      schema.addType(name, query.engine.nowInSeconds()).flags = bits;
      return name;
    },
  }),
  builtinFunction({
    ...changesSchema,
    name: 'set_type',
    params: ['name: str', 'fields: lazy thing', 'flags?: lazy int | bool', 'hide_id?: lazy bool'],
    returns: 'nil',
    doc: `Gives a type its fields and methods, and makes the type if it is new. A string defines a field, and a closure is a method. It works once: \`mod_type\` changes a type after that. ${FLAGS_DOC}`,
    example: {
      code: "set_type('Cup', {ml: 'uint', is_empty: |cup| cup.ml == 0}); Cup{ml: 200}.is_empty()",
      result: 'false',
    },
    run(query, name, fields, flags, hideId) {
      const schema = schemaOf(query);
      const now = query.engine.nowInSeconds();
      const existing = schema.types.get(name);
      if (!existing) schema.checkFreeName(name);
      else if (existing.fields.length) {
        const message = `type \`${name}\` has its fields already; change it with \`mod_type\``;
        throw operationError(message).because('already-exists', name);
      }
      const type = existing ?? schema.addType(name, now);
      const flagsBefore = type.flags;
      // No instance can be made of a new type while the arguments run.
      if (!existing) type.wrapOnly = true;
      if (!type.wrapOnly) warnInCallback(query, 'set_type');
      let hasExtras = false;
      try {
        whileChanging(type, () => {
          const structure = evaluateAs(query, ['set_type', 2], 'thing', fields);
          const bits = readFlags(query, ['set_type', 3], flagsBefore, flags, hideId);
          if (schema.instancesOf(type, structure).length) {
            throw operationError(
              `type \`${name}\` has instances; give it fields with \`mod_type\``,
            );
          }
          if (structure.orderedKeys().some((key) => type.methods.has(key))) {
            query.warn(
              `\`set_type\` does not replace a method that \`${name}\` has already; use \`mod_type\``,
            );
          }
          if (existing && bits & TypeFlag.WPO) checkNotRequired(schema, type);
          type.flags = bits;
          schema.version++;
          defineType({ schema, query }, type, structure, () => (hasExtras = true));
        });
      } catch (error) {
        if (!existing) {
          liftRestrictions(schema, type);
          schema.removeType(type);
        } else if (hasExtras) query.warn(KEEPS_EXTRAS);
        throw error;
      }
      if (existing) schema.touch(type, now);
      else schema.version++;
      return null;
    },
  }),
  builtinFunction({
    ...readsSchema,
    name: 'new',
    params: ['type: str', 'values?: lazy thing'],
    returns: 'thing',
    doc: 'An instance of the type with this name, for when the name is not known beforehand. Fields that `values` lacks get their default, and keys that are no field are ignored.',
    example: {
      code: "set_type('Cup', {ml: 'int', lid: 'bool'}); new('Cup', {ml: 200})",
      result: '{"ml": 200, "lid": false}',
    },
    run(query, name, values) {
      const type = schemaOf(query).typeNamed(name);
      checkHasInstances(type);
      const source =
        values && whileUsing(type, () => evaluateAs(query, ['new', 2], 'thing', values));
      return newInstance(query, type, source);
    },
  }),
  builtinFunction({
    ...changesSchema,
    name: 'del_type',
    params: ['type: str'],
    returns: 'nil',
    doc: 'Removes a type that no other type refers to. Its instances become plain things, with all their values.',
    example: {
      code: "set_type('Cup', {ml: 'int'}); cup = Cup{}; del_type('Cup'); type(cup)",
      result: '"thing"',
    },
    run(query, name) {
      const schema = schemaOf(query);
      const type = schema.typeNamed(name);
      for (const other of schema.types.values()) {
        const user =
          other !== type && other.allFields().find((field) => field.innerRule.base === type);
        if (user) throw operationError(`type \`${name}\` is still used by ${user.label}`);
      }
      checkUnlocked(type);
      const instances = schema.instancesOf(type);
      const { shape } = type;
      warnInCallback(query, 'del_type');
      if (type.hasFalseUse) query.warn(FALSE_USE);
      if (findable(query, instances).length < instances.length) warnOfMissedInstance(query);
      liftRestrictions(schema, type);
      for (const field of type.fields) field.relation = null;
      schema.removeType(type);
      for (const thing of instances) rawReshape(thing, shape, thing.values, type);
      return null;
    },
  }),
  builtinFunction({
    ...changesSchema,
    name: 'rename_type',
    params: ['type: str', 'new_name: str'],
    returns: 'nil',
    doc: 'Gives a type another name. Definitions that use it follow, but the code in closures does not.',
    example: {
      code: "new_type('Cup'); cup = Cup{}; rename_type('Cup', 'Mug'); type(cup)",
      result: '"Mug"',
    },
    run(query, name, newName) {
      const schema = schemaOf(query);
      const type = schema.typeNamed(name);
      checkUnlocked(type);
      schema.checkFreeName(newName);
      schema.rename(type, newName);
      followRename(query, type);
      return null;
    },
  }),
  builtinFunction({
    ...readsSchema,
    name: 'has_type',
    params: ['name: str'],
    returns: 'bool',
    doc: 'Tells whether the collection has a type with this name.',
    example: {
      code: "new_type('Cup'); [has_type('Cup'), has_type('Mug')]",
      result: '[true, false]',
    },
    run: (query, name) => schemaOf(query).types.has(name),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'type_info',
    params: ['type: str'],
    returns: 'mpdata',
    doc: "A type's id, flags, times, fields, methods and relations. Call `load()` on it to use them in code.",
    example: {
      code: "set_type('Cup', {ml: 'int'}); type_info('Cup').load().fields",
      result: '[["ml", "int"]]',
    },
    run: (query, name) => typeInfo(query, schemaOf(query).typeNamed(name)),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'types_info',
    params: [],
    returns: '[mpdata]',
    doc: 'The `type_info` of every type, in the order of their names.',
    example: {
      code: "new_type('Mug'); new_type('Cup'); types_info().map(|t| t.load().name)",
      result: '["Cup", "Mug"]',
    },
    run: (query) =>
      new List(sortedByName(schemaOf(query).types).map((type) => typeInfo(query, type))),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'type_count',
    params: ['type: str'],
    returns: 'int',
    doc: 'The number of instances of a type: the stored ones, and those that variables hold.',
    example: {
      code: "new_type('Cup'); .cup = Cup{}; spare = Cup{}; type_count('Cup')",
      result: '2',
    },
    run: (query, name) =>
      countedInstances(query, 'type_count', schemaOf(query).typeNamed(name)).length,
  }),
  builtinFunction({
    ...readsSchema,
    name: 'type_all',
    params: ['type: str'],
    returns: 'set',
    doc: 'A new set of all instances of a type: the stored ones, and those that variables hold.',
    example: {
      code: "set_type('Cup', {ml: 'int'}); .cup = Cup{ml: 200}; type_all('Cup')",
      result: '[{"#": 2, "ml": 200}]',
    },
    run(query, name) {
      const type = schemaOf(query).typeNamed(name);
      const instances = countedInstances(query, 'type_all', type);
      type.isIndexBuilt = type.autoIndex;
      return new ThingSet(instances);
    },
  }),
];
