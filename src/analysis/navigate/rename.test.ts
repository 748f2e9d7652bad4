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
