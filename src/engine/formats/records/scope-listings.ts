import { Closure } from '../../model/closure.ts';
import { DateTime } from '../../model/datetime/datetime.ts';
import { findZone, UTC } from '../../model/datetime/zones.ts';
import { ErrorValue } from '../../model/scalars.ts';
import { summarize } from '../../model/summarize.ts';
import { Thing } from '../../model/thing.ts';
import type { Value } from '../../model/value.ts';
import { privilegeNames } from '../../state/access.ts';
import { Collection } from '../../state/scope.ts';
import { uncount } from './counting.ts';
import { found } from './format.ts';
import { either, flag, instance, int, listOf, orNil, row, text, value } from './forms.ts';
import type { Listing } from './listing.ts';

type SettingName = 'position' | 'default_deep' | 'time_zone' | 'history';

export const settings: Listing<SettingName, [number | string | boolean]> = {
  kind: 4,
  owner: 'scope',
  form: row(text, row(either(int, text, flag))),
  version: ({ scope }) => scope.settings,
  list: ({ scope: { settings } }) => [
    ['position', [settings.position]],
    ['default_deep', [settings.defaultDeep]],
    ['time_zone', [settings.timeZone.name]],
    ['history', [settings.keepsHistory]],
  ],
  put({ scope }, name, [value]) {
    if (name === 'position') scope.configure({ position: Number(value) });
    else if (name === 'default_deep') scope.configure({ defaultDeep: Number(value) });
    else if (name === 'history') scope.configure({ keepsHistory: value === true });
    else scope.configure({ timeZone: found(findZone(String(value)), 'time zone') });
  },
  describe: (_, name, [value]) =>
    name === 'position' ? undefined : { subject: 'setting', name, text: String(value) },
};

export const access: Listing<number, [privileges: number]> = {
  kind: 5,
  owner: 'scope',
  form: row(int, row(int)),
  version: ({ scope }) => scope.settings,
  list: ({ scope }) =>
    Object.entries(scope.settings.access).map(([id, mask]) => [Number(id), [mask]]),
  put: ({ scope }, userId, [mask]) => scope.setPrivileges(userId, mask),
  remove: ({ scope }, userId) => scope.setPrivileges(userId, 0),
  describe: ({ engine }, userId, [mask]) => ({
    subject: 'user',
    name: `access of ${engine.users.get(userId)?.name ?? 'a deleted user'}`,
    text: privilegeNames(mask),
  }),
};

export const root: Listing<0, [Thing]> = {
  kind: 6,
  owner: 'collection',
  form: row(int, row(instance(Thing))),
  version: ({ collection }) => collection.root,
  list: ({ collection }) => [[0, [collection.root]]],
  put({ collection }, _, [thing]) {
    uncount(collection.root);
    collection.root = thing;
    collection.store.retain(thing);
  },
};

export const procedures: Listing<string, [Closure, createdAt: number]> = {
  kind: 7,
  owner: 'scope',
  form: row(text, row(instance(Closure), int)),
  version: ({ scope }) => scope.procedures.version,
  list: ({ scope }) =>
    Array.from(scope.procedures, ([name, it]) => [name, [it.closure, it.createdAt]]),
  put({ scope }, name, [closure, createdAt]) {
    scope.procedures.set(name, { closure, createdAt });
  },
  remove: ({ scope }, name) => void scope.procedures.delete(name),
  describe: (_, name, [closure]) => ({ subject: 'procedure', name, text: summarize(closure) }),
};

type TaskData = [
  position: number,
  runAt: number,
  ownerId: number,
  closure: Closure,
  args: Value[],
  error: ErrorValue | null,
  hasRun: boolean,
];

export const tasks: Listing<number, TaskData> = {
  kind: 8,
  owner: 'scope',
  form: row(
    int,
    row(int, int, int, instance(Closure), listOf(value), orNil(instance(ErrorValue)), flag),
  ),
  version: ({ scope }) => scope.tasks.version,
  list: ({ scope }) =>
    Array.from(scope.tasks, ([id, it]) => [
      id,
      [it.position, it.runAt, it.ownerId, it.closure, it.args.slice(), it.error, !!it.hasRun],
    ]),
  put({ scope }, id, [position, runAt, ownerId, closure, args, error, hasRun]) {
    if (scope instanceof Collection) {
      scope.tasks.get(id)?.args.forEach(uncount);
      for (const value of args) scope.store.retain(value);
    }
    scope.tasks.set(id, {
      id,
      position,
      runAt,
      ownerId,
      closure,
      args,
      error,
      ...(hasRun && { hasRun }),
    });
  },
  remove({ scope }, id) {
    scope.tasks.get(id)?.args.forEach(uncount);
    scope.tasks.delete(id);
  },
  describe(_, id, [, runAt, , closure, args, error]) {
    const facts = [
      runAt ? `at ${new DateTime('datetime', runAt, UTC)}` : 'not scheduled',
      error && `failed: ${summarize(error)}`,
      summarize(closure),
      ...args.slice(0, 3).map(summarize),
    ];
    return { subject: 'task', name: `#${id}`, text: facts.filter(Boolean).join(', ') };
  },
};

type CommitData = [
  createdAt: number,
  by: string,
  message: string,
  code: string,
  error: string | null,
];

export const commits: Listing<number, CommitData> = {
  kind: 9,
  owner: 'scope',
  form: row(int, row(int, text, text, text, orNil(text))),
  version: ({ scope }) => scope.commits.version,
  list: ({ scope }) =>
    Array.from(scope.commits, ([id, it]) => [
      id,
      [it.createdAt, it.by, it.message, it.code, it.error],
    ]),
  put({ scope }, id, [createdAt, by, message, code, error]) {
    scope.commits.set(id, { id, createdAt, by, message, code, error });
  },
  remove: ({ scope }, id) => void scope.commits.delete(id),
  describe: (_, id, [, , message]) => ({ subject: 'setting', name: `commit ${id}`, text: message }),
};
