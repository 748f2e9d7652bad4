import { byteAt, bytesToByteString, byteStringToBytes } from '../../../base/byte-string.ts';
import { checkStringSize } from '../../../language/limits.ts';
import { plainValue } from '../../model/enum.ts';
import { Bytes, rawBytes } from '../../model/scalars.ts';
import { unpackValue } from '../../model/unpack.ts';
import { cannotConvert } from '../../runtime/convert.ts';
import { builtinFunction, builtinMethod } from '../../runtime/declare.ts';

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';

/** The server takes the last two digits of three alphabets, and reads any other byte as zero. */
const SEXTETS = new Uint8Array(256).map((_, byte) => {
  const character = String.fromCharCode(byte);
  if ('+-.'.includes(character)) return 62;
  return '/_,'.includes(character) ? 63 : Math.max(0, ALPHABET.indexOf(character));
});

function decodeBase64(text: string): string {
  const { length } = text;
  const groups = Math.ceil(length / 4);
  const isShort = length % 4 !== 0 || text.endsWith('=');
  const missing = !isShort ? 0 : (text[4 * groups - 2] ?? '=') === '=' ? 2 : 1;
  const sextet = (at: number): number => (at < length ? SEXTETS[byteAt(text, at)] : 0);
  const bytes = new Uint8Array(3 * groups);
  for (let from = 0, to = 0; from < length; from += 4) {
    const bits =
      (sextet(from) << 18) | (sextet(from + 1) << 12) | (sextet(from + 2) << 6) | sextet(from + 3);
    bytes[to++] = bits >> 16;
    bytes[to++] = bits >> 8;
    bytes[to++] = bits;
  }
  return bytesToByteString(bytes.subarray(0, bytes.length - missing));
}

export const bytesBuiltins = [
  builtinFunction({
    name: 'bytes',
    params: ['value?: any'],
    returns: 'bytes',
    doc: 'The bytes of a string or of packed data. A client receives them as binary, not as text.',
    example: { code: "bytes('Hi')", result: 'b"4869"' },
    run(_, value = '') {
      const data = rawBytes(plainValue(value));
      if (data === undefined) throw cannotConvert(value, 'bytes');
      return new Bytes(data);
    },
  }),
  builtinMethod({
    on: ['bytes'],
    name: 'len',
    params: [],
    returns: 'int',
    doc: 'The number of bytes.',
    example: { code: "bytes('5 €').len()", result: '5' },
    run: (_, { data }) => data.length,
  }),
  builtinFunction({
    name: 'base64_encode',
    params: ['value: raw'],
    returns: 'str',
    doc: 'A string or bytes as Base64 text, with padding.',
    example: { code: "base64_encode('moon')", result: '"bW9vbg=="' },
    run(_, value) {
      const data = rawBytes(value)!;
      checkStringSize(4 * Math.ceil(data.length / 3));
      return btoa(data);
    },
  }),
  builtinFunction({
    name: 'base64_decode',
    params: ['encoded: raw'],
    returns: 'bytes',
    doc: 'The bytes in a Base64 text. Padding is optional and the URL-safe alphabet works too. Bad input gives wrong bytes, not an error.',
    example: { code: "str(base64_decode('bW9vbg=='))", result: '"moon"' },
    run: (_, encoded) => new Bytes(decodeBase64(rawBytes(encoded)!)),
  }),
  builtinMethod({
    on: ['mpdata'],
    name: 'len',
    params: [],
    returns: 'int',
    doc: 'The size of the packed data in bytes.',
    example: { code: 'time_zones_info().len() > 1000', result: 'true' },
    run: (_, { data }) => data.length,
  }),
  builtinMethod({
    on: ['mpdata'],
    name: 'load',
    params: [],
    returns: 'any',
    doc: 'Unpacks the answer of an `_info` function or a module, so that code can look inside it.',
    example: { code: 'time_zones_info().load().first()', result: '"UTC"' },
    run: (_, { data }) => unpackValue(byteStringToBytes(data)),
  }),
];
