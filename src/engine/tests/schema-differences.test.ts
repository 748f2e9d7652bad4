// Where types differ from a real node without an error, the user gets a warning.
import { expect, test } from 'vitest';
import { renderWire } from '../../protocol/wire-text.ts';
import { askForAnswer } from '../../testing/cases.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

const RELATED =
  "set_type('P', {mate: 'P?'}); mod_type('P', 'rel', 'mate', 'mate'); .a = P{}; .b = P{}; .c = P{}; .a.mate = .b;";

async function warningsOf(code: string) {
  const engine = new Engine();
  const client = connectLocally(engine);
  const warnings: string[] = [];
  client.onEvent(({ body }) => warnings.push(renderWire(body)));
  const { answer, message } = await askForAnswer(client, { scope: '//stuff', code });
  engine.close();
  expect(answer, message).toMatch(/^= /);
  return warnings;
}

test.each([
  ["{}.restrict('int?')", 'drops the `?`'],
  ["set_type('T', {t: 'thing<str?>'})", 'only nil'],
  ["new_type('T'); mod_type('T', 'add', 't', 'thing<int?>')", 'only nil'],
  [`${RELATED} .a.dup()`, 'one-sided'],
  [`${RELATED} [.a].dup(1)`, 'one-sided'],
  [`${RELATED} new('P', .a)`, 'one-sided'],
  ["['int', 'str'].map(|d| &{a: d})", 'first value'],
  ["set_type('T', {f: || 1}); set_type('T', {f: || 2})", 'does not replace'],
])('%s warns', async (code, words) => {
  expect(await warningsOf(code)).toEqual([expect.stringContaining(words)]);
});

test.each([
  "new_type('T'); {}.restrict('T?')",
  "set_type('T', {t: 'thing<T?>', u: 'thing<str>?'})",
  `${RELATED} [.c.dup(), .a.copy()]`,
  "['int', 'int'].map(|d| &{a: d})",
])('%s does not warn', async (code) => {
  expect(await warningsOf(code)).toEqual([]);
});
