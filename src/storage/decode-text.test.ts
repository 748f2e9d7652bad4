import { describe, expect, test } from 'vitest';
import { checkFileSize, decodeText, TextFileError } from './decode-text.ts';

const TEXT = "// café – 5 €\n.name = 'Zoë “Z”';\n";
const utf8 = (text) => Buffer.from(text, 'utf8');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const windows1252 = (text) =>
  Buffer.from(
    text.replace('–', '\x96').replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'),
    'latin1',
  );

describe.each([
  ['UTF-8', utf8],
  ['UTF-8 with a BOM', (text) => utf8('\ufeff' + text)],
  ['UTF-8 with two BOMs', (text) => utf8('\ufeff\ufeff' + text)],
  ['UTF-16LE', utf16le],
  ['UTF-16BE', utf16be],
  ['UTF-16LE with a BOM', (text) => utf16le('\ufeff' + text)],
  ['UTF-16BE with a BOM', (text) => utf16be('\ufeff' + text)],
  ['Windows-1252', windows1252],
])('%s', (_, encode) => {
  test.each(['\n', '\r\n', '\r'])('with %j line ends reads as the clean file', (end) => {
    expect(decodeText(encode(TEXT.replaceAll('\n', end)))).toBe(TEXT);
  });

  test('may be empty or one character', () => {
    expect(decodeText(encode(''))).toBe('');
    expect(decodeText(encode('1'))).toBe('1');
  });
});

test('UTF-16 without a BOM may be mostly Chinese', () => {
  const text = `.a = '${'一些中文的文字'.repeat(8)}';`;
  expect(decodeText(utf16le(text))).toBe(text);
  expect(decodeText(utf16be(text))).toBe(text);
});

test.each([
  ['a PNG', Buffer.from('89504e470d0a1a0a0000000d4948445200000001', 'hex')],
  ['a zip file', Buffer.from('504b03041400000008000f6b', 'hex')],
  ['control bytes', Buffer.from(Array.from({ length: 255 }, (_, i) => (i % 20) + 1))],
  ['UTF-32', Buffer.from('fffe00003100000032000000', 'hex')],
  ['UTF-16 that is cut off', utf16le('\ufeffabc').subarray(0, 7)],
])('%s is refused', (_, bytes) => {
  expect(() => decodeText(bytes)).toThrow(TextFileError);
});

test.each([
  [
    'Windows-1251',
    Buffer.from('2e61203d2027cff0e8e2e5f220ece8f0273b'.repeat(3), 'hex'),
    'code page',
  ],
  ['GBK', Buffer.from('2e61203d2027c4e3bac3cac0bde7273b'.repeat(3), 'hex'), 'code page'],
  ['UTF-8 with a stray byte', Buffer.concat([utf8(TEXT), Buffer.of(0xe9)]), 'invalid bytes'],
])('%s is not misread as Windows-1252', (_, bytes, cause) => {
  expect(() => decodeText(bytes)).toThrow(cause);
});

test('Windows-1252 may have accents side by side, and rules of one character', () => {
  const text = "// ········\n.a = 'créée, ação, äänestää';";
  expect(decodeText(windows1252(text))).toBe(text);
});

test('the size limit is 64 MB, and is named', () => {
  expect(() => checkFileSize(64 * 2 ** 20)).not.toThrow();
  expect(() => decodeText(new Uint8Array(64 * 2 ** 20 + 1))).toThrow('64 MB');
});

test.each(['äöüß', "['àéîõü', 'ÅÆØÇ']", '«ÉTÉ» – “œ”'])('reads %s in Windows-1252', (text) => {
  const special = { '–': 0x96, '“': 0x93, '”': 0x94, œ: 0x9c };
  expect(decodeText(Uint8Array.from(text, (char) => special[char] ?? char.charCodeAt(0)))).toBe(
    text,
  );
});
