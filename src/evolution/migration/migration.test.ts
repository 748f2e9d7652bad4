import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Engine, connectLocally } from '../../engine/index.ts';
import { fingerprint } from '../../language/schema.ts';
import { toPlain } from '../../protocol/wire-value.ts';
import { relatableBase } from '../model/definition-facts.ts';
import { readFullSchema } from '../model/full-schema.ts';
import { keptCode } from './kept-code.ts';
import { writeMigration, writeSchema } from './migration.ts';

const [WORK, CLUSTER] = ['//work', '//cluster'];
const client = connectLocally(new Engine());

async function emptyCollections() {
  await client.query(
    '@thingsdb',
    `['work', 'cluster'].each(|name| { try(del_collection(name)); new_collection(name); });`,
  );
}

/** Records runs as the app does. */
async function markCheckpoint() {
  const checkpoint = await readFullSchema(client, WORK);
  const steps = [];
  let now = checkpoint;
  return {
    schema: () => now,
    async run(code) {
      const error = await client.query(WORK, code).then(
        () => undefined,
        (failure) => failure.body,
      );
      const before = now;
      now = await readFullSchema(client, WORK);
      steps.push({ code: keptCode({ code, error }, before.procedures), before, after: now });
    },
    async migrate() {
      const migration = writeMigration(checkpoint, steps, now);
      await client.query(CLUSTER, `${migration.code} nil;`).catch((error) => {
        throw new Error(`${error.message}\n${migration.code}`);
      });
      const arrived = await readFullSchema(client, CLUSTER);
      expect(fingerprint(arrived), migration.code).toBe(fingerprint(now));
      return migration;
    },
  };
}

const ask = async (scope, code) => toPlain(await client.query(scope, code));

/** The cluster has the checkpoint's schema and data of its own; the workspace has only the schema. */
async function migrate(schema, data, ...runs) {
  await emptyCollections();
  await client.query(WORK, schema);
  await client.query(CLUSTER, `${schema} ${data} nil;`);
  const session = await markCheckpoint();
  for (const code of runs) await session.run(code);
  return session.migrate();
}

const PERSON = `set_type('Person', {first: 'str', last: 'str', age: 'int'});`;
const ADA = `.ada = Person{first: 'Ada', last: 'King', age: 36};`;
const ada = () => ask(CLUSTER, 'return .ada, 1, NO_IDS;');

describe('data on the cluster survives', () => {
  test('renames, also when they swap names', async () => {
    const { code } = await migrate(
      PERSON,
      ADA,
      `rename_type('Person', 'User'); mod_type('User', 'ren', 'first', 'x');`,
      `mod_type('User', 'ren', 'last', 'first'); mod_type('User', 'ren', 'x', 'last');`,
    );
    expect(await ada()).toEqual({ last: 'Ada', first: 'King', age: 36 });
    expect(code).not.toMatch(/'del'|del_type|'x'/);
  });

  test('renames that a loop computes', async () => {
    await migrate(
      PERSON,
      ADA,
      `for (n in ['first', 'last']) mod_type('Person', 'ren', n, n + '_name');`,
    );
    expect(await ada()).toEqual({ first_name: 'Ada', last_name: 'King', age: 36 });
  });

  test('a rename after a deletion that did not happen', async () => {
    const code = `if (false) mod_type('Person', 'del', 'age'); mod_type('Person', 'ren', 'age', 'years');`;
    await migrate(PERSON, ADA, code);
    expect(await ada()).toMatchObject({ years: 36 });
  });

  test('a callback that reads fields which are renamed or deleted later', async () => {
    await migrate(
      PERSON,
      ADA,
      `mod_type('Person', 'ren', 'first', 'given');`,
      "mod_type('Person', 'add', 'full', 'str', |p| `{p.given} {p.last}`);",
      `mod_type('Person', 'del', 'given'); mod_type('Person', 'del', 'last');`,
      `mod_type('Person', 'ren', 'full', 'name');`,
    );
    expect(await ada()).toEqual({ age: 36, name: 'Ada King' });
  });

  test('a callback keeps its variables, and leaves the test data behind', async () => {
    const { code } = await migrate(
      PERSON,
      ADA,
      `p = Person{}; .test = p; words = {}; words['36'] = 'thirty-six';
       mod_type('Person', 'mod', 'age', 'str', |p| words.get(str(p.age), '?')); .test;`,
    );
    expect(await ada()).toMatchObject({ age: 'thirty-six' });
    expect(code).not.toMatch(/\.test|Person\{\}/);
  });

  test('a callback inside a procedure', async () => {
    await migrate(
      PERSON,
      ADA,
      `new_procedure('upgrade', || mod_type('Person', 'all', |p| p.age += 1));`,
      `wse(upgrade());`,
      `del_procedure('upgrade');`,
    );
    expect(await ada()).toMatchObject({ age: 37 });
  });

  test('a callback that failed for some things in the workspace', async () => {
    await migrate(
      PERSON,
      ADA,
      `.nobody = Person{};`,
      `mod_type('Person', 'mod', 'age', 'pint', |p| p.age * 2); mod_type('Person', 'del', 'last');`,
    );
    expect(await ada()).toEqual({ first: 'Ada', last: 'King', age: 72 });
  });

  test('a type that was deleted and written again', async () => {
    await migrate(
      PERSON,
      ADA,
      `del_type('Person'); set_type('Person', {first: 'str<1:>', last: 'str?', age: 'uint'});`,
    );
    expect(await ask(CLUSTER, 'type(.ada);')).toBe('Person');
    expect(await ada()).toEqual({ first: 'Ada', last: 'King', age: 36 });
  });

  test('members that swap names and values', async () => {
    await migrate(
      `set_enum('Size', {S: 1, L: 2}); set_type('Shirt', {size: 'Size{L}'});`,
      `.shirt = Shirt{};`,
      `mod_enum('Size', 'ren', 'S', 'X'); mod_enum('Size', 'ren', 'L', 'S'); mod_enum('Size', 'ren', 'X', 'L');`,
      `mod_enum('Size', 'mod', 'L', 3); mod_enum('Size', 'mod', 'S', 1); mod_enum('Size', 'mod', 'L', 2);`,
    );
    expect(await ask(CLUSTER, '[.shirt.size.name(), .shirt.size];')).toEqual(['S', 1]);
  });

  test('types that refer to each other are deleted without their values', async () => {
    await migrate(
      `new_type('B'); set_type('A', {b: 'B?'}); set_type('B', {a: 'A?'}); mod_type('A', 'rel', 'b', 'a');`,
      `.a = A{}; .a.b = B{};`,
      `mod_type('A', 'rel', 'b', nil); mod_type('A', 'del', 'b'); del_type('B'); del_type('A');`,
    );
    expect(await ask(CLUSTER, '.a.b.a == .a;')).toBe(true);
  });

  test('a type and the enum that it used can both be deleted', async () => {
    await migrate(
      `set_enum('Size', {S: 1}); set_type('Shirt', {size: 'Size', name: 'str'});`,
      `.shirt = Shirt{name: 'blue'};`,
      `del_type('Shirt'); del_enum('Size');`,
    );
    expect(await ask(CLUSTER, '.shirt.values();')).toEqual(['blue']);
  });

  test('the root gets its type before that type gets a field', async () => {
    await migrate(
      '',
      `.count = 4;`,
      `set_type('App', {count: 'int'}); .to_type('App');`,
      `mod_type('App', 'add', 'twice', 'int', |app| app.count * 2);`,
    );
    expect(await ask(CLUSTER, '.twice;')).toBe(8);
  });
});

