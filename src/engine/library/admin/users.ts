// Users, their passwords and their tokens.
import { decodeUtf8, tryDecodeUtf8 } from '../../../base/byte-string.ts';
import { Privilege } from '../../../language/constants.ts';
import {
  forbiddenError,
  lookupError,
  maxQuotaError,
  operationError,
  valueError,
  quoted,
} from '../../../language/query-error.ts';
import { List } from '../../model/containers.ts';
import { utcText, type DateTime } from '../../model/datetime/datetime.ts';
import type { MpData } from '../../model/scalars.ts';
import { infoData } from '../../model/unpack.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import { evaluateAs } from '../../runtime/lazy-arguments.ts';
import type { Query } from '../../runtime/query.ts';
import { needs } from '../../runtime/requirements.ts';
import type { RunningNode } from '../../runtime/running-node.ts';
import { deleteTask } from '../../runtime/task.ts';
import {
  findToken,
  findUser,
  hasExpired,
  privilegeNames,
  userNamed,
  userWithId,
} from '../../state/access.ts';
import type { Token, User } from '../../state/records.ts';
import { withoutItem } from '../../state/table.ts';

const scope = '@thingsdb';
const scopes = ['thingsdb'] as const;
const changes = { scopes, effect: 'always' } as const;
const guard = needs(Privilege.GRANT);
const MAX_TOKENS = 129;
const KEY_LENGTH = 22;
const KEY_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const LAST_EXPIRY = 2 ** 32 - 1;

function checkFreeName(engine: RunningNode, name: string): void {
  if (!/^[!-~]{1,127}$/.test(name)) {
    throw valueError("a user's name has 1 to 127 ASCII letters, digits or signs, and no space");
  }
  if (findUser(engine, name)) {
    throw lookupError(`user ${quoted(name)} already exists`).because('already-exists', name);
  }
}

/** Users manage their own account; another's takes `GRANT`. */
function checkManages(query: Query, user: User): User {
  if (user.id !== query.caller.userId) guard(query);
  return user;
}

function managedUser(query: Query, name: string): User {
  return checkManages(query, userNamed(query.engine, name));
}

function checkKey(key: string): string {
  if (key.length !== KEY_LENGTH) throw valueError(`a token has ${KEY_LENGTH} characters`);
  return key;
}

function expiryOf({ engine }: Query, moment: DateTime | null = null): number {
  if (moment === null) return 0;
  if (moment.seconds < engine.nowInSeconds()) throw valueError('a token cannot expire in the past');
  if (moment.seconds > LAST_EXPIRY)
    throw valueError('a token must expire before February 2106, or never');
  return moment.seconds;
}

function tokenInfo(engine: RunningNode, token: Token): object {
  return {
    key: token.key,
    status: hasExpired(engine, token) ? 'EXPIRED' : 'OK',
    expiration_time: token.expiresAt ? utcText(token.expiresAt) : 'never',
    ...(token.description && { description: token.description }),
    created_on: utcText(token.createdAt),
  };
}

function userInfo(engine: RunningNode, user: User): MpData {
  const { rooms, procedures } = user.whitelists;
  return infoData({
    user_id: user.id,
    name: user.name,
    created_at: user.createdAt,
    has_password: user.password !== null,
    access: engine
      .scopes()
      .filter((scope) => scope.privilegesOf(user.id))
      .map((scope) => ({
        scope: scope.name,
        privileges: privilegeNames(scope.privilegesOf(user.id)),
      })),
    tokens: user.tokens.map((token) => tokenInfo(engine, token)),
    whitelists: {
      ...(rooms && { rooms: rooms.map(decodeUtf8) }),
      ...(procedures && { procedures: procedures.map(decodeUtf8) }),
    },
  });
}

