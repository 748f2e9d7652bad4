// Collections, and the settings of a scope.
import { Privilege } from '../../../language/constants.ts';
import type { Int } from '../../../language/limits.ts';
import { checkName } from '../../../language/names.ts';
import { lookupError, typeError, valueError, quoted } from '../../../language/query-error.ts';
import { ANONYMOUS, AnonymousType } from '../../model/anonymous.ts';
import { List } from '../../model/containers.ts';
import { findZone } from '../../model/datetime/zones.ts';
import { distinct } from '../../model/distinct.ts';
import { checkDeep } from '../../model/pack.ts';
import { reach } from '../../model/reach.ts';
import type { MpData } from '../../model/scalars.ts';
import type { TypeDef } from '../../model/type.ts';
import { infoData } from '../../model/unpack.ts';
import { Wrap } from '../../model/wrap.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { requirePrivileges } from '../../state/access.ts';
import type { Collection, Scope } from '../../state/scope.ts';

const scopes = ['thingsdb'] as const;
const scope = '@thingsdb';
const MAX_THINGS_TO_WALK = 5000;

function findCollection(engine: RunningNode, key: string | Int): Collection | undefined {
  if (typeof key === 'string') return engine.collections.get(key);
  return engine.listCollections().find(({ id }) => id === key);
}

function collectionNamed(engine: RunningNode, key: string | Int): Collection {
  const collection = findCollection(engine, key);
  if (!collection) throw lookupError(`there is no collection ${quoted(String(key))}`);
  return collection;
}

function checkNewName({ collections }: RunningNode, name: string): void {
  checkName(name);
  if (collections.has(name)) {
    throw lookupError(`collection \`${name}\` already exists`).because('already-exists', name);
  }
}

function maySee({ engine, caller }: Query, collection: Collection): boolean {
  const isAdministrator = engine.thingsdbScope.privilegesOf(caller.userId) & Privilege.CHANGE;
  return !!(
    isAdministrator || collection.privilegesOf(caller.userId) & (Privilege.QUERY | Privilege.RUN)
  );
}

/** A collection's bare name or id will do as well. */
function configurableScope({ engine, caller }: Query, key: string | Int): Scope {
  const target = findCollection(engine, key) ?? (typeof key === 'string' && engine.findTarget(key));
  if (!target)
    throw typeError(`there is no collection with id ${key}, and a scope is of type \`str\``);
  requirePrivileges(target, caller.userId, Privilege.CHANGE);
  return target;
}

export function historySize({ settings, commits }: Scope): number | 'disabled' {
  return settings.keepsHistory ? commits.size : 'disabled';
}

/** It takes a walk over the data, and panels ask for this info after every change. */
function countAnonymousTypes({ root, store }: Collection): number | null {
  if (store.things.size > MAX_THINGS_TO_WALK) return null;
  const types = new Set<TypeDef>();
  reach([root], (value) => {
    if (
      (value instanceof AnonymousType || value instanceof Wrap) &&
      value.type.name === ANONYMOUS
    ) {
      types.add(value.type);
    }
    return true;
  });
  return distinct(Array.from(types, (type) => new AnonymousType(type))).length;
}

function collectionInfo(collection: Collection): MpData {
  return infoData({
    collection_id: collection.id,
    name: collection.collectionName,
    created_at: collection.createdAt,
    things: collection.store.things.size,
    time_zone: collection.timeZone.name,
    default_deep: collection.defaultDeep,
    next_free_id: collection.store.nextId,
    commit_history: historySize(collection),
    ano_types: countAnonymousTypes(collection),
  });
}

