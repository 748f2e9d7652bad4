import type { User } from '../../state/records.ts';
import { Collection } from '../../state/scope.ts';
import { either, int, listOf, orNil, row, text } from './forms.ts';
import type { Listing } from './listing.ts';

export const clock: Listing<0, [offset: number]> = {
  kind: 0,
  owner: 'node',
  form: row(int, row(int)),
  list: ({ engine }) => [[0, [engine.clockOffset]]],
  put({ engine }, _, [offset]) {
    engine.clockOffset = offset;
  },
  describe: (_place, _key, [offset]) => ({
    subject: 'setting',
    name: 'clock',
    text: `${offset} s ahead`,
  }),
};

const WHITELIST = orNil(listOf(text));

type TokenData = [key: string, createdAt: number, expiresAt: number, description: string];
type UserData = [
  name: string,
  position: number,
  createdAt: number,
  password: string | null,
  tokens: TokenData[],
  rooms: string[] | null,
  procedures: string[] | null,
];

function userData({ name, position, createdAt, password, tokens, whitelists }: User): UserData {
  return [
    name,
    position,
    createdAt,
    password,
    tokens.map((token) => [token.key, token.createdAt, token.expiresAt, token.description]),
    whitelists.rooms?.slice() ?? null,
    whitelists.procedures?.slice() ?? null,
  ];
}

export const users: Listing<number, UserData> = {
  kind: 1,
  owner: 'node',
  form: row(
    int,
    row(text, int, int, orNil(text), listOf(row(text, int, int, text)), WHITELIST, WHITELIST),
  ),
  version: ({ engine }) => engine.users.version,
  list: ({ engine }) => Array.from(engine.users, ([id, user]) => [id, userData(user)]),
  put({ engine }, id, [name, position, createdAt, password, tokenData, rooms, procedures]) {
    const tokens = tokenData.map(([key, createdAt, expiresAt, description]) => ({
      key,
      createdAt,
      expiresAt,
      description,
    }));
    const whitelists = { rooms, procedures };
    engine.users.set(id, { id, name, position, createdAt, password, tokens, whitelists });
  },
  remove: ({ engine }, id) => void engine.users.delete(id),
  describe(_place, _id, [name, , , password, tokens, rooms, procedures]) {
    const facts = [
      name,
      password === null ? 'no password' : 'a password',
      `tokens: ${tokens.length}`,
      rooms && `rooms: ${rooms.join(' ')}`,
      procedures && `procedures: ${procedures.join(' ')}`,
    ];
    return { subject: 'user', name, text: facts.filter(Boolean).join(', ') };
  },
};

export const collections: Listing<number, [name: string, createdAt: number]> = {
  kind: 2,
  owner: 'node',
  form: row(int, row(text, int)),
  version: ({ engine }) => engine.collections.version,
  list: ({ engine }) =>
    Array.from(engine.collections.values(), (it) => [it.id, [it.collectionName, it.createdAt]]),
  put({ engine }, id, [name, createdAt]) {
    const { collections } = engine;
    const known = [...collections].find(([, collection]) => collection.id === id);
    if (known) collections.delete(known[0]);
    // Two may have swapped names. The other waits under a key that is no name until its turn.
    const other = collections.get(name);
    if (other) collections.set(`#${other.id}`, other);
    const collection = known?.[1] ?? new Collection(engine, id, name, createdAt);
    collection.configure({ name });
    collections.set(name, collection);
  },
  remove({ engine }, id) {
    for (const [name, collection] of engine.collections) {
      if (collection.id !== id) continue;
      collection.audience.dismissAll();
      engine.collections.delete(name);
    }
  },
  describe: (_place, _id, [name]) => ({ subject: 'collection', name, text: name }),
};

type ModuleData = [
  id: number,
  createdAt: number,
  source: string,
  code: string | null,
  startedBy: number,
  conf: string | null,
  scopeId: number | null,
  ...manifest: string[],
];

const MODULE = [int, int, text, orNil(text), int, orNil(text), orNil(int)];

export const modules: Listing<string, ModuleData> = {
  kind: 3,
  owner: 'node',
  // The manifest is left out when there is none, so such a module is stored as in version 1.
  form: row(text, either(row(...MODULE), row(...MODULE, text))),
  version: ({ engine }) => engine.modules.version,
  list: ({ engine }) =>
    Array.from(engine.modules, ([name, it]) => [
      name,
      [
        it.id,
        it.createdAt,
        it.source,
        it.code,
        it.startedBy,
        it.conf,
        it.scopeId,
        ...(it.manifest ? [it.manifest] : []),
      ],
    ]),
  put({ engine }, name, [id, createdAt, source, code, startedBy, conf, scopeId, manifest = null]) {
    engine.modules.set(name, {
      id,
      name,
      createdAt,
      source,
      code,
      startedBy,
      conf,
      scopeId,
      manifest,
    });
  },
  remove: ({ engine }, name) => void engine.modules.delete(name),
  describe(_, name, [, , source, code, , conf, scopeId, manifest]) {
    const facts = [
      source,
      code !== null && `${code.length} bytes of code`,
      conf !== null && `${conf.length} bytes of configuration`,
      manifest && `${manifest.length} bytes of module.json`,
      scopeId !== null && 'for one scope',
    ];
    return { subject: 'module', name, text: facts.filter(Boolean).join(', ') };
  },
};