export const userBuiltins = [
  builtinFunction({
    ...changes,
    name: 'new_user',
    params: ['name: str'],
    returns: 'str',
    doc: 'Adds a user without a password, tokens or privileges. Gives the name. It takes `GRANT`.',
    example: { scope, code: "new_user('iris')", result: '"iris"' },
    guard,
    run({ engine }, name) {
      checkFreeName(engine, name);
      engine.addUser(name, null);
      return name;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'del_user',
    params: ['name: str'],
    returns: 'nil',
    doc: 'Removes another user, with their tokens, privileges and tasks. It takes `GRANT`.',
    example: { scope, code: "del_user(new_user('iris')); has_user('iris')", result: 'false' },
    guard,
    run({ engine, caller }, name) {
      const user = userNamed(engine, name);
      if (user.id === caller.userId) throw operationError('users cannot delete themselves');
      for (const scope of engine.scopes()) {
        scope.setPrivileges(user.id, 0);
        for (const { id, ownerId } of scope.tasks.list())
          if (ownerId === user.id) deleteTask(scope, id);
      }
      for (const { store } of engine.collections.values()) store.sweep();
      engine.users.remove(user.id);
      return null;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'rename_user',
    params: ['name: str', 'new_name: str'],
    returns: 'nil',
    doc: 'Gives a user another name. It takes `GRANT`.',
    example: {
      scope,
      code: "rename_user(new_user('iris'), 'cato'); has_user('cato')",
      result: 'true',
    },
    guard,
    checks: [({ engine }, name) => userNamed(engine, name)],
    run({ engine }, name, newName) {
      checkFreeName(engine, newName);
      engine.users.update(userNamed(engine, name).id, { name: newName });
      return null;
    },
  }),
  builtinFunction({
    name: 'has_user',
    params: ['name: str'],
    returns: 'bool',
    scopes,
    doc: 'Tells whether there is a user with this name. It takes `GRANT`.',
    example: { scope, code: "has_user('admin')", result: 'true' },
    guard,
    run: ({ engine }, name) => findUser(engine, name) !== undefined,
  }),
  builtinFunction({
    name: 'user_info',
    params: ['name?: lazy str'],
    returns: 'mpdata',
    doc: 'Describes a user: `access`, `tokens`, `whitelists` and more. Without a name it describes the caller, in any scope. With one it works in `@thingsdb`, and takes `GRANT`.',
    example: { code: 'user_info().load().name', result: '"admin"' },
    run(query, nameCode) {
      const { engine, scope, caller } = query;
      if (!nameCode) return userInfo(engine, userWithId(engine, caller.userId));
      if (scope.kind !== 'thingsdb')
        throw forbiddenError('`user_info` takes a name only in `@thingsdb`');
      guard(query);
      return userInfo(
        engine,
        userNamed(engine, evaluateAs(query, ['user_info', 1], 'str', nameCode)),
      );
    },
  }),
  builtinFunction({
    name: 'users_info',
    params: [],
    returns: '[mpdata]',
    scopes,
    doc: 'The `user_info` of every user. It takes `GRANT`.',
    example: { scope, code: 'users_info().map(|u| u.load().name)', result: '["admin"]' },
    guard,
    run: ({ engine }) => new List(engine.users.list().map((user) => userInfo(engine, user))),
  }),
  builtinFunction({
    ...changes,
    name: 'set_password',
    params: ['user: str', 'password: str | nil'],
    returns: 'nil',
    doc: "Sets a user's password, or removes it with nil. For another user it takes `GRANT`. The playground stores it unencrypted, so never give it a real one.",
    example: {
      scope,
      code: "set_password(new_user('iris'), 'sesame'); user_info('iris').load().has_password",
      result: 'true',
    },
    checks: [managedUser],
    run(query, name, password) {
      if (password !== null && !/^[ -~]{1,127}$/.test(password)) {
        throw valueError('a password has 1 to 127 printable ASCII characters');
      }
      query.engine.users.update(managedUser(query, name).id, { password });
      return null;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'new_token',
    params: ['user: str', 'expires?: datetime | nil', 'description?: str'],
    returns: 'str',
    doc: 'Makes a key with which a client can log in as this user. For another user it takes `GRANT`.',
    example: {
      scope,
      code: "has_token(new_token('admin', datetime().move('days', 1), 'for the kiosk'))",
      result: 'true',
    },
    checks: [managedUser, expiryOf],
    run(query, name, expires, text = '') {
      const { engine } = query;
      const { id, tokens } = managedUser(query, name);
      const description = tryDecodeUtf8(text);
      if (description === undefined) throw valueError('a description must be valid UTF-8');
      if (tokens.length >= MAX_TOKENS)
        throw maxQuotaError(`a user can have ${MAX_TOKENS} tokens at most`);
      const letter = (): string =>
        KEY_LETTERS[Math.floor(engine.host.random() * KEY_LETTERS.length)];
      const key = Array.from({ length: KEY_LENGTH }, letter).join('');
      const token = {
        key,
        createdAt: engine.nowInSeconds(),
        expiresAt: expires?.seconds ?? 0,
        description,
      };
      engine.users.update(id, { tokens: [...tokens, token] });
      return key;
    },
  }),
  builtinFunction({
    name: 'has_token',
    params: ['key: str'],
    returns: 'bool',
    scopes,
    doc: 'Tells whether some user has this token. It takes `GRANT`.',
    example: { scope, code: "has_token(new_token('admin'))", result: 'true' },
    guard,
    run: ({ engine }, key) => findToken(engine, checkKey(key)) !== undefined,
  }),
  builtinFunction({
    ...changes,
    name: 'del_token',
    params: ['key: str'],
    returns: 'nil',
    doc: "Removes a token. For another user's it takes `GRANT`.",
    example: {
      scope,
      code: "key = new_token('admin'); del_token(key); has_token(key)",
      result: 'false',
    },
    run(query, key) {
      const found = findToken(query.engine, checkKey(key));
      if (!found) throw lookupError('there is no such token');
      const { id, tokens } = checkManages(query, found.user);
      query.engine.users.update(id, { tokens: withoutItem(tokens, found.token) });
      return null;
    },
  }),
  builtinFunction({
    ...changes,
    name: 'del_expired',
    params: [],
    returns: 'nil',
    doc: 'Removes every token that has expired. It takes `GRANT`.',
    example: { scope, code: 'del_expired()', result: 'null' },
    guard,
    run({ engine }) {
      for (const { id, tokens } of engine.users.list()) {
        const expired = tokens.filter((token) => hasExpired(engine, token));
        if (expired.length)
          engine.users.update(id, { tokens: expired.reduce(withoutItem, tokens) });
      }
      return null;
    },
  }),
];
