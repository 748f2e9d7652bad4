import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../base/text-edits.ts';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { SHOP, withEngine } from '../../testing/editor.ts';
import { diagnose } from '../check/diagnose.ts';
import { loadEnvironment } from '../inference/load-environment.ts';
import { explainError } from './explain-error.ts';
import { explainResult } from './explain-result.ts';

/** Runs code on the shop, and gives the advice for its error or its value. */
function advise(text: string, { scope = '//stuff', tagged = true } = {}) {
  return withEngine(SHOP, async (client) => {
    const codeAfter = async () => ({ text, environment: await loadEnvironment(client, scope) });
    try {
      return explainResult(await client.query(scope, text), await codeAfter());
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
      const { error_code, error_msg } = error.body;
      const body = tagged ? error.body : { error_code, error_msg };
      return explainError(body, await codeAfter());
    }
  });
}

const problemsOf = (text: string, scope = '//stuff') =>
  withEngine(SHOP, async (client) =>
    diagnose({ text, environment: await loadEnvironment(client, scope) }),
  );

const FOUND_WHILE_TYPING = [
  ['users.len()', '.users.len()'],
  ['rnage(3)', 'range(3)'],
  ["findUser('Ada')", "find_user('Ada')"],
  ['total = 1; totl', 'total = 1; total'],
  ['Usr{}', 'User{}'],
  ['if (true) { 1 } // one\n2', 'if (true) { 1 }; // one\n2'],
  ['a = 1\nb = 2', 'a = 1;\nb = 2'],
  ['str(1)\n.x = 1', 'str(1);\n.x = 1'],
  ['if (false) { 1 }; else { 2 }', 'if (false) { 1 } else { 2 }'],
  ['a = 1; if (false) { 1 }; else { a }', 'a = 1; if (false) { 1 } else { a }'],
  ['if (false) 1; // one\nelse 2', 'if (false) 1 // one\nelse 2'],
  ['if (false) { 1 } elif (true) { 2 }', 'if (false) { 1 } else if (true) { 2 }'],
  ['new User{age: 1}', 'User{age: 1}'],
  ['x = null', 'x = nil'],
  ['let x = 1', 'x = 1'],
  ['[1].map(x => x)', '[1].map(|x| x)'],
  ['[1].map((x, i) => x)', '[1].map(|x, i| x)'],
  ['f = () => 1', 'f = || 1'],
  ['function add(a, b) { a + b }', 'add = |a, b| { a + b }'],
  ['1 === 1', '1 == 1'],
  ["'===' !== 'a'", "'===' != 'a'"],
  ['i = 0; i++;', 'i = 0; i += 1;'],
  ['i = 0; i--', 'i = 0; i -= 1'],
  ['nil ?? 1', 'nil || 1'],
  ['true and false', 'true && false'],
  ['t = nil; t?.a', 't = nil; t..a'],
  ['new User()', 'User{}'],
  ['# note\n1', '// note\n1'],
  ["{'a': 1}", '{a: 1}'],
  ['if true { 1 }', 'if (true) { 1 }'],
  ['for (const x of [1]) x', 'for (x in [1]) x'],
  ['for (let i = 1; i <= 3; i++) i', 'for (i in range(1, 3 + 1)) i'],
  ['for (x in [1]) { break }', 'for (x in [1]) { break; }'],
  ['[|| 1][0]()', '[|| 1][0].call()'],
  ['7.bit_count()', '(7).bit_count()'],
  ['[1].length', '[1].len()'],
  ["s = 'a'; s.toUpperCase()", "s = 'a'; s.upper()"],
  ['len([1])', '[1].len()'],
  ['console.log(1)', 'log(1)'],
  ["'don\\'t'", "'don''t'"],
  ['[‘a’, “b”, "‘kept’"]', `['a', "b", "‘kept’"]`],
  ["'a’", "'a'"],
  ["1\u00a0+\u00a02 + '\u00a0'.len()", "1 + 2 + '\u00a0'.len()"],
  ["set_type('Pet', {a: 'string'})", "set_type('Pet', {a: 'str'})"],
  ["set_type('Pet', {a: '[Usr]?'})", "set_type('Pet', {a: '[User]?'})"],
  ["set_type('Pet', {a: 'int[]'})", "set_type('Pet', {a: '[int]'})"],
  ["set_type('Pet', {a: '{int}'})", "set_type('Pet', {a: '[int]'})"],
];

