import { expect, test } from 'vitest';
import { connectLocally, Engine } from '../index.ts';

const ask = (engine, code) => connectLocally(engine).query('//stuff', code);

test('the names of past queries are no part of what running code must look through', async () => {
  const engine = new Engine();
  await ask(engine, "new_procedure('early', || first + 1); nil");
  for (let query = 0; query < 3; query++) {
    const names = Array.from({ length: 9000 }, (_, i) => `v${query}_${i} = ${i};`);
    await ask(engine, names.join(''));
  }
  expect(engine.machine.heldValues()).toEqual([]);
  await expect(ask(engine, 'only = 1; missing')).rejects.toMatchObject({
    body: { candidates: ['only'] },
  });
  // A stored closure and a later query still mean the same variable by a name.
  expect(await ask(engine, 'first = 1; early()')).toBe(2);
});

test('two engines share no variables, even when one runs inside the other', async () => {
  const inner = new Engine();
  let answer;
  const outer = new Engine(
    {},
    {
      before(node) {
        if (node.kind === 'nil') answer = ask(inner, 'try(secret).code()');
      },
    },
  );
  await ask(outer, 'secret = 1; nil');
  expect(await answer).toBe(-54);
});

test('a step hook hears each expression with its value, but no value for one that fails', async () => {
  const heard = [];
  const around = (node, source, run) => (query) => {
    const value = run(query);
    if (value !== undefined) heard.push([source.slice(node.start, node.end), value]);
    return value;
  };
  const engine = new Engine({}, { around });
  await expect(ask(engine, 'n = 2; n * 3 / 0')).rejects.toThrow();
  expect(heard).toEqual([
    ['2', 2],
    ['n = 2', 2],
    ['n', 2],
    ['3', 3],
    ['n * 3', 6],
    ['0', 0],
  ]);
});

test.each([
  'r = range(9999); for (a in r) for (b in r) for (c in r) nil',
  'r = range(9999); r.each(|| r.each(|| r.each(|| nil)))',
  'r = range(9999); for (a in r) try(r.each(|| try(r.each(|| nil))))',
  'f = |n| n && f(n - 1) + f(n - 1) + f(n - 1) + f(n - 1); f(22)',
])('past its time limit, %s fails and the engine goes on', async (code) => {
  const engine = new Engine({ maxRunSeconds: 0.05 });
  await expect(ask(engine, code)).rejects.toThrow(/may run for 0.05 s/);
  expect(await ask(engine, 'range(1000).map(|n| n).len()')).toBe(1000);
});
