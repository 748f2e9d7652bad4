import { expect, test } from 'vitest';
import { ThingsDBError } from '../../protocol/thingsdb-error.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { SHOP, withEngine } from '../../testing/editor.ts';
import { loadEnvironment } from './load-environment.ts';
import { propertiesOf } from './members.ts';

const rootOf = (setup: string) =>
  withEngine(setup, async (client) => {
    const environment = await loadEnvironment(client, '//stuff');
    return Object.fromEntries(propertiesOf(environment.root, environment));
  });

test('reads each kind of stored value', async () => {
  const more = `.color = Color{RED}; .view = User{}.wrap(); .grid = [[1.5]]; .room = room();
    .me = root(); .mixed = [1, 'a']; root()['two words'] = nil; new_procedure('look', || 1 / 0);`;
  expect(await rootOf(SHOP + more)).toEqual({
    users: '[User]',
    team: '{User}',
    config: 'thing',
    visits: 'int',
    color: 'Color',
    view: '<User>',
    grid: '[[float]]',
    room: 'room',
    me: 'thing',
    mixed: 'list',
    'two words': 'nil',
  });
});

test('reads a root that has a type', async () => {
  expect(await rootOf("set_type('Root', {n: 'int?'}); .to_type('Root')")).toEqual({ n: 'int?' });
});

test('asks for no more from a larger collection', async () => {
  const answered = (count: number) =>
    withEngine(
      `.list = range(${count}).map(|n| {n:}); .set = set(.list); .map = {};
      for (n in range(${count})) .map[\`k{n}\`] = {all: .map};`,
      async (client) => {
        let size = 0;
        const query = async (scope: string, code: string) => {
          const answer = await client.query(scope, code);
          size += renderWire(answer).length;
          return answer;
        };
        await loadEnvironment({ query }, '//stuff');
        return size;
      },
    );
  expect(await answered(1000)).toBe(await answered(100));
});

test('says so when it may not read a scope', async () => {
  const query = () => Promise.reject(new ThingsDBError({ error_code: -55, error_msg: 'no' }));
  expect((await loadEnvironment({ query }, '//stuff')).loaded).toBe(false);
});
