import { NO_IDS } from '../../../language/constants.ts';
import { isInt, type Int } from '../../../language/limits.ts';
import { checkName } from '../../../language/names.ts';
import { lookupError, operationError, valueError } from '../../../language/query-error.ts';
import { wrongCount } from '../../../language/signature.ts';
import { List } from '../../model/containers.ts';
import { checkDeep } from '../../model/pack.ts';
import { Room } from '../../model/room.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';
import { packValue } from '../../runtime/pack-result.ts';
import type { Eval, Query } from '../../runtime/query.ts';

const on = ['room'] as const;
const MAX_EVENT_LENGTH = 255;

function findRoom({ collection }: Query, key: Int | string): Room | undefined {
  if (!collection) return undefined;
  if (typeof key === 'string') checkName(key);
  const room = collection.audience.findRoom(key);
  return room && collection.store.isAlive(room, () => collection.node.heldValues())
    ? room
    : undefined;
}

function emit(query: Query, room: Room, args: Eval[]): null {
  let { deep } = query;
  let flags = 0;
  let count = 0;
  let event = args[count++](query);
  for (; isInt(event) && count <= 2; event = args[count++](query)) {
    if (count === args.length) throw wrongCount('emit', count + 1, Infinity, count);
    if (count === 1) deep = checkDeep(event);
    else flags = Number(BigInt(event) & BigInt(NO_IDS));
  }
  if (typeof event !== 'string') throw wrongArgument('emit', count, 'str', event);
  if (event.length === 0 || event.length > MAX_EVENT_LENGTH) {
    throw valueError(`the name of an event has 1 to ${MAX_EVENT_LENGTH} bytes`);
  }
  const values = new List(args.slice(count).map((arg) => arg(query)));
  if (room.id)
    query.collection?.audience.emit(room.id, event, packValue(query, values, deep, flags));
  return null;
}

export const roomBuiltins = [
  builtinFunction({
    name: 'room',
    params: ['id_or_name?: int | str | room'],
    returns: 'room',
    doc: 'Makes a room, which clients can join once it is stored. With an id or a name it finds a stored one.',
    example: { code: '.chat = room(); room(.chat.id()) == .chat', result: 'true' },
    run(query, key = new Room()) {
      const room = key instanceof Room ? key : findRoom(query, key);
      if (!room) throw lookupError(`there is no room \`${key}\` in \`${query.scope.name}\``);
      return room;
    },
  }),
  builtinMethod({
    on,
    name: 'id',
    params: [],
    returns: 'int | nil',
    doc: "The room's id, or nil while it is not stored.",
    example: { code: '.chat = room(); [.chat.id(), room().id()]', result: '[2, null]' },
    run: (_, room) => room.id || null,
  }),
  builtinMethod({
    on,
    name: 'name',
    params: [],
    returns: 'str | nil',
    doc: 'The name that `set_name` gave the room, or nil.',
    example: { code: ".chat = room(); .chat.set_name('lobby'); .chat.name()", result: '"lobby"' },
    run: (_, room) => room.name,
  }),
  builtinMethod({
    on,
    name: 'set_name',
    params: ['name: lazy str | nil'],
    returns: 'nil',
    effect: 'data',
    doc: 'Gives a stored room a name by which queries and clients can find it. Nil removes the name.',
    example: { code: ".chat = room(); .chat.set_name('lobby'); room('lobby').id()", result: '2' },
    run(query, room, nameCode) {
      const { store } = room;
      if (!store) throw operationError('only a stored room can have a name');
      if (query.changeId === 0) {
        throw operationError('naming a room needs a change; add `wse()`').because('needs-change');
      }
      const name = nameCode(query);
      if (name !== null && typeof name !== 'string')
        throw wrongArgument('set_name', 1, 'str | nil', name);
      if (name !== null && (findRoom(query, name) ?? room) !== room) {
        throw lookupError(`another room is named \`${name}\``).because('already-exists', name);
      }
      // A room that this query let go of may still have the name.
      const previous = name === null ? undefined : store.roomsByName.get(name);
      if (previous && previous !== room) store.nameRoom(previous, null);
      if (name !== room.name) store.nameRoom(room, name);
      return null;
    },
  }),
  builtinMethod({
    on,
    name: 'emit',
    params: ['event: lazy str | int', '...args: lazy any'],
    returns: 'nil',
    doc: "Sends an event with its arguments to every client in the room. Before the event's name may come a depth for the arguments, and after that `NO_IDS`. It needs no change.",
    example: { code: ".chat = room(); .chat.emit('message', 'Hello!')", result: 'null' },
    run: (query, room, first, rest) => emit(query, room, [first, ...rest]),
  }),
];
