import { describe, expect, test } from 'vitest';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { readCaseFiles } from '../../testing/case-files.ts';
import { askForAnswer } from '../../testing/cases.ts';
import { applyEdits, SHOP, withEngine } from '../../testing/editor.ts';
import { emptyEnvironment } from '../inference/environment.ts';
import { loadEnvironment } from '../inference/load-environment.ts';
import { diagnose } from './diagnose.ts';
import { explainError } from './explain-error.ts';
import { explainResult } from './explain-result.ts';

/** Runs code on the shop, and gives the advice for its error or its value. */
function advise(text: string, { scope = '//stuff', tagged = true } = {}) {
  return withEngine(SHOP, async (client) => {
    try {
      return explainResult(await client.query(scope, text), text);
    } catch (error) {
      if (!(error instanceof ThingsDBError)) throw error;
      const { error_code, error_msg } = error.body;
      const body = tagged ? error.body : { error_code, error_msg };
      return explainError(body, text, await loadEnvironment(client, scope));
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
  ["'===' !== 1", "'===' != 1"],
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
      expect(applyEdits(text, note.fixes[0])).toBe(fixed);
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

  test.each(['1 / 0', 'return .config, 5', '[{}]', 'types_info()', 'select all', "regex('a\\nb')"])(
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

describe('typing', () => {
  test.each(FOUND_WHILE_TYPING)('%j offers its fix', async (text, fixed) => {
    const [problem] = await problemsOf(text);
    expect(applyEdits(text, problem.note!.fixes[0])).toBe(fixed);
  });

  test.each([
    ['range()', '`range` takes at least 1 argument, and got 0'],
    ['now(1)', '`now` takes 0 arguments, and got 1'],
    ["'a'.ends_with()", '`ends_with` takes 1 argument, and got 0'],
    ['.users.map(|u| nope(u))', 'there is no function `nope`'],
    ["mod_type('User', 'add', 'a', '[[int]]')", 'a list or set cannot be asked of each item'],
    [
      "set_type('Pet', {a: 'uint<1:2>'})",
      'only int, float, str, utf8, bool, email, url, tel and thing take `<...>`',
    ],
    ["set_type('Pet', {a: '[int'})", 'the closing `]` is missing'],
    ["set_type('Pet', {a: 'int<5:1>'})", 'the maximum is below the minimum of 5'],
  ])('%j is flagged', async (text, message) => {
    expect((await problemsOf(text)).map((problem) => problem.message)).toEqual([message]);
  });

  test.each([
    'later = || helper(1)',
    'new_procedure(`p{1}`, || 1); p1()',
    "s = 'a'; s = {len2: || 1}; s.len2()",
    'an_argument + 1',
    'try(range())',
    '.config\n    .title = 1',
  ])('%j is left alone', async (text) => expect(await problemsOf(text)).toEqual([]));

  test('a definition is flagged only when the engine refuses it', () =>
    withEngine(SHOP, async (client) => {
      const environment = await loadEnvironment(client, '//stuff');
      const cores = 'str int uint bool utf8 email thing any enum # /a]/ User Color Color{RED} nope';
      const forms =
        '_ _? &_ ?_ -^_? [_] [_?]? {_} {_?} thing<_> thing<_?> _<1:2> [_<1:2>] _<true> [[_]] [_';
      let flagged = 0;
      for (const [index, form] of forms.split(' ').entries()) {
        for (const [number, core] of cores.split(' ').entries()) {
          const code = `set_type('T${index}_${number}', {a: '${form.replace('_', core)}'}, WPO)`;
          if (!diagnose({ text: code, environment }).length) continue;
          flagged++;
          const { answer } = await askForAnswer(client, { scope: '//stuff', code });
          expect(answer, code).toMatch(/^! /);
        }
      }
      expect(flagged).toBeGreaterThan(50);
    }));

  test('no name is unknown before the scope is read', () => {
    expect(
      diagnose({ text: 'find_user(Usr{})', environment: emptyEnvironment('//stuff') }),
    ).toEqual([]);
  });
});

// Some cases make a mistake on purpose, in code that is skipped or only looked at.
const DEAD_CODE = /\bfalse && |^str\(\||\.with_side_effects$/;

test('no conformance query that succeeds is flagged', async () => {
  const flagged: string[] = [];
  for (const { steps } of readCaseFiles().flatMap((file) => file.cases)) {
    await withEngine('', async (client) => {
      for (const step of steps) {
        const { code: text, scope } = step;
        // Most queries need no look at the scope: they are clean even when nothing exists in it.
        const isSuspect = () =>
          diagnose({ text, environment: { ...emptyEnvironment(scope), loaded: true } }).length;
        if (step.answer.startsWith('=') && isSuspect()) {
          const problems = diagnose({ text, environment: await loadEnvironment(client, scope) });
          if (problems.length) flagged.push(text);
        }
        await askForAnswer(client, step);
      }
    });
  }
  expect(flagged.filter((text) => !DEAD_CODE.test(text))).toEqual([]);
});
