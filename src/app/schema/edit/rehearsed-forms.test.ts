import { expect, test } from 'vitest';
import { Engine, connectLocally } from '../../../engine/index.ts';
import { rehearse } from '../../../evolution/rehearsal/rehearse.ts';
import { named } from '../../../language/schema.ts';
import { readSchema } from '../../../protocol/read-schema.ts';
import { draftOf, initialValues } from './form.ts';
import * as enums from './enum-forms.ts';
import * as types from './type-forms.ts';

const SETUP = `
  set_enum('Role', {GUEST: 0, ADMIN: 1});
  new_type('Person');
  set_type('Team', {key: '#', members: '{Person}'});
  set_type('Person', {age: 'int', role: 'Role', team: 'Team?'});
  .people = [Person{age: 30, role: Role{ADMIN}}, Person{age: -1}, Person{age: 200}];
  .teams = [Team{members: set(.people[0])}, Team{members: set(.people[0], .people[1])}];
  nil;`;

async function openCopy() {
  const client = connectLocally(new Engine());
  await client.query('//stuff', SETUP);
  return client;
}

const schema = await readSchema(await openCopy(), '//stuff');
const [person, team, role] = [...schema.types, ...schema.enums];
const field = (name) => named(person.fields, name);
const codeOf = (edit, values = {}) => draftOf(edit, { ...initialValues(edit), ...values }).code;

async function rehearsed(code) {
  const { findings, error, ...rest } = await rehearse(openCopy, '//stuff', code);
  const lines = findings.map(({ severity, count, type, summary, examples }) => {
    const texts = examples.map(({ id, text }) => `#${id} ${text}`).join(', ');
    return `${severity} ${count} ${type}: ${summary}: ${texts}`;
  });
  return { ...rest, error: error?.kind, lines };
}

test('a stricter definition breaks the values that do not fit', async () => {
  const edit = types.changeField(schema, person, field('age'));
  expect(await rehearsed(codeOf(edit, { definition: 'int<0:150>' }))).toEqual({
    error: 'operation_err',
    isRefused: false,
    compared: 5,
    brokenCode: [],
    broken: 2,
    altered: 0,
    lines: ['breaks 2 Person: age does not fit, and gets the default: #3 -1 → 0, #4 200 → 0'],
  });
});

test('a callback breaks the things for which it raises, and alters the others', async () => {
  const { lines } = await rehearsed(
    `try(mod_type('Person', 'mod', 'age', 'str', |p| {assert(p.age > 0, 'unborn'); str(p.age);}));`,
  );
  expect(lines).toEqual([
    'breaks 1 Person: the callback for age fails: #3 unborn',
    'alters 2 Person: age changes: #2 30 → "30", #4 200 → "200"',
  ]);
});

test('a rename is not a loss, and a deletion is', async () => {
  const rename = codeOf(types.changeField(schema, person, field('age')), { name: 'years' });
  const { lines } = await rehearsed(
    rename + codeOf(types.deleteField(schema, person, field('role'))),
  );
  expect(lines).toEqual([
    'alters 3 Person: age is now called years: #2 30, #3 -1, #4 200',
    'alters 3 Person: loses role: #2 1, #3 0, #4 0',
  ]);
});

test('a wider definition, or another name for the id, alters nothing', async () => {
  const wider = codeOf(types.changeField(schema, person, field('age')), { definition: 'number?' });
  expect(wider).toBe(`mod_type('Person', 'mod', 'age', 'number?');`);
  const code = `${wider} .people[0].team = nil; mod_type('Team', 'ren', 'key', 'id');`;
  expect(await rehearsed(code)).toMatchObject({ error: undefined, lines: [] });
});

test.each([
  [
    codeOf(enums.deleteMemberOrMethod(role, role.members[1])),
    'breaks 1 Person: role holds the member: #2 Role{ADMIN}',
  ],
  [
    codeOf(types.relate(schema, team), { other: 'Person', near: 'members', far: 'team' }),
    'breaks 1 Person: team would have to be several things: #2 #5 and #6',
  ],
  [
    codeOf(types.changeType(team), { wpo: 'on' }),
    'breaks 2 Team: a wrap-only type has no instances: #5 , #6 ',
  ],
])('a refusal names the things in the way: %s', async (code, line) => {
  expect(await rehearsed(code)).toMatchObject({ isRefused: true, lines: [line] });
});

test('a relation converts a field to the cardinality that it needs', async () => {
  const values = { other: 'Person', cardinality: 'many to many', near: 'members', far: 'team' };
  expect((await rehearsed(codeOf(types.relate(schema, team), values))).lines).toEqual([
    'alters 3 Person: team changes: #2 nil → [#5, #6], #3 nil → [#6], #4 nil → []',
  ]);
  const single = { ...values, cardinality: 'many to one' };
  expect(await rehearsed(codeOf(types.relate(schema, team), single))).toMatchObject({
    error: undefined,
  });
});

test('what is typed in a form cannot leave its place in the statement', () => {
  const edit = types.addField(person);
  expect(codeOf(edit, { name: "a'); .clear(); ('" })).toBe('');
  expect(codeOf(edit, { name: 'a', init: '1); .clear(' })).toBe('');
  expect(codeOf(edit, { name: 'a', definition: "str<::it's>", init: "'x'; // why" })).toBe(
    `mod_type('Person', 'add', 'a', 'str<::it''s>', 'x');`,
  );
});