test('an experiment that was taken back leaves no trace', async () => {
  const { code } = await migrate(
    PERSON,
    ADA,
    `mod_type('Person', 'add', 'size', 'int', |p| p.first.len()); new_type('Draft');`,
    `mod_type('Person', 'del', 'size'); del_type('Draft');`,
  );
  expect(code).toBe('');
});

test('a deletion is not taken for a rename, and gets a warning', async () => {
  const { warnings } = await migrate(
    PERSON,
    ADA,
    `mod_type('Person', 'del', 'age'); mod_type('Person', 'add', 'score', 'int');`,
  );
  expect(await ada()).toEqual({ first: 'Ada', last: 'King', score: 0 });
  expect(warnings).toEqual(['Every Person loses its value for age.']);
});

/** Few names, so that renames collide and swap. Many of these edits are refused, as a user's are. */
function randomEdit(schema, numbers) {
  const pick = (items) => items[numbers.next().value % items.length];
  const nameIn = (items, fallback) => (items.length ? pick(items).name : fallback);
  const owner = () => pick(['A', 'B', 'C', 'D', 'E', 'Other']);
  const slot = () => pick(['a', 'b', 'c', 'd', 'e']);
  const memberName = () => pick(['X', 'Y', 'Z', 'W']);
  const flags = () => pick(['0', '0', '0', 'WPO', 'HID | IDX']);
  const closure = () => `|it| {'${pick(['one', 'two'])}';\n${pick([1, 2])};}`;
  const type = pick(schema.types) ?? { name: 'A', fields: [], methods: [] };
  const item = pick(schema.enums) ?? { name: 'E', holds: 'int', members: [], methods: [] };
  const valueFor = (holds) => {
    const n = pick([1, 2, 3, 4]);
    const values = { int: n, float: `${n}.5`, str: `"it's ${n}"`, bytes: `bytes('${n}')` };
    return values[holds] ?? `{n: ${n}}`;
  };
  const definition = () => {
    const other = nameIn(schema.types, 'thing');
    const plain = ['str', 'str', 'str?', 'raw', 'any', 'int', 'uint', 'int<0:9>', '[str]', 'thing'];
    // ThingsDB 1.9.2 lets a wrap-only type require itself, and crashes on it later.
    const required = other === type.name ? 'thing' : other;
    const typed = [
      required,
      `${other}?`,
      `${other}?`,
      `{${other}}`,
      `[${other}]`,
      `&thing<${other}>`,
    ];
    const enums = [item.name, `*${item.name}?`, `${item.name}{${nameIn(item.members, 'X')}}`];
    const text = pick(pick([plain, typed, typed, enums]));
    return pick([0, 0, 0, 0, 0, 0, 0, 0, 1]) ? `[{inner: '${text}'}]` : `'${text}'`;
  };
  const field = nameIn(type.fields, 'a');
  const mod = (action, ...args) => `mod_type('${type.name}', '${action}', ${args.join(', ')})`;
  const modEnum = (action, ...args) => `mod_enum('${item.name}', '${action}', ${args.join(', ')})`;
  const member = `'${nameIn([...item.members, ...item.methods], 'X')}'`;
  const relatable = schema.types.flatMap(({ name, fields }) =>
    fields.map((end) => ({ type: name, field: end.name, base: relatableBase(end.definition) })),
  );
  const relations = relatable.flatMap((near) =>
    relatable
      .filter((far) => near.base === far.type && far.base === near.type)
      .map((far) => `mod_type('${near.type}', 'rel', '${near.field}', '${far.field}')`),
  );
  const holds = pick(['int', 'int', 'float', 'str', 'bytes', 'thing']);
  const partner = nameIn(schema.types, 'A');
  const [near, far] = [slot(), slot()];
  return pick([
    `set_type('${owner()}', {a: 'str', b: ${definition()}, c: 'str'}, ${flags()})`,
    `set_type('${owner()}', {${slot()}: ${definition()}, key: '#', m: ${closure()}})`,
    `rename_type('${type.name}', '${owner()}')`,
    `del_type('${type.name}')`,
    mod('add', `'${slot()}'`, definition()),
    mod('add', `'${slot()}'`, pick([closure(), `'#'`])),
    mod('add', `'${slot()}'`, `'str'`, `|it| is_str(it.${field}) ? it.${field} + '+' : nil`),
    mod('mod', `'${field}'`, definition()),
    mod('mod', `'${field}'`, definition(), '|| nil'),
    mod('mod', `'${nameIn(type.methods, 'm')}'`, closure()),
    mod('ren', `'${nameIn([...type.fields, ...type.methods], 'a')}'`, `'${slot()}'`),
    mod('ren', `'${field}'`, `'${slot()}'`),
    mod('del', `'${nameIn([...type.fields, ...type.methods], 'a')}'`),
    mod(pick(['wpo', 'wpo', 'hid', 'idx']), pick(['true', 'false'])),
    mod('rel', `'${field}'`, 'nil'),
    pick(relations) ?? 'nil',
    `${mod('add', `'${near}'`, `'${partner}?'`)}; mod_type('${partner}', 'add', '${far}', '{${type.name}}'); ${mod('rel', `'${near}'`, `'${far}'`)}`,
    `set_enum('${owner()}', {X: ${valueFor(holds)}, Y: ${valueFor(holds)}})`,
    `rename_enum('${item.name}', '${owner()}')`,
    `del_enum('${item.name}')`,
    modEnum('add', `'${memberName()}'`, pick([valueFor(item.holds), closure()])),
    modEnum('mod', member, valueFor(item.holds)),
    modEnum('ren', member, `'${memberName()}'`),
    modEnum(pick(['del', 'def']), member),
    `${pick(['new', 'mod'])}_procedure('${slot()}', ${closure()})`,
    pick([`rename_procedure('${slot()}', '${slot()}')`, `del_procedure('${slot()}')`]),
  ]);
}

