import { lowerAscii, trim, upperAscii } from '../../../base/ascii.ts';
import { builtinMethod } from '../../runtime/declare.ts';
import { replaceMethod } from './strings-replace.ts';
import { splitMethod } from './strings-split.ts';

const on = ['str'] as const;

export const stringBuiltins = [
  builtinMethod({
    on,
    name: 'len',
    params: [],
    returns: 'int',
    doc: 'The number of bytes. A character outside ASCII takes two to four.',
    example: { code: "['tea', 'thé'].map(|word| word.len())", result: '[3, 4]' },
    run: (_, text) => text.length,
  }),
  builtinMethod({
    on,
    name: 'contains',
    params: ['part: str'],
    returns: 'bool',
    doc: 'Tells whether `part` occurs anywhere in the string. Case matters.',
    example: { code: "'lighthouse'.contains('thou')", result: 'true' },
    run: (_, text, part) => text.includes(part),
  }),
  builtinMethod({
    on,
    name: 'starts_with',
    params: ['prefix: str'],
    returns: 'bool',
    doc: 'Tells whether the string begins with `prefix`. Case matters.',
    example: { code: "'notes.ti'.starts_with('notes')", result: 'true' },
    run: (_, text, prefix) => text.startsWith(prefix),
  }),
  builtinMethod({
    on,
    name: 'ends_with',
    params: ['suffix: str'],
    returns: 'bool',
    doc: 'Tells whether the string finishes with `suffix`. Case matters.',
    example: { code: "'notes.ti'.ends_with('.ti')", result: 'true' },
    run: (_, text, suffix) => text.endsWith(suffix),
  }),
  builtinMethod({
    on,
    name: 'lower',
    params: [],
    returns: 'str',
    doc: 'The string with `A` to `Z` in lower case. Other letters stay as they are.',
    example: { code: "'CAFÉ'.lower()", result: '"cafÉ"' },
    run: (_, text) => lowerAscii(text),
  }),
  builtinMethod({
    on,
    name: 'upper',
    params: [],
    returns: 'str',
    doc: 'The string with `a` to `z` in upper case. Other letters stay as they are.',
    example: { code: "'café'.upper()", result: '"CAFé"' },
    run: (_, text) => upperAscii(text),
  }),
  builtinMethod({
    on,
    name: 'trim',
    params: [],
    returns: 'str',
    doc: 'The string without spaces, tabs and line breaks at either end.',
    example: { code: "'  oak  '.trim()", result: '"oak"' },
    run: (_, text) => trim(text, true, true),
  }),
  builtinMethod({
    on,
    name: 'trim_left',
    params: [],
    returns: 'str',
    doc: 'The string without spaces, tabs and line breaks at its start.',
    example: { code: "'  oak  '.trim_left()", result: '"oak  "' },
    run: (_, text) => trim(text, true, false),
  }),
  builtinMethod({
    on,
    name: 'trim_right',
    params: [],
    returns: 'str',
    doc: 'The string without spaces, tabs and line breaks at its end.',
    example: { code: "'  oak  '.trim_right()", result: '"  oak"' },
    run: (_, text) => trim(text, false, true),
  }),
  splitMethod,
  replaceMethod,
];
