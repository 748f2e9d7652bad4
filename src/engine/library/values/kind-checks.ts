import type { Kind } from '../../../language/kinds.ts';
import { kindOf } from '../../model/value.ts';
import { builtinFunction } from '../../runtime/declare.ts';

/** The name after `is_`, the kinds that pass, those in words, and code for one that passes. */
const CHECKS: [string, Kind[], string, string][] = [
  ['array', ['list', 'tuple'], 'a list or a tuple', '[1, 2]'],
  ['bool', ['bool'], '`true` or `false`', '1 < 2'],
  ['bytes', ['bytes'], 'bytes', "bytes('a')"],
  ['closure', ['closure'], 'a closure', '|n| n + 1'],
  ['datetime', ['datetime'], 'a datetime, which a timeval is not', 'datetime()'],
  ['enum', ['enum'], 'a member of an enum', "{set_enum('Side', {L: 1}); Side{L}}"],
  ['err', ['error'], 'an error', 'try(1 / 0)'],
  ['float', ['float'], 'a float', '1.0'],
  ['future', ['future'], 'a future', 'future(nil)'],
  ['int', ['int'], 'an int', '7 / 2'],
  ['list', ['list'], 'a list, which a tuple is not', '[]'],
  ['module', ['module'], 'a module', ''],
  [
    'mpdata',
    ['mpdata'],
    'packed data, as the `_info` functions give',
    "type_info(new_type('Box'))",
  ],
  ['nil', ['nil'], 'nil', "{}.get('absent')"],
  ['raw', ['str', 'bytes', 'mpdata'], 'a string, bytes or packed data', "'text'"],
  ['regex', ['regex'], 'a regular expression', '/a+/'],
  ['room', ['room'], 'a room', 'room()'],
  ['set', ['set'], 'a set', 'set()'],
  ['str', ['str'], 'a string', "'text'"],
  ['task', ['task'], 'a task', 'task()'],
  ['thing', ['thing', 'typed'], 'a thing, with or without a type', '{}'],
  ['timeval', ['timeval'], 'a timeval', 'timeval()'],
  ['tuple', ['tuple'], 'a tuple: a list inside a list', '[[1, 2]][0]'],
];

export const kindCheckBuiltins = CHECKS.map(([name, kinds, words, sample]) =>
  builtinFunction({
    name: `is_${name}`,
    params: ['value: any'],
    returns: 'bool',
    doc: `Tells whether the value is ${words}.`,
    example: { code: `is_${name}(${sample || 'nil'})`, result: String(!!sample) },
    run: (_, value) => kinds.includes(kindOf(value)),
  }),
);
