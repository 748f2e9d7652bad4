import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDefinition } from '../../language/definition.ts';
import { QueryError } from '../../language/query-error.ts';
import { askForAnswer } from '../../testing/cases.ts';
import { describeSchema, restoreSchema } from '../formats/schema-data.ts';
import { ThingSet } from '../model/containers.ts';
import { LiveSchema } from '../model/live-schema.ts';
import { Store } from '../model/store.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

function start() {
  const engine = new Engine();
  const client = connectLocally(engine);
  const ask = (code: string) => askForAnswer(client, { scope: '//stuff', code });
  const run = async (code: string) => {
    const { answer, message } = await ask(code);
    expect(answer, message).toMatch(/^= /);
  };
  return { ask, run, machine: engine.machine, schema: engine.collections.get('stuff').schema };
}

const SCHEMA = `
  set_enum('Size', {S: 1, M: 2, L: 3, twice: |s| s.value() * 2});
  new_type('Gone'); new_type('Dock', IDX);
  set_type('Ship', {id: '#', size: '*Size{M}', dock: 'Dock?', name: 'str<1:9:é>', hail: |s| s.name}, HID);
  set_type('Dock', {ships: '{Ship}', near: '{Dock}'});
  set_type('View', {ships: [{size: 'Size', nr: '#', len: |s| s.len()}]}, WPO);
  mod_type('Ship', 'rel', 'dock', 'ships'); mod_type('Dock', 'rel', 'near', 'near');
  del_type('Gone');`;

test('a schema is rebuilt from its data', async () => {
  const { run, schema, machine } = start();
  await run(SCHEMA);
  const copy = new LiveSchema(new Store(), () => []);
  restoreSchema(machine, copy, describeSchema(schema));
  expect(describeSchema(copy)).toEqual(describeSchema(schema));
  expect(describeSchema(copy).relations).toHaveLength(2);
  expect(copy.typeNamed('Ship').fieldNamed('dock').relation.other.name).toBe('ships');
});

test('restoring over an older schema keeps the objects that stay', async () => {
  const { run, schema, machine } = start();
  await run(SCHEMA);
  const copy = new LiveSchema(new Store(), () => []);
  restoreSchema(machine, copy, describeSchema(schema));
  const { shape } = copy.typeNamed('Ship');
  const member = copy.enumNamed('Size').memberNamed('M');
  await run(`
    rename_type('Ship', 'Boat'); del_type('View'); new_type('Gone'); mod_type('Dock', 'rel', 'near', nil);
    mod_enum('Size', 'ren', 'M', 'MID'); mod_enum('Size', 'del', 'S'); mod_enum('Size', 'mod', 'L', 1);`);
  restoreSchema(machine, copy, describeSchema(schema));
  expect(describeSchema(copy)).toEqual(describeSchema(schema));
  expect(copy.typeNamed('Boat').shape).toBe(shape);
  expect(copy.enumNamed('Size').memberNamed('MID')).toBe(member);
  expect(copy.enumNamed('Size').memberWithValue(1).name).toBe('L');
});

test.each([
  "new_type('New')",
  "set_type('New', {})",
  "rename_type('View', 'Lens')",
  "del_type('View')",
  "mod_type('Ship', 'add', 'wave', || 1)",
  "mod_type('Ship', 'mod', 'name', 'str')",
  "mod_type('Ship', 'hid', false)",
  "set_enum('New', {A: 1})",
  "rename_enum('Size', 'Fit')",
  "mod_enum('Size', 'def', 'L')",
])('%s raises the version', async (code) => {
  const { run, schema } = start();
  await run(SCHEMA);
  const { version } = schema;
  await run(code);
  expect(schema.version).toBeGreaterThan(version);
});

test('any text is a definition or gets an error of the language', () => {
  const piece = fc.constantFrom(...'[]{}<>/?:&*-#i1.é', 'int', 'str', 'float', 'thing', 'any', 'A');
  const outcomes = new Set<string>();
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 7 }), (pieces) => {
      try {
        parseDefinition(pieces.join(''));
        outcomes.add('read');
      } catch (error) {
        expect(error).toBeInstanceOf(QueryError);
        outcomes.add('refused');
      }
    }),
    { seed: 3, numRuns: 3000 },
  );
  expect(outcomes.size).toBe(2);
});

test('both sides of every relation agree, and the index finds every instance', async () => {
  const node = fc.constantFrom('.n[0]', '.n[1]', '.n[2]', '.n[3]', 'N{}');
  const step = fc.oneof(
    fc
      .tuple(node, fc.constantFrom('mate', 'next', 'prev', 'up'), fc.option(node, { nil: 'nil' }))
      .map(([owner, field, value]) => `${owner}.${field} = ${value}`),
    fc
      .tuple(
        node,
        fc.constantFrom('kids', 'pals', 'to', 'from'),
        fc.constantFrom('=', '|=', '-=', '^=', '&='),
        fc.array(node, { maxLength: 3 }),
      )
      .map(([owner, field, operator, things]) => `${owner}.${field} ${operator} set([${things}])`),
    fc.constantFrom(
      '.n[0] = N{}',
      '.n[1] = .n[2].dup()',
      '.n[1].kids.clear()',
      ".t = {}; .t.to_type('N')",
      "mod_type('N', 'add', 'x', 'int')",
      "mod_type('N', 'del', 'x')",
    ),
  );
  const linked = (value) => (value instanceof ThingSet ? value.things : value ? [value] : []);
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 30 }), async (steps) => {
      const { ask, run, schema } = start();
      await run(`
        set_type('N', {x: 'int', mate: 'N?', next: 'N?', prev: 'N?', up: 'N?', kids: '{N}', pals: '{N}', to: '{N}', from: '{N}'});
        [['mate', 'mate'], ['next', 'prev'], ['up', 'kids'], ['pals', 'pals'], ['to', 'from']].each(|r| mod_type('N', 'rel', r[0], r[1]));
        .n = range(4).map(|| N{});`);
      const type = schema.typeNamed('N');
      for (const code of steps) {
        expect((await ask(code)).answer).toMatch(/^= |type_err|lookup_err/);
        const instances = schema.liveThings().filter((thing) => thing.shape.type === type);
        expect(schema.instancesOf(type).map(({ id }) => id)).toEqual(instances.map(({ id }) => id));
        const isMirrored = instances.every((thing) =>
          type.fields.every(
            ({ relation, index }) =>
              !relation ||
              linked(thing.values[index]).every((other) =>
                linked(other.values[relation.other.index]).includes(thing),
              ),
          ),
        );
        expect(isMirrored).toBe(true);
      }
    }),
    { seed: 3, numRuns: 60 },
  );
});
