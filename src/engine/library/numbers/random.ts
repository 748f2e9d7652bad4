import { toInt, type Int } from '../../../language/limits.ts';
import { overflowError, valueError } from '../../../language/query-error.ts';
import { Float } from '../../model/scalars.ts';
import { wrongArgument } from '../../runtime/arguments.ts';
import { builtinFunction } from '../../runtime/declare.ts';
import type { Query } from '../../runtime/query.ts';
import { isPlainAscii } from '../strings/text-checks.ts';

const MAX_LENGTH = 1024;
const URL_SAFE = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_';
const WORD = 2 ** 32;

function below(query: Query, count: number): number {
  return Math.floor(query.engine.host.random() * count);
}

function randomInt(query: Query, start: Int, end: Int): Int {
  if (typeof start === 'number' && typeof end === 'number' && end - start <= WORD) {
    return start + below(query, end - start);
  }
  const count = BigInt(end) - BigInt(start);
  if (count > 2n ** 63n) throw overflowError('the range of `randint` is too wide');
  const fraction = [0, 1, 2].reduce((bits) => (bits << 32n) | BigInt(below(query, WORD)), 0n);
  return toInt(BigInt(start) + ((fraction * count) >> 96n));
}

export const randomBuiltins = [
  builtinFunction({
    name: 'rand',
    params: [],
    returns: 'float',
    doc: 'A random float from 0.0 up to 1.0.',
    example: { code: 'rand()', result: null },
    run: (query) => new Float(query.engine.host.random()),
  }),
  builtinFunction({
    name: 'randint',
    params: ['start: int', 'end: int'],
    returns: 'int',
    doc: 'A random int from `start` up to, but never equal to, `end`.',
    example: { code: 'randint(1, 7)', result: null },
    run(query, start, end) {
      if (start >= end) throw valueError('`randint` needs a start that is below its end');
      return randomInt(query, start, end);
    },
  }),
  builtinFunction({
    name: 'randstr',
    params: ['length: int', 'characters?: lazy str'],
    returns: 'str',
    doc: 'A random string of up to 1024 characters, picked from the given ASCII ones, or else from letters, digits, `-` and `_`. In the playground it is not fit for secrets.',
    example: { code: "randstr(6, '0123456789')", result: null },
    run(query, length, charactersCode) {
      if (length < 0 || length > MAX_LENGTH)
        throw valueError(`the length runs from 0 to ${MAX_LENGTH}, not ${length}`);
      const characters = charactersCode ? charactersCode(query) : URL_SAFE;
      if (typeof characters !== 'string') throw wrongArgument('randstr', 2, 'str', characters);
      if (!characters || !isPlainAscii(characters)) {
        throw valueError('`randstr` needs one or more characters to pick from, all of them ASCII');
      }
      const bytes = new Array<number>(Number(length));
      for (let i = 0; i < length; i++)
        bytes[i] = characters.charCodeAt(below(query, characters.length));
      return String.fromCharCode(...bytes);
    },
  }),
];
