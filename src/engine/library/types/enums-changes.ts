// `mod_enum` and its actions.
import { lookupError, operationError, valueError } from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { Closure } from '../../model/closure.ts';
import { equals } from '../../model/compare.ts';
import { Member, type EnumDef } from '../../model/enum.ts';
import { whileChanging } from '../../model/live-schema.ts';
import { reach } from '../../model/reach.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { evaluateAs, evaluateName } from '../../runtime/lazy-arguments.ts';
import { removeMethod, renameMethod, withoutItem } from '../../runtime/migrate.ts';
import type { Eval, Query } from '../../runtime/query.ts';
import { changesSchema, schemaOf } from '../../runtime/requirements.ts';
import { followRename } from './renames.ts';

/** Raises when stored data, a variable, a task or a definition holds one of these members. */
export function checkNotHeld(query: Query, isMeant: (member: Member) => boolean): void {
  const schema = schemaOf(query);
  const defaults = schema.allFields().map((field) => field.spec.member);
  const taskArguments = [...query.scope.tasks.values()].flatMap((task) => task.args);
  reach(
    [...schema.liveThings(), ...query.machine.heldValues(), ...defaults, ...taskArguments],
    (value) => {
      if (!(value instanceof Member && isMeant(value))) return true;
      throw operationError(`\`${value.owner.name}{${value.name}}\` is still in use`);
    },
  );
}

function checkFree(entry: EnumDef, name: string): void {
  if (!entry.findMember(name) && !entry.methods.has(name)) return;
  throw valueError(`enum \`${entry.name}\` already has \`${name}\``).because(
    'already-exists',
    name,
  );
}

/** Gives false when there was nothing to change. */
type Action = (query: Query, entry: EnumDef, name: string, fourth: Eval) => false | void;

const add: Action = (query, entry, name, fourth) => {
  const value = fourth(query);
  checkFree(entry, name);
  if (value instanceof Closure) return void entry.methods.set(name, value.detach());
  entry.checkValue(value);
  entry.setValue(entry.addMember(name), value);
};

const setDefault: Action = (_, entry, name) => {
  const { members } = entry;
  const member = entry.memberNamed(name);
  if (member === members[0]) return false;
  members[members.indexOf(member)] = members[0];
  members[0] = member;
};

const remove: Action = (query, entry, name) => {
  if (entry.methods.has(name)) return removeMethod(entry, name);
  const member = entry.memberNamed(name);
  if (entry.members.length === 1) throw lookupError('the last member of an enum cannot be deleted');
  checkNotHeld(query, (held) => held === member);
  entry.setValue(member, null);
  entry.members = withoutItem(entry.members, entry.members.indexOf(member));
  entry.reindex();
};

const modify: Action = (query, entry, name, fourth) => {
  if (entry.methods.has(name)) {
    return void entry.methods.set(
      name,
      evaluateAs(query, ['mod_enum', 4], 'closure', fourth).detach(),
    );
  }
  const member = entry.memberNamed(name);
  const value = fourth(query);
  if (equals(value, member.value)) return false;
  entry.checkValue(value);
  entry.setValue(member, value);
};

const rename: Action = (query, entry, name, fourth) => {
  const member = entry.methods.has(name) ? null : entry.memberNamed(name);
  const newName = evaluateName(query, ['mod_enum', 4], fourth);
  if (newName === name) return false;
  checkFree(entry, newName);
  if (!member) return renameMethod(entry, name, newName);
  member.name = newName;
  entry.reindex();
  followRename(query, member);
};

/** With the number of arguments of the whole call. */
const ACTIONS = new Map<string, [number, Action]>([
  ['add', [4, add]],
  ['def', [3, setDefault]],
  ['del', [3, remove]],
  ['mod', [4, modify]],
  ['ren', [4, rename]],
]);

export const enumChangeBuiltins = [
  builtinFunction({
    ...changesSchema,
    name: 'mod_enum',
    params: ['enum: str', 'action: lazy str', 'name: lazy str', '...value: lazy any'],
    returns: 'nil',
    doc: [
      'Changes an enum; members that are stored follow. What comes after the enum depends on the action.',
      "`'add', name, value` adds a member, or a method for a closure, and `'mod', name, value` changes one.",
      "`'ren', name, new_name` renames one, and `'del', name` removes one that nothing holds.",
      "`'def', name` makes a member the default.",
    ].join(' '),
    example: {
      code: "set_enum('Size', {S: 10}); mod_enum('Size', 'add', 'M', 20); enum_map('Size')",
      result: '{"S": 10, "M": 20}',
    },
    run(query, enumName, actionName, subject, rest) {
      const schema = schemaOf(query);
      const entry = schema.enumNamed(enumName);
      whileChanging(entry, () => {
        const word = evaluateName(query, ['mod_enum', 2], actionName);
        const name = evaluateName(query, ['mod_enum', 3], subject);
        const [count, action] = ACTIONS.get(word) ?? [];
        if (!count || !action) {
          throw valueError(
            `\`mod_enum\` has no action \`${word}\`; choose from ${[...ACTIONS.keys()].join(', ')}`,
          );
        }
        const given = 3 + rest.length;
        if (given !== count) throw wrongCount(`mod_enum(.., '${word}')`, count, count, given);
        if (action(query, entry, name, rest[0]) !== false)
          schema.touch(entry, query.engine.nowInSeconds());
      });
      return null;
    },
  }),
];
