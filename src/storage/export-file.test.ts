import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readExportFile } from './export-file.ts';

const fixture = (name) => readFileSync(`src/engine/formats/dump/fixtures/${name}`);
const script = fixture('blog-schema.ti').toString();

test.each([
  ['as it is', Buffer.from(script)],
  ['as Windows saves it', Buffer.from(`\ufeff${script.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['as a JSON string', Buffer.from(`${JSON.stringify(script)}\n`)],
])('a script is read %s', (_, bytes) => {
  expect(readExportFile(bytes)).toEqual({ code: script });
});

test('a dump is told by its first bytes, however many operations it has', () => {
  const small = Buffer.from('k80F3KUxLjkuMpJNgaEsk81AAAGBoW4F', 'base64');
  for (const dump of [small, fixture('blog.mp')]) expect(readExportFile(dump)).toEqual({ dump });
});

test.each([
  ['', /defines no type/],
  ['.n = 1;', /defines no type/],
  ['name,age\nAda,36', /neither a dump nor ThingsQL. Line 1/],
  ['\0\0\0binary', /not text/],
])('%j is refused with a reason', (text, reason) => {
  expect(() => readExportFile(Buffer.from(text))).toThrow(reason);
});
