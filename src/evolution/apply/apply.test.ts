import { describe, expect, test } from 'vitest';
import { connectLocally, Engine } from '../../engine/index.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { applyRandomPair } from '../../testing/apply-designs.ts';
import { readFullSchema } from '../model/full-schema.ts';
import { rehearse } from '../rehearsal/rehearse.ts';
import { leftoverPath, pathsIn } from '../wanted/claims.ts';
import { readDraft } from '../wanted/draft.ts';
import { readDefinitions } from '../wanted/read-definitions.ts';
import { propose } from './propose.ts';
import { needsDecision } from './stakes.ts';

const SCOPE = '//stuff';

/** The file runs, other code does, and then the edited file is applied with every proposal. */
async function apply(file, elsewhere, edited, ...moreHistory) {
  async function open() {
    const client = connectLocally(new Engine());
    await client.query(SCOPE, `${file} ${elsewhere} nil;`);
    return client;
  }
  const client = await open();
  const history = [pathsIn((await readDefinitions([file])).schema), ...moreHistory];
  async function plan() {
    const stored = await readFullSchema(client, SCOPE);
    const draft = await readDraft({
      files: [{ text: edited, history, firstText: '' }],
      otherTexts: [],
      stored,
    });
    if (draft.error) throw new Error(draft.error.error_msg);
    return { stored, ...(await propose(client, SCOPE, { stored, ...draft })) };
  }
  const first = await plan();
  const script = first.plan.script.text();
  const rehearsal = await rehearse(open, SCOPE, script);
  await client.query(SCOPE, script);
  expect((await plan()).plan.script.text()).toBe('');
  return {
    script,
    asks: needsDecision(first.stored, first.plan, first.stakes, rehearsal),
    broken: rehearsal.broken,
    ask: async (code) => toPlain(await client.query(SCOPE, `return ${code}, 3, NO_IDS;`)),
  };
}

const type = (fields) => `set_type('T', {${fields}});`;

describe('it asks only when values would be lost or do not fit', () => {
  test.each([
    ['a field is added', "a: 'int', b: 'str', c: 'bool'", false],
    ['fields change places', "b: 'str', a: 'int'", false],
    ['a definition widens', "a: 'number?', b: 'str'", false],
    ['a definition narrows, and all fits', "a: 'int<0:9>', b: 'str'", false],
    ['a field without values goes', "a: 'int'", false],
    ['a value does not fit', "a: 'int<0:3>', b: 'str'", true],
    ['a field with values goes', "b: 'str'", true],
    ['a field with values is renamed', "z: 'int', b: 'str'", true],
  ])('%s', async (_, fields, asks) => {
    expect(await apply(type("a: 'int', b: 'str'"), '.t = T{a: 5};', type(fields))).toMatchObject({
      asks,
    });
  });
});

test.each([
  ['int', '7', 'str', '7'],
  ['str', "'12'", 'int', 12],
  ['float', '2.6', 'uint', 3],
  ['int', '-4', 'float<0:1>', 0],
  ['int?', 'nil', 'float', 0],
  ['str?', 'nil', 'str', ''],
  ['str', "'abcdef'", 'str<:3>', 'abc'],
  ['str', "'a'", '[str]', ['a']],
  ['[str]', "['a', 'b']", 'str', 'a, b'],
  ['[int?]', '[1, nil]', '[str]', ['1']],
  ['[int]', '[4, 5]', 'int', 4],
  ['str', "'m'", 'Size', 2],
  ['int', '2', 'Size', 2],
  ['Size', 'Size{M}', 'str', 'M'],
  ['str', "'red'", 'Color', '#f00'],
  ['str', "'#f00'", 'Color', '#f00'],
  ['Color', 'Color{RED}', 'str', '#f00'],
  ['thing', '{n: 3}', 'U', { n: 3 }],
  ['U?', 'U{n: 3}', '{U}', [{ n: 3 }]],
  ['[V]', '[V{n: 3}]', '{U}', [{ n: 3 }]],
  ['U?', 'nil', 'U', { n: 0 }],
  ['[U]', '[U{n: 3}]', 'U?', { n: 3 }],
  ['str', "'2020-01-02T00:00:00Z'", 'datetime', '2020-01-02T00:00:00Z'],
])('%s with %s is converted to %s', async (from, value, to, expected) => {
  const rest =
    "set_enum('Size', {S: 1, M: 2}); set_enum('Color', {BLUE: '#00f', RED: '#f00'}); set_type('U', {n: 'int'}); set_type('V', {n: 'int', m: 'int'});";
  const { ask, broken } = await apply(
    rest + type(`v: '${from}'`),
    `.t = T{v: ${value}};`,
    rest + type(`v: '${to}'`),
  );
  expect([await ask('.t.v'), broken]).toEqual([expected, 0]);
});

