import { expect, test } from 'vitest';
import { SHOP, withEngine } from '../../testing/editor.ts';
import { emptyEnvironment } from '../inference/environment.ts';
import { loadEnvironment } from '../inference/load-environment.ts';
import { withFiles } from '../inference/parameters.ts';
import { referentAt, renameIn, renameProblem, renameScript } from './rename.ts';
import { brokenCode } from './stored-code.ts';

/** `§` is the cursor. */
function at(marked: string, others = [SHOP]) {
  const text = marked.replace('§', '');
  const code = { text, environment: withFiles(emptyEnvironment('//stuff'), [...others, text]) };
  return { code, referent: referentAt(code, marked.indexOf('§'))! };
}

test.each([
  ['§a = 1; [a, |a| a, {a:}, .a]', 'Z = 1; [Z, |a| a, {a: Z}, .a]'],
  ['a = 1; [1].each(|§b| a += b); b = 2', 'a = 1; [1].each(|Z| a += Z); b = 2'],
  [
    "name = 'a'; User{name:}.§name; {name: 1}.name; .users[0]['name']",
    "name = 'a'; User{Z: name}.Z; {name: 1}.name; .users[0]['Z']",
  ],
  [
    "§User{}; set_type('T', {a: '[User]?'}); type_all('User'); 'User'",
    "Z{}; set_type('T', {a: '[Z]?'}); type_all('Z'); 'User'",
  ],
  ["Color{§RED}; set_type('T', {a: 'Color{RED}'})", "Color{Z}; set_type('T', {a: 'Color{Z}'})"],
  ["§find_user('a'); run('find_user')", "Z('a'); run('Z')"],
  ["new_procedure('f', |u| u.age); f(User{§age: 1})", "new_procedure('f', |u| u.Z); f(User{Z: 1})"],
  [
    "§User{}; [type(1) == 'User', type_assert(1, 'User'), {}.restrict('User'), 1 == 'User']",
    "Z{}; [type(1) == 'Z', type_assert(1, 'Z'), {}.restrict('Z'), 1 == 'User']",
  ],
  ['§a = 1; future(|a| a); future(|a| a, [2])', 'Z = 1; future(|Z| Z); future(|a| a, [2])'],
  [
    "set_type('T', {f: |t, u| u.age}); T{}.f(User{§age: 1})",
    "set_type('T', {f: |t, u| u.Z}); T{}.f(User{Z: 1})",
  ],
  [
    "set_type('V', {age: 'int', old: |u| u.age}, WPO); .users.map_wrap('V'); User{}.§age",
    "set_type('V', {Z: 'int', old: |u| u.Z}, WPO); .users.map_wrap('V'); User{}.Z",
  ],
  [
    "User{}.wrap(&{§age: 'int', friend: {age: 'int', old: |u| u.age}}); {age: 1}.wrap(&{age: 'int'})",
    "User{}.wrap(&{Z: 'int', friend: {Z: 'int', old: |u| u.Z}}); {age: 1}.wrap(&{age: 'int'})",
  ],
  [
    'f = || { .l[0].age; .l.push(User{§age: 1}); }; .l = []',
    'f = || { .l[0].Z; .l.push(User{Z: 1}); }; .l = []',
  ],
  ['.§visits += 1; .config.visits', '.Z += 1; .config.visits'],
])('renaming in %j', (marked, expected) => {
  const { code, referent } = at(marked);
  expect(renameIn(code, referent, 'Z')).toBe(expected);
});

test.each([
  ['§a = 1; b = 2', 'b'],
  ['User{}.§age', 'name'],
  ['§User{}', 'Color'],
  ['§User{}', 'range'],
  ['§a = 1', '1x'],
])('%j cannot become %s', (marked, to) => {
  const { code, referent } = at(marked);
  expect(renameProblem(code, referent, to)).toBeDefined();
});

test.each(['User{}.§name', '§User{}', '.§users', 'User{}.§greet', '§find_user'])(
  'after a rename of %j, stored code still works',
  (marked) =>
    withEngine(
      `${SHOP}; new_procedure('hi', || { User{}; find_user('Ada').greet('Hi'); });`,
      async (client) => {
        const before = await loadEnvironment(client, '//stuff');
        await client.query('//stuff', renameScript(at(marked).referent, 'Z', before, []));
        expect(await client.query('//stuff', 'hi()')).toBe('Hi Ada');
        expect(brokenCode(before, await loadEnvironment(client, '//stuff'))).toEqual([]);
      },
    ),
);

test('a view follows the rename of a field, and is named when it is left behind', () =>
  withEngine(
    `${SHOP}; set_type('Card', {age: 'int', next: |u| u.age + 1}, WPO | HID);`,
    async (client) => {
      const show = ".users[0].wrap('Card')";
      const before = await loadEnvironment(client, '//stuff');
      await client.query('//stuff', renameScript(at('User{}.§age').referent, 'Z', before, [show]));
      const renamed = await loadEnvironment(client, '//stuff');
      expect(await client.query('//stuff', show)).toEqual(
        new Map(Object.entries({ Z: 0, next: 1 })),
      );
      expect(brokenCode(before, renamed)).toEqual([]);
      await client.query('//stuff', "mod_type('User', 'del', 'Z')");
      const broken = brokenCode(renamed, await loadEnvironment(client, '//stuff'));
      expect(broken.map(({ path }) => path)).toEqual(['Card.Z', 'Card.next']);
    },
  ));

test.each([
  ["mod_type('User', 'ren', 'name', 'title')", ['find_user', 'label', 'User.greet']],
  ["mod_type('User', 'del', 'age')", []],
  ["mod_enum('Color', 'del', 'GREEN')", ['green']],
  ["del_procedure('find_user')", ['green']],
])('%j breaks %j', (change, paths) =>
  withEngine(
    `${SHOP}; new_procedure('label', |any| any.name); new_procedure('green', || [Color{GREEN}, find_user('a')]);`,
    async (client) => {
      const before = await loadEnvironment(client, '//stuff');
      await client.query('//stuff', change);
      expect(
        brokenCode(before, await loadEnvironment(client, '//stuff')).map(({ path }) => path),
      ).toEqual(paths);
    },
  ),
);
