import { beforeAll, describe, expect, test } from 'vitest';
import { SHOP, validQueries, withEngine } from '../../testing/editor.ts';
import type { Environment } from '../inference/environment.ts';
import { loadEnvironment } from '../inference/load-environment.ts';
import { complete } from './complete.ts';
import { hover, signatureHelp } from './hover.ts';

const environments: Record<string, Environment> = {};
beforeAll(() =>
  withEngine(SHOP, async (client) => {
    for (const scope of ['//stuff', '@thingsdb', '@node'])
      environments[scope] = await loadEnvironment(client, scope);
  }),
);

/** `§` is the cursor. */
function at(marked: string, scope = '//stuff') {
  const variables = { order: { lines: ['a'] } };
  const code = { text: marked.replace('§', ''), environment: environments[scope], variables };
  return [code, marked.indexOf('§')] as const;
}

const labels = (marked: string, scope?: string) =>
  complete(...at(marked, scope))?.options.map((option) => option.label) ?? [];

describe('after a dot', () => {
  test.each([
    '.users.first().§',
    '.users.first().na§',
    '.users.first()..§',
    '.users[0].friend.§',
    '.users.map(|u| u.§',
    '.users.map(|u| u.§)',
    '.users.map(|u| u.§);\nnext = 1;',
    '.users.filter(|u| u.age > 1).sort(|a, b| b.§)',
    '.users.reduce(|sum, u| sum + u.§, 0)',
    '.users.map(|u| u.friend).last().§',
    '.users.each(|u| {\n  u.§\n  log(1);\n})',
    '.users.each(|u| {\n  if (u.§) {}\n})',
    '.users\n  .first()\n  .§',
    '.team.find(|u| u.§)',
    'for (u in .users) { u.§ }',
    'for (u in .users[1:]) log(`{u.§}`)',
    'u = User{}; u.§',
    'broken = [1 2; u = User(4);\nu.§\nafter = 1;',
    "find_user('Ada').§",
    "new('User').§",
    "type_all('User').map(|u| u.§)",
    '.more = []; .more.push(User{}); .more[0].§',
    '.by_name = {a: User{}}; .by_name.values().first().§',
    "new_procedure('pick', || { 'Picks one.'; return .users.first(); }); pick().§",
    '.users.map(|u| { u.friend; }).first().§',
    'pick = || .users.first(); pick().§',
    "mod_type('User', 'add', 'shout', |this| this.§)",
    '(.users.first() || nil).§',
  ])('%j is a User', (marked) => {
    const found = labels(marked);
    expect(found).toEqual(expect.arrayContaining(['name', 'age', 'greet', 'wrap']));
    expect(found).not.toContain('push');
    expect(found).not.toContain('upper');
  });

  test.each([
    ['.§', 'users', 'push'],
    ['x = 1;\n.§', 'keys', 'upper'],
    ['.users.§', 'push', 'name'],
    ['.team.§', 'add', 'push'],
    ['.users.first().name.§', 'upper', 'push'],
    ['.users.first().tags.map(|t| t.§)', 'upper', 'push'],
    ['.users.first().color.§', 'loud', 'upper'],
    [".users.first().greet('Hi').§", 'upper', 'name'],
    ['.config.§', 'title', 'users'],
    ['.config.limits.§', 'daily', 'title'],
    ['.config.opened.§', 'move', 'len'],
    ['.config.map(|key| key.§)', 'upper', 'title'],
    ["'a,b'.split(',').first().§", 'upper', 'push'],
    ['order.lines[0].§', 'upper', 'push'],
    ["set_type('Pet', {kind: 'str', go: |this| this.§})", 'kind', 'name'],
    ["set_type('Pet', {owner: 'User'}); Pet{}.owner.§", 'age', 'owner'],
    ["mod_type('User', 'ren', 'age', 'years'); User{}.§", 'years', 'age'],
    ['.fresh = 1; .§', 'fresh', 'name'],
    ['.§; .later = 1;', 'users', 'later'],
    ["u = 'a'; .users.map(|u| 1); u.§", 'upper', 'age'],
  ])('%j offers %s and not %s', (marked, wanted, unwanted) => {
    expect(labels(marked)).toContain(wanted);
    expect(labels(marked)).not.toContain(unwanted);
  });

  test.each(['mystery.§', '1.§', '// .§', "'.§'", '`.§`', '/a.§/', '.users.map(|u§'])(
    '%j offers nothing',
    (marked) => expect(labels(marked)).toEqual([]),
  );
});