test('renames are found, all at once, and what other code made follows them', async () => {
  const { ask, script } = await apply(
    `set_enum('State', {NEW: 'new', PAID: 'paid'});
     set_type('User', {first: 'str', last: 'str', age: 'int', state: 'State'});`,
    `set_type('Log', {by: 'User?', was: 'State{PAID}'});
     .log = Log{by: User{first: 'Ada', last: 'King', age: 36, state: State{PAID}}};`,
    `set_type('Person', {surname: 'str', first_name: 'str', age: 'int', state: 'Status'});
     set_enum('Status', {NEW: 'new', SETTLED: 'settled'});`,
  );
  expect(await ask('[type(.log.by), .log]')).toEqual([
    'Person',
    { was: 'settled', by: { first_name: 'Ada', surname: 'King', age: 36, state: 'settled' } },
  ]);
  expect(script).not.toMatch(/del/);
});

test('a rename is still one after a failed Run has made the new names', async () => {
  const file = (item, name) =>
    `set_enum('${item}', {A: 1, B: 2}); set_type('${name}', {e: '${item}', n: 'int'});`;
  const { ask, broken } = await apply(
    `${file('E', 'Old')} ${type("it: 'Old?'")}`,
    `.t = T{it: Old{e: E{B}, n: 5}}; ${file('F', 'New')}`,
    `${file('F', 'New')} ${type("it: 'New?'")}`,
    ['F', 'New'].flatMap((name) => [name, leftoverPath(name)]),
  );
  expect([
    await ask('[type(.t.it), .t.it.e == F{B}, .t.it.n, types_info().len()]'),
    broken,
  ]).toEqual([['New', true, 5, 2], 0]);
});

test('what the file never defined stays, and what it no longer defines goes', async () => {
  const { ask, asks } = await apply(
    `${type("a: 'int'")} set_type('Gone', {x: 'int'}); set_type('Needed', {y: 'int'}); new_procedure('mine', || 1);`,
    `mod_type('T', 'add', 'extra', 'int'); set_type('Other', {needs: 'Needed?', ts: '{T}'}); new_procedure('theirs', || 2);`,
    `${type("a: 'int', other: 'Other?'")} mod_type('T', 'rel', 'other', 'ts');`,
  );
  const names = (list) => ask(`${list}_info().map(|info| info.load().name)`);
  expect([await names('types'), await names('procedures')]).toEqual([
    ['Needed', 'Other', 'T'],
    ['theirs'],
  ]);
  expect(await ask("[T{}.keys(), type_info('T').load().relations.keys()]")).toEqual([
    ['a', 'extra', 'other'],
    ['other'],
  ]);
  expect(asks).toBe(true);
});

test('an enum gets another kind of values, and a held member an heir', async () => {
  const file = (members) =>
    `set_enum('E', {${members}}); ${type("one: 'E', all: '[E]', by: 'thing<E>'")}`;
  const data = '.t = T{one: E{B}, all: [E{B}, E{C}], by: {k: E{B}}};';
  const heir = await apply(file('A: 1, B: 2, C: 3'), data, file('A: 1, C: 3'));
  expect([await heir.ask('.t'), heir.asks]).toEqual([{ one: 1, all: [1, 3], by: { k: 1 } }, true]);
  const texts = await apply(file('A: 1, B: 2, C: 3'), data, file("A: 'a', B: 'b', C: 'c'"));
  expect(await texts.ask('.t')).toEqual({ one: 'b', all: ['b', 'c'], by: { k: 'b' } });
});

test('an added field gives each thing a value of its own, or the one that the file asks for', async () => {
  const { ask } = await apply(
    type("a: 'int'"),
    '.all = [T{a: 1}, T{a: 2}];',
    `${type("a: 'int', u: 'U'")} new_type('U'); mod_type('T', 'add', 'twice', 'int', |t| t.a * 2);`,
  );
  expect(await ask('[.all[0].u == .all[1].u, .all.map(|t| t.twice)]')).toEqual([false, [2, 4]]);
});

test('random pairs of schemas: each arrives, keeps its values, and has nothing left to apply', async () => {
  let [state, checked] = [1, 0];
  const random = () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
  for (let pair = 0; pair < 60; pair++) {
    checked += (await applyRandomPair(connectLocally(new Engine()), random)).checked;
  }
  expect(checked).toBeGreaterThan(1000);
});