export const collectionBuiltins = [
  builtinFunction({
    name: 'new_collection',
    params: ['name: str'],
    returns: 'str',
    effect: 'always',
    scopes,
    doc: 'Makes an empty collection with the time zone and default depth of `@thingsdb`. Whoever makes it gets `FULL` privileges on it. Gives the name.',
    example: { scope, code: "new_collection('shop')", result: '"shop"' },
    run({ engine, caller }, name) {
      checkNewName(engine, name);
      engine.addCollection(name).setPrivileges(caller.userId, Privilege.FULL);
      return name;
    },
  }),
  builtinFunction({
    name: 'del_collection',
    params: ['collection: str | int'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: 'Removes a collection with all its data, types, procedures and tasks.',
    example: {
      scope,
      code: "new_collection('scratch'); del_collection('scratch'); has_collection('scratch')",
      result: 'false',
    },
    run({ engine }, key) {
      const collection = collectionNamed(engine, key);
      engine.listCollections().at(-1)?.configure({ position: collection.settings.position });
      engine.collections.delete(collection.collectionName);
      collection.audience.dismissAll();
      return null;
    },
  }),
  builtinFunction({
    name: 'rename_collection',
    params: ['collection: str | int', 'new_name: str'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: 'Gives a collection another name. Its data and privileges stay as they are.',
    example: {
      scope,
      code: "new_collection('draft'); rename_collection('draft', 'final'); has_collection('final')",
      result: 'true',
    },
    checks: [({ engine }, key) => collectionNamed(engine, key)],
    run({ engine }, key, name) {
      const collection = collectionNamed(engine, key);
      checkNewName(engine, name);
      engine.collections.delete(collection.collectionName);
      collection.configure({ name });
      engine.collections.set(name, collection);
      return null;
    },
  }),
  builtinFunction({
    name: 'has_collection',
    params: ['collection: str | int'],
    returns: 'bool',
    scopes,
    doc: 'Tells whether there is a collection with this name or id.',
    example: { scope, code: "has_collection('stuff')", result: 'true' },
    run: ({ engine }, key) => findCollection(engine, key) !== undefined,
  }),
  builtinFunction({
    name: 'collection_info',
    params: ['collection: str | int'],
    returns: 'mpdata',
    scopes,
    doc: 'Describes a collection: its id, name, number of `things`, `time_zone`, `default_deep`, `next_free_id`, `commit_history` and `ano_types`. The playground gives nil for that last count beyond 5,000 things.',
    example: { scope, code: "collection_info('stuff').load().time_zone", result: '"UTC"' },
    run(query, key) {
      const collection = collectionNamed(query.engine, key);
      if (!maySee(query, collection))
        requirePrivileges(collection, query.caller.userId, Privilege.QUERY);
      return collectionInfo(collection);
    },
  }),
  builtinFunction({
    name: 'collections_info',
    params: [],
    returns: '[mpdata]',
    scopes,
    doc: 'The `collection_info` of every collection. A user without `CHANGE` on `@thingsdb` sees only those where they have `QUERY` or `RUN`.',
    example: { scope, code: 'collections_info().map(|c| c.load().name)', result: '["stuff"]' },
    run(query) {
      const visible = query.engine
        .listCollections()
        .filter((collection) => maySee(query, collection));
      return new List(visible.map(collectionInfo));
    },
  }),
  builtinFunction({
    name: 'set_default_deep',
    params: ['scope: str | int', 'deep: int'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: 'Sets how many levels of things the answers in a scope show, unless a query asks otherwise.',
    example: {
      scope,
      code: "set_default_deep('//stuff', 3); collection_info('stuff').load().default_deep",
      result: '3',
    },
    checks: [configurableScope],
    run(query, name, deep) {
      configurableScope(query, name).configure({ defaultDeep: checkDeep(deep) });
      return null;
    },
  }),
  builtinFunction({
    name: 'set_time_zone',
    params: ['scope: str | int', 'zone: str'],
    returns: 'nil',
    effect: 'always',
    scopes,
    doc: 'Sets the time zone that new datetimes in a scope get. `time_zones_info()` lists the zones.',
    example: {
      scope,
      code: "set_time_zone('//stuff', 'Asia/Tokyo'); collection_info('stuff').load().time_zone",
      result: '"Asia/Tokyo"',
    },
    checks: [configurableScope],
    run(query, name, zone) {
      const target = configurableScope(query, name);
      const timeZone = findZone(zone);
      if (!timeZone) throw valueError(`there is no time zone ${quoted(zone)}`);
      target.configure({ timeZone });
      return null;
    },
  }),
];
