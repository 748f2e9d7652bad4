import { describe, expect, test } from 'vitest';
import { askForAnswer } from '../../testing/cases.ts';
import { SHOP, withEngine } from '../../testing/editor.ts';
import { emptyEnvironment } from '../inference/environment.ts';
import { loadEnvironment } from '../inference/load-environment.ts';
import { diagnose } from './diagnose.ts';

const problemsOf = (text: string, scope = '//stuff') =>
  withEngine(SHOP, async (client) =>
    diagnose({ text, environment: await loadEnvironment(client, scope) }),
  );

test.each([
  ['User{name: 5}', 'error 5'],
  ["User{nmae: 'a'}", 'warning nmae'],
  ["new('User', {age: 'old'})", "error 'old'"],
  ['Color{PAYED}', 'error PAYED'],
  ['User{}.friend.frend', 'error frend'],
  ['.users[0].titel', 'warning titel'],
  ['.config.titel', 'warning titel'],
  ['User{}.tags.push(1)', 'error 1'],
  ['User{}.tags.map(|tag| tag.push(1))', 'error push'],
  ['User{}.name.upper(1)', 'error upper'],
  ["User{}.greet('Hi', 1)", 'warning greet'],
  ['User{}.greet()', 'warning greet'],
  ['age = 1.5; User{age:}', 'error age'],
  ["mod_type('User', 'add', 'loud', |this| this.nmae)", 'warning nmae'],
  ["mod_type('User', 'ren', 'age', 'years'); User{}.age", 'error age'],
  ["new_procedure('make', |age| User{age:}); make('old')", "warning 'old'"],
  ["new_procedure('go', || find_usr('a'))", 'warning find_usr'],
  ["type_all('Usr')", "error 'Usr'"],
  ["set_type('T', {n: 'int<1:5>'}); T{n: 9}", 'error 9'],
  ["User{}.color == 'RED'", "warning User{}.color == 'RED'"],
  [".users.filter(|u| u.name = 'Ada')", 'warning ='],
])('%j gives the %s', async (text, expected) => {
  const found = (await problemsOf(text)).map(
    ({ severity, range }) => `${severity} ${text.slice(range.start, range.end)}`,
  );
  expect(found).toEqual([expected]);
});

test.each([
  "x = 1; if (rand() > 0.5) x = 'a'; x.upper()",
  'best = nil; for (u in .users) { if (best) best.age; best = u; }',
  "total = 0; .users.each(|u| total += 0.5); set_type('T', {f: 'float'}); T{f: total}",
  "set_type('T', {go: |this| this.later}); mod_type('T', 'add', 'later', 'int')",
  "mod_type('User', 'mod', 'age', 'str', |u| str(u.age * 2))",
  "set_type('View', {go: |this| this.anything}, WPO)",
  'u = User{}; u.to_thing(); u.other = 1',
  "l = [1]; l.push('a'); l.last().upper()",
  ".visits = 'many'; .visits.upper()",
  'if (found = .users.find(|u| u.age)) found.name',
  "new_procedure('opt', |a, b| b || a); opt(1)",
  '.users[0].friend..name',
])('%j is not accused', async (text) => expect(await problemsOf(text)).toEqual([]));

test('knows what a module exposes', () => {
  const modules = [
    { name: 'mail', functions: [{ name: 'send' }] },
    { name: 'other', functions: null },
  ];
  const environment = { ...emptyEnvironment('//stuff'), loaded: true, modules };
  const problems = diagnose({ text: 'mail.send(1, 2); other.any(); mail.sned()', environment });
  expect(problems.map(({ note }) => note?.text)).toEqual(['Did you mean `send`?']);
});

describe('typing', () => {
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