const FOUND_BY_RUNNING = [
  ['x = 1; .x', 'x = 1; x'],
  [".find_user('Ada')", "find_user('Ada')"],
  ['.usres', '.users'],
  ['.users[0].nmae', '.users[0].name'],
  [".users[0].gret('Hi')", ".users[0].greet('Hi')"],
  ['.users.length', '.users.len()'],
  ['.config.length', '.config.len()'],
  ['.users.forEach(|u| u)', '.users.each(|u| u)'],
  ['.users[0].friend.name', '.users[0].friend..name'],
  ['Color{GREN}', 'Color{GREEN}'],
  ['Colour{RED}', 'Color{RED}'],
  ["new('Usr')", "new('User')"],
  ['count_visit()', 'wse();\ncount_visit()'],
  ['list = .users; list.push(User{})', 'wse();\nlist = .users; list.push(User{})'],
  ['n = 1; future(|| n)', 'n = 1; future(|n| n)'],
  ['n = 1; future(nil).then(|| n)', 'n = 1; future(nil, n).then(|_, n| n)'],
  ['.config;', 'return .config, 2;'],
  ['return root(), 2', 'return root(), 3'],
  ["'a\\nb'", "'a\nb'"],
];

describe('a run', () => {
  test.each([...FOUND_WHILE_TYPING, ...FOUND_BY_RUNNING])(
    'of %j leads to code that works',
    async (text, fixed) => {
      const [note] = await advise(text);
      expect(applyEdits(text, note.fixes[0].edits)).toBe(fixed);
      await withEngine(SHOP, async (client) => renderWire(await client.query('//stuff', fixed)));
    },
  );

  test.each([
    ['make = |n| || n; make(1).call()', 'captures nothing'],
    ['yesterday', 'lasts for one run'],
    ['while (true) { 1 }', 'no `while`'],
    ['.users.each(|u| .users.push(u))', 'locked'],
  ])('of %j is explained', async (text, words) => {
    expect((await advise(text))[0].text).toContain(words);
  });

  test.each(['raise()', 'return .config, 5', '[{}]', 'types_info()', "regex('a\\nb')"])(
    'of %j needs no advice',
    async (text) => expect(await advise(text)).toEqual([]),
  );

  test.each([
    ["new_user('x')", '//stuff', '@thingsdb'],
    ['node_info()', '//stuff', '@node'],
    ['.x', '@thingsdb', '//stuff'],
    ['types_info()', '@node', '//stuff'],
  ])('of %j in %s offers %s, as typing does', async (text, scope, target) => {
    expect((await advise(text, { scope }))[0].fixes[0].scope).toBe(target);
    expect((await problemsOf(text, scope))[0].note?.fixes[0].scope).toBe(target);
  });

  test.each(['users.len()', 'rnage(3)', 'let x = 1', 'count_visit()'])(
    'of %j gets the same advice from a node that sends no tags',
    async (text) => expect(await advise(text, { tagged: false })).toEqual(await advise(text)),
  );
});

test.each(FOUND_WHILE_TYPING)('typing %j offers its fix', async (text, fixed) => {
  const [problem] = await problemsOf(text);
  expect(applyEdits(text, problem.note!.fixes[0].edits)).toBe(fixed);
});

test('an error in stored code comes with that code, and the place in it', () =>
  withEngine(
    "x = 1; new_procedure('half', |n| n / 0); set_type('T', {go: |this| half(1)});",
    async (client) => {
      const { body } = await client.query('//stuff', 'T{}.go()').catch((error) => error);
      expect(body.closure).toEqual({ code: '|n| n / 0', range: { start: 4, end: 9 } });
    },
  ));
