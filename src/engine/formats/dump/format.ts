// ThingsDB's dump: MessagePack `[1500, "1.9.2", operation...]`, each operation `[code, body]`. A
// body that is a map has only empty keys, and is read by position. A value that MessagePack has no
// kind for is a map with one `Key`, or an `Extension`.
import { ProtocolError } from '../../../base/protocol-error.ts';
import type { BuiltinName } from '../../../language/definition.ts';

export const DUMP_SCHEMA = 1500;
export const DUMP_VERSION = '1.9.2';

/**
 * In the order of a dump. Types, enums and procedures come sorted by name. Older releases have the
 * same operations, with fewer parts: no member names before 1.7.0, and no index flag before 1.8.4.
 */
export const Operation = {
  /** id, created, name, count, [member name] */
  enum: 75,
  /** id, created, name, wrap-only, hide id, index */
  type: 35,
  /** id, modified or 0, the three flags, [[name, definition]], {method: closure} */
  fields: 51,
  /** id, run at, owner, closure, [] */
  task: 59,
  /** The body is a value. */
  root: 77,
  /** id, [[name, value]], [[method, closure]] */
  members: 76,
  /** id, [nil, argument...] */
  taskArguments: 63,
  /** modified, type id, field, type id, field */
  relation: 25,
  /** name, created, closure */
  procedure: 32,
  /** The body is the array [id, name]. */
  roomName: 79,
} as const;

export const Key = {
  /** [restriction, id, {properties}] */
  thing: ',',
  /** [type id, id, [values]] */
  instance: '.',
  set: '$',
  /** [enum id, position] */
  member: '%',
  /** [type id, thing] */
  wrap: '&',
  /** [packed structure, thing] */
  anonymousWrap: ' ',
  /** [message, code] */
  error: '!',
  /** [seconds, offset in minutes, zone index or nil] */
  datetime: "'",
  timeval: '"',
} as const;

/** Rooms, tasks and things that were written before hold an 8-byte big-endian id. */
export const Extension = {
  mpdata: 0,
  regex: 1,
  closure: 2,
  room: 3,
  task: 4,
  thing: 5,
  /** A string that was a key, such as one from `keys()`. */
  name: 6,
  anonymous: 7,
} as const;

/** A restriction is a type's id, or a number from one of these on, plus the bit for `?`. */
export const RestrictionCode = { builtin: 0x4000, enum: 0x6000, nillable: 0x8000 } as const;

export const RESTRICTION_NAMES = `any thing raw str utf8 bytes int uint pint nint float number bool
  [] {} datetime timeval regex closure error room task email url tel enum`.split(
  /\s+/,
) as BuiltinName[];

export function check(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new ProtocolError(problem);
}
