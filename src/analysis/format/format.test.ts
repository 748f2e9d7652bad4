import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ParseError } from '../../language/syntax/parse-error.ts';
import { parse } from '../../language/syntax/parser.ts';
import { validQueries } from '../../testing/editor.ts';
import { wellFormedCode, wordSalad } from '../../testing/random-code.ts';
import { tryParse } from '../inference/paths.ts';
import { formatSource } from './format.ts';

function essence(text: string) {
  const { statements, comments } = parse(text);
  const tree = JSON.stringify(statements, (key, value) => {
    if (key === 'start' || key === 'end') return undefined;
    return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
  });
  return { tree, comments: comments.map(({ start, end }) => text.slice(start, end).trimEnd()) };
}

function expectSafe(text: string) {
  const once = formatSource(text);
  expect(essence(once), text).toEqual(essence(text));
  expect(formatSource(once), text).toBe(once);
}

test('keeps the tree and comments of every conformance case, and is done after one pass', () => {
  validQueries().forEach(expectSafe);
});

test.each([
  ['generated code', wellFormedCode, 1000],
  ['odd code', wordSalad, 30_000],
])('does the same for %s', (_, code, numRuns) => {
  fc.assert(
    fc.property(code, (text) => void (tryParse(text) && expectSafe(text))),
    { seed: 4, numRuns },
  );
});

test.each([
  ['a=1;;b=[ 1,2 ]', 'a = 1;\nb = [1, 2];\n'],
  ['if(a){b}else if(c)d else{e}', 'if (a) {\n    b;\n} else if (c) d else {\n    e;\n};\n'],
  ['for(k,v in t){break}', 'for (k, v in t) {\n    break;\n};\n'],
  ['// top\n\n\n\na // why\n/* b */ ;', '// top\n\na // why\n    /* b */;\n'],
  [
    'f=||{a; // one\n\n\n// two\nb\n// last\n}',
    'f = || {\n    a; // one\n\n    // two\n    b;\n    // last\n};\n',
  ],
  [
    '.users\n.filter(|u|u.ok).map(|u|{u})',
    '.users\n    .filter(|u| u.ok).map(|u| {\n        u;\n    });\n',
  ],
  ['f({a:1,\nb:2})', 'f({\n    a: 1,\n    b: 2\n});\n'],
  ['[\n1,2,\n3,4,\n]', '[\n    1, 2,\n    3, 4,\n];\n'],
  ['a&&\nb&&\nc', 'a &&\n    b &&\n    c;\n'],
  [
    "set_type('Person',{name:'str',age:'int',email:'email?',friends:'{Person}',note:'str?'})",
    "set_type('Person', {\n    name: 'str',\n    age: 'int',\n    email: 'email?',\n    friends: '{Person}',\n    note: 'str?'\n});\n",
  ],
  ["`{ a+b }  `+'x\n  y'", "`{ a+b }  ` + 'x\n  y';\n"],
  [' \n', ''],
])('formats %j', (text, expected) => {
  expect(formatSource(text)).toBe(expected);
});

test('refuses code that does not parse', () => {
  expect(() => formatSource('[1,')).toThrow(ParseError);
});
