import { expect, test } from 'vitest';
import { askForAnswer } from '../../testing/cases.ts';
import { catalog } from '../builtins.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

test('no built-in is declared twice', () => {
  const names = catalog().flatMap(({ name, on }) =>
    on.length ? on.map((kind) => `${kind}.${name}`) : name,
  );
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});

test.each(catalog())('the example of $id gives its result', async ({ name, example }) => {
  const { code, result, scope = '//stuff' } = example;
  const engine = new Engine();
  const { answer, message } = await askForAnswer(connectLocally(engine), { scope, code });
  engine.close();
  expect(code).toContain(name);
  if (result === null) expect(answer, message).toMatch(/^= /);
  else expect(answer, message).toBe(result.startsWith('! ') ? result : `= ${result}`);
});