test.each([
  ['User{§}', 'name age color friend tags'],
  ['User{§', 'name age color friend tags'],
  ['User{na§}', 'name age color friend tags'],
  ["User{name: 'a', §}", 'age color friend tags'],
  ["User{\n  name: 'a',\n  ag§\n}", 'age color friend tags'],
  ['Color{§}', 'RED GREEN'],
  ['User{color: Color{G§}}', 'RED GREEN'],
  ["set_enum('Size', {S: 1}); Size{§}", 'S'],
  ["mod_type('§')", 'User'],
  ["mod_type('User', '§')", 'add mod del ren rel all wpo hid idx'],
  ["mod_type('User', 'a§", 'add mod del ren rel all wpo hid idx'],
  ["mod_enum('Color', 'del', '§')", 'RED GREEN loud'],
  ["run('§')", 'count_visit find_user'],
  [".config.limits['§']", 'daily'],
  [".config.limits.get('§')", 'daily'],
])('%j offers exactly %s', (marked, expected) => {
  expect(labels(marked).sort()).toEqual(expected.split(' ').sort());
});

test.each([
  "set_type('Pet', {a: '§'})",
  "set_type('Pet', {a: '[U§]'})",
  "mod_type('User', 'add', 'pet', '§')",
  "x.wrap(&{a: '§'})",
])('%j offers definitions', (marked) => {
  expect(labels(marked)).toEqual(expect.arrayContaining(['str', 'uint', 'User', 'Color']));
});

test('a bare name offers what is in reach', () => {
  const found = labels(
    "new_module('mail', 'mail.js'); a = 1; f = |gone| 1; [1].map(|b| x§); z = 1",
  );
  const wanted = ['a', 'f', 'b', 'order', 'find_user', 'User', 'Color', 'mail', 'range', 'NO_IDS'];
  expect(found).toEqual(expect.arrayContaining(wanted));
  expect(found.filter((label) => ['gone', 'z'].includes(label))).toEqual([]);
  expect(labels('[1].map(|b| §)')).toContain('b');
  expect(labels('User{name: §}')).toContain('find_user');
});

test('unasked, a brace opens the list only after a type or enum', () => {
  expect(complete(...at('if (a) 1 else{§}'), false)).toBeNull();
  expect(complete(...at('Color{§}'), false)?.options).toHaveLength(2);
});

test('only what the scope allows is offered', () => {
  const some = ['set_type', 'new_user', 'node_info', 'range'];
  const offered = (scope: string) => some.filter((name) => labels('§', scope).includes(name));
  expect(offered('//stuff')).toEqual(['set_type', 'range']);
  expect(offered('@thingsdb')).toEqual(['new_user', 'range']);
  expect(offered('@node')).toEqual(['node_info', 'range']);
  expect(labels('.§', '@thingsdb')).toEqual([]);
});

test.each([
  ['ra§nge(3)', { title: 'range', reference: 'range' }],
  ['.users.pu§sh(1)', { title: 'push', reference: 'list.push' }],
  ["find_§user('a')", { title: 'procedure find_user', params: ['name'], doc: 'Looks a user up.' }],
  ['.users[0].gr§eet()', { params: ['greeting'], doc: 'Says hello.' }],
  ['f = |a| {"Mine."; a}; §f(1)', { title: 'closure f', doc: 'Mine.' }],
  ['.config.tw§ice(1)', { params: ['n'] }],
  ['.us§ers', { title: 'users: [User]' }],
  ['fi§rst = .users[0]', { title: 'first: User' }],
  ['.users[0].fri§end', { title: "User.friend: 'User?'" }],
  ['User{a§ge: 1}', { title: "User.age: 'int'" }],
  ['Co§lor{RED}', { title: 'enum Color {\n    RED: 1,\n    GREEN: 2,\n}' }],
  ['Color{R§ED}', { title: 'Color{RED}: 1' }],
])('hovering %j', (marked, expected) => {
  expect(hover(...at(marked))?.description).toMatchObject(expected);
});

test.each([
  ['range(§', 'range', 0],
  ['range(1, §)', 'range', 1],
  ['range(1, str(§))', 'str', 0],
  ['range(1, str(2)§)', 'range', 1],
  ['range([1, 2].len()§)', 'range', 0],
  ['.users.push(1, 2, 3, §)', 'push', 1],
  ['range(1)§', undefined, undefined],
  ['.users.each(|u| { §1 })', undefined, undefined],
])('the signature at %j', (marked, title, active) => {
  const help = signatureHelp(...at(marked));
  expect([help?.description.title, help?.active]).toEqual([title, active]);
});

test('any half of a conformance case can be asked about, and leaves the environment alone', () => {
  const environment = environments['//stuff'];
  const before = structuredClone(environment);
  validQueries().forEach((query, index) => {
    const offset = (index * 7919) % (query.length + 1);
    const code = { text: index % 2 ? query.slice(0, offset) : query, environment };
    expect(complete(code, offset)?.from ?? 0).toBeLessThanOrEqual(offset);
    hover(code, offset);
    signatureHelp(code, offset);
  });
  expect(environment).toEqual(before);
});

test.each(['[', 'f(', '|a| ', '1 + ', 'a.b('])('very deep %j overflows no stack', (open) => {
  expect(() => labels(`${open.repeat(5000)}.§`)).not.toThrow();
});
