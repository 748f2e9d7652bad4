// The bodies of a client's requests: their form, and whether this user may make them.
import { decodeUtf8 } from '../../base/byte-string.ts';
import type { MsgpackReader } from '../../base/msgpack-reader.ts';
import { MsgpackWriter } from '../../base/msgpack-writer.ts';
import { Privilege } from '../../language/constants.ts';
import type { Int } from '../../language/limits.ts';
import { isName } from '../../language/names.ts';
import {
  badDataError,
  forbiddenError,
  lookupError,
  typeError,
  valueError,
  type QueryError,
  quoted,
} from '../../language/query-error.ts';
import { readValue, unpackValue } from '../model/unpack.ts';
import type { Value } from '../model/value.ts';
import type { Observe } from '../runtime/compile-flow.ts';
import type { Work } from '../runtime/job.ts';
import { compileQuery } from '../runtime/program.ts';
import { Query, type Caller } from '../runtime/query.ts';
import {
  isWhitelisted,
  logInWithPassword,
  logInWithToken,
  requirePrivileges,
} from '../state/access.ts';
import type { User } from '../state/records.ts';
import type { Audience } from '../state/rooms.ts';
import { Collection, type Scope } from '../state/scope.ts';
import type { Engine } from './engine.ts';

function readString(reader: MsgpackReader): string | undefined {
  return reader.next() === 'str' ? reader.bytes : undefined;
}

function notWhitelisted(user: User, name: string): QueryError {
  return forbiddenError(`the whitelist of user \`${user.name}\` does not allow \`${name}\``);
}

export function readLogin(engine: Engine, reader: MsgpackReader): User {
  const token = reader.done ? 'nil' : reader.next();
  if (token === 'str') return logInWithToken(engine, reader.bytes);
  if (token === 'array' && reader.count === 2) {
    const [name, password] = [readString(reader), readString(reader)];
    if (name !== undefined && password !== undefined)
      return logInWithPassword(engine, name, password);
  }
  throw badDataError('log in with a token, or with a list of a name and a password');
}

/** `left` is how many items follow the scope. */
function readScope(engine: Engine, reader: MsgpackReader): { scope: Scope; left: number } {
  const count = !reader.done && reader.next() === 'array' ? reader.count : 0;
  const name = count > 0 ? readString(reader) : undefined;
  if (name === undefined) throw badDataError('a request must be a list that starts with a scope');
  return { scope: engine.findScope(name), left: count - 1 };
}

export function readQuery(
  engine: Engine,
  caller: Caller,
  reader: MsgpackReader,
  observe?: Observe,
): Work {
  const { scope, left } = readScope(engine, reader);
  const code = left > 0 ? readString(reader) : undefined;
  if (code === undefined) throw typeError('the code of a query must be a string');
  const variables: [string, Value][] = [];
  for (let count = left > 1 && reader.next() === 'map' ? reader.count : 0; count > 0; count--) {
    const name = readString(reader);
    if (name === undefined) throw typeError('the name of a query variable must be a string');
    if (!isName(name)) throw valueError(`${quoted(name)} is not a valid name for a variable`);
    variables.push([name, readValue(reader)]);
  }
  requirePrivileges(scope, caller.userId, Privilege.QUERY);
  const source = decodeUtf8(code);
  const { run, needsChange } = compileQuery(engine.machine, source, scope.kind, observe);
  if (needsChange) requirePrivileges(scope, caller.userId, Privilege.CHANGE);
  return { query: new Query(engine, scope, caller, source), variables, run, needsChange };
}

function readArguments(reader: MsgpackReader, params: string[]): Value[] {
  const args: Value[] = [];
  const token = reader.next();
  const { count } = reader;
  if (token === 'array') {
    while (args.length < Math.min(count, params.length)) args.push(readValue(reader));
  } else if (token === 'map') {
    for (let left = count; left > 0; left--) {
      const name = readString(reader);
      if (name === undefined) throw typeError('the name of an argument must be a string');
      if (params.includes(name)) args[params.indexOf(name)] = readValue(reader);
      else reader.skip();
    }
  } else if (token !== 'nil') {
    throw badDataError("a procedure's arguments must be a list, a map or nil");
  }
  return args;
}

export function readRun(engine: Engine, caller: Caller, user: User, reader: MsgpackReader): Work {
  const { scope, left } = readScope(engine, reader);
  if (scope.kind === 'node') throw badDataError('`@node` has no procedures');
  const name = left > 0 ? readString(reader) : undefined;
  if (name === undefined) throw typeError('the name of the procedure must be a string');
  const closure = scope.procedures.get(name)?.closure;
  if (!closure) throw lookupError(`there is no procedure ${quoted(name)}`);
  if (!isWhitelisted(user, 'procedures', name)) throw notWhitelisted(user, name);
  const args = left > 1 ? readArguments(reader, closure.params) : [];
  const needsChange = closure.hasSideEffects;
  requirePrivileges(scope, user.id, Privilege.RUN | (needsChange ? Privilege.CHANGE : 0));
  const run = (query: Query): Value => closure.apply(query, args);
  return { query: new Query(engine, scope, caller, ''), variables: [], run, needsChange };
}

function readAudience(
  engine: Engine,
  user: User,
  reader: MsgpackReader,
): { audience: Audience; left: number } {
  const { scope, left } = readScope(engine, reader);
  if (!(scope instanceof Collection)) throw badDataError('only a collection has rooms');
  requirePrivileges(scope, user.id, Privilege.JOIN);
  return { audience: scope.audience, left };
}

function readRoomKey(reader: MsgpackReader): Int | string {
  const token = reader.next();
  if (token === 'int') return reader.integer;
  if (token === 'str') return reader.bytes;
  throw badDataError('name a room by its id or by its name');
}

/** An id is null for a room that is not there, or that is one of several and may not be joined. */
export function readRooms(
  engine: Engine,
  user: User,
  reader: MsgpackReader,
  action: 'join' | 'leave',
): { audience: Audience; ids: (number | null)[] } {
  const { audience, left } = readAudience(engine, user, reader);
  const ids = Array.from({ length: left }, () => {
    const room = audience.findRoom(readRoomKey(reader));
    if (!room || action === 'leave' || isWhitelisted(user, 'rooms', room.name))
      return room?.id ?? null;
    if (left === 1) throw notWhitelisted(user, room.name ?? room.toText());
    return null;
  });
  return { audience, ids };
}

export function readEmit(
  engine: Engine,
  user: User,
  reader: MsgpackReader,
): { audience: Audience; id: number; event: string; args: Uint8Array } {
  const { audience, left } = readAudience(engine, user, reader);
  const key = left > 1 ? readRoomKey(reader) : '';
  const event = left > 1 ? readString(reader) : undefined;
  if (event === undefined)
    throw badDataError('an emit request needs a room and the name of an event');
  if (typeof key !== 'string' && key < 0) throw badDataError('the id of a room cannot be negative');
  const room = audience.findRoom(key);
  if (!room) throw lookupError(`there is no room ${quoted(String(key))}`);
  const writer = new MsgpackWriter();
  writer.array(left - 2);
  for (let i = 2; i < left; i++) writer.raw(reader.skip());
  const args = writer.finish();
  // Listeners get only what a query could have made.
  unpackValue(args);
  return { audience, id: room.id, event, args };
}