// Each string field of one instance per type gets a text of its own.
const FILL = `.all = []; types_info().each(|info| try({
  instance = new(info.load().name);
  instance.keys().each(|key| try(instance[key] = \`mark {type(instance)}.{key}\`));
  .all.push(instance);
})); nil;`;
// An instance of a deleted type is left out: on the cluster it keeps the checkpoint's fields.
const MARKS = `.all.map(|it| it.filter(|_, value| {
  type(it) != 'thing' && is_str(value) && value.starts_with('mark');
}));`;

test('random edits: the migration arrives at the same schema, with the same values', async () => {
  const property = fc.asyncProperty(fc.infiniteStream(fc.noBias(fc.nat())), async (numbers) => {
    await emptyCollections();
    const setup = await markCheckpoint();
    for (let n = 0; n < 40; n++) await setup.run(`${randomEdit(setup.schema(), numbers)};`);
    await emptyCollections();
    for (const scope of [WORK, CLUSTER]) {
      await client.query(scope, `${writeSchema(setup.schema())} ${FILL}`);
    }
    const session = await markCheckpoint();
    expect(fingerprint(session.schema())).toBe(fingerprint(setup.schema()));
    // Without instances, more edits are allowed.
    if (numbers.next().value % 2)
      for (const scope of [WORK, CLUSTER]) await client.query(scope, '.all = [];');

    for (let n = 0; n < 30; n++) {
      const edit = () => randomEdit(session.schema(), numbers);
      await session.run(n % 4 ? `${edit()};` : `try({${edit()};}); ${edit()}; ${edit()};`);
    }
    const { code } = await session.migrate();
    expect(await ask(CLUSTER, MARKS), code).toMatchObject(await ask(WORK, MARKS));
  });
  await fc.assert(property, { seed: 1, numRuns: 80, endOnFailure: true });
});
