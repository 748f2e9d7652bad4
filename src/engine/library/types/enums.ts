// Making, finding and removing enums, and the methods of a member.
import { checkName } from '../../../language/names.ts';
import { lookupError, operationError, valueError } from '../../../language/query-error.ts';
import { Closure } from '../../model/closure.ts';
import { thingOf } from '../../model/construct.ts';
import { List } from '../../model/containers.ts';
import { EnumDef } from '../../model/enum.ts';
import { checkUnlocked, sortedByName, whileUsing } from '../../model/live-schema.ts';
import { rawBytes } from '../../model/scalars.ts';
import { Thing } from '../../model/thing.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { evaluateAs } from '../../runtime/lazy-arguments.ts';
import { liftRestrictions } from '../../runtime/migrate.ts';
import { changesSchema, readsSchema, schemaOf } from '../../runtime/requirements.ts';
import { checkNotHeld } from './enums-changes.ts';
import { enumInfo } from './info.ts';
import { followRename } from './renames.ts';
import { warnInCallback } from './unstored.ts';

const SIZE = "set_enum('Size', {S: 10, M: 20});";

function fillEnum(entry: EnumDef, given: Thing): void {
  if (given.values.length === 0) throw valueError('an enum needs at least one member');
  // A trial first, so that an error halfway gives no thing an id.
  const trial = new EnumDef(null, 0, entry.name, 0);
  given.orderedKeys().forEach((key, index) => {
    const value = given.values[index];
    checkName(key);
    if (value instanceof Closure) return void entry.methods.set(key, value.detach());
    trial.checkValue(value);
    trial.setValue(trial.addMember(key), value);
  });
  for (const { name, value } of trial.members) entry.setValue(entry.addMember(name), value);
}

export const enumBuiltins = [
  builtinFunction({
    ...changesSchema,
    name: 'set_enum',
    params: ['name: str', 'members: lazy thing'],
    returns: 'nil',
    doc: 'Makes an enum: names for distinct values that are all int, float, str, bytes or thing. The first member is the default, and a closure is a method. `Name{A}` gives a member by name, and `Name(value)` by value.',
    example: { code: `${SIZE} [Size{M}, Size(10).name()]`, result: '[20, "S"]' },
    run(query, name, members) {
      const schema = schemaOf(query);
      schema.checkFreeName(name);
      const added = schema.addEnum(name, query.engine.nowInSeconds());
      try {
        fillEnum(
          added,
          whileUsing(added, () => evaluateAs(query, ['set_enum', 2], 'thing', members)),
        );
      } catch (error) {
        liftRestrictions(schema, added);
        schema.removeEnum(added);
        throw error;
      }
      schema.version++;
      if (added.members.length === 0) {
        query.warn(
          'ThingsDB 1.9.2 crashes when it reads an enum that has only methods; add a member',
        );
      }
      return null;
    },
  }),
  builtinFunction({
    ...changesSchema,
    name: 'del_enum',
    params: ['enum: str'],
    returns: 'nil',
    doc: 'Removes an enum. No type may refer to it, and nothing may hold one of its members.',
    example: { code: `${SIZE} del_enum('Size'); has_enum('Size')`, result: 'false' },
    run(query, name) {
      const schema = schemaOf(query);
      const entry = schema.enumNamed(name);
      const user = schema.fieldUsing(entry);
      if (user) throw operationError(`enum \`${name}\` is still used by ${user.label}`);
      checkUnlocked(entry);
      checkNotHeld(query, (member) => member.owner === entry);
      warnInCallback(query, 'del_enum');
      liftRestrictions(schema, entry);
      schema.removeEnum(entry);
      return null;
    },
  }),
  builtinFunction({
    ...changesSchema,
    name: 'rename_enum',
    params: ['enum: str', 'new_name: str'],
    returns: 'nil',
    doc: 'Gives an enum another name. Definitions that use it follow, but the code in closures does not.',
    example: { code: `${SIZE} rename_enum('Size', 'Fit'); Fit{M}`, result: '20' },
    run(query, name, newName) {
      const schema = schemaOf(query);
      const entry = schema.enumNamed(name);
      checkUnlocked(entry);
      schema.checkFreeName(newName);
      schema.rename(entry, newName);
      followRename(query, entry);
      return null;
    },
  }),
  builtinFunction({
    ...readsSchema,
    name: 'enum',
    params: ['enum: str', 'value?: lazy any'],
    returns: 'enum',
    doc: 'The member with this value, or without a value the default member. `Name(value)` is the short form.',
    example: { code: `${SIZE} enum('Size', 20).name()`, result: '"M"' },
    run(query, name, value) {
      const entry = schemaOf(query).enumNamed(name);
      return value
        ? entry.memberWithValue(whileUsing(entry, () => value(query)))
        : entry.defaultMember;
    },
  }),
  builtinFunction({
    ...readsSchema,
    name: 'has_enum',
    params: ['name: str'],
    returns: 'bool',
    doc: 'Tells whether the collection has an enum with this name.',
    example: { code: `${SIZE} has_enum('Size')`, result: 'true' },
    run: (query, name) => schemaOf(query).enums.has(name),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'enum_info',
    params: ['enum: str'],
    returns: 'mpdata',
    doc: "An enum's id, default, times, members and methods. Call `load()` on it to use them in code.",
    example: { code: `${SIZE} enum_info('Size').load().members`, result: '[["S", 10], ["M", 20]]' },
    run: (query, name) => enumInfo(query, schemaOf(query).enumNamed(name)),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'enums_info',
    params: [],
    returns: '[mpdata]',
    doc: 'The `enum_info` of every enum, in the order of their names.',
    example: { code: `${SIZE} enums_info().map(|e| e.load().name)`, result: '["Size"]' },
    run: (query) =>
      new List(sortedByName(schemaOf(query).enums).map((entry) => enumInfo(query, entry))),
  }),
  builtinFunction({
    ...readsSchema,
    name: 'enum_map',
    params: ['enum: str'],
    returns: 'thing',
    doc: "A new thing with the names of an enum's members as keys, and their plain values.",
    example: { code: `${SIZE} enum_map('Size')`, result: '{"S": 10, "M": 20}' },
    run: (query, name) =>
      thingOf(
        schemaOf(query)
          .enumNamed(name)
          .members.map((member) => [member.name, member.value]),
      ),
  }),
  builtinMethod({
    on: ['enum'],
    name: 'name',
    params: [],
    returns: 'str',
    doc: 'The name of the member.',
    example: { code: `${SIZE} Size(20).name()`, result: '"M"' },
    run: (_, member) => member.name,
  }),
  builtinMethod({
    on: ['enum'],
    name: 'value',
    params: [],
    returns: 'any',
    doc: 'The plain value of the member. A member is not equal to its value, and takes no part in arithmetic.',
    example: { code: `${SIZE} Size{M}.value() + 1`, result: '21' },
    run: (_, member) => member.value,
  }),
  builtinMethod({
    on: ['enum'],
    name: 'len',
    params: [],
    returns: 'int',
    doc: "The length of the member's value, when that is a string, bytes or a thing.",
    example: { code: "set_enum('Side', {L: 'left'}); Side{L}.len()", result: '4' },
    run(query, member) {
      const { value, owner } = member;
      const length = value instanceof Thing ? value.values.length : rawBytes(value)?.length;
      if (length !== undefined) return length;
      const method = owner.methods.get('len');
      if (method) return method.call(query, member);
      throw lookupError(`enum \`${owner.name}\` has no function \`len\``);
    },
  }),
];
