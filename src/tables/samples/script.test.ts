import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RANDOM_TYPES, randomSchemaScript } from '../../testing/random-schemas.ts';
import { samplesFor } from '../../testing/tables.ts';
import { startTestNode } from '../../testing/test-node.ts';
import { MAX_WRITTEN } from './script.ts';

const LIBRARY = `
  set_enum('Genre', {FICTION: 1, SCIENCE: 2, POETRY: 3});
  new_type('Author'); new_type('Book');
  set_type('Address', {city: 'str', zip: '/^\\d{4} [A-Z]{2}$/<1234 AB>'});
  set_type('Author', {name: 'str<1:>', email: 'email', age: 'int', address: 'Address', books: '{Book}'});
  set_type('Book', {title: 'str', genre: 'Genre', year: 'int<1990:3000>', author: 'Author?'});
  mod_type('Book', 'rel', 'author', 'books');
  .authors = set();`;

async function nodeWith(script) {
  const node = startTestNode();
  await node.client.query('//stuff', script);
  const add = async (...request) =>
    node.client.query('//stuff', await samplesFor(node.client, ...request));
  return { ...node, add };
}

test('the engine accepts sample data for any schema, also on top of earlier data', async () => {
  const batch = fc.tuple(
    fc.constantFrom(...RANDOM_TYPES),
    fc.integer({ min: 1, max: 12 }),
    fc.nat(),
  );
  await fc.assert(
    fc.asyncProperty(
      randomSchemaScript,
      fc.array(batch, { minLength: 2, maxLength: 3 }),
      async (schema, batches) => {
        const { add, ask } = await nodeWith(schema);
        for (const [type, count, seed] of batches) {
          const before = await ask(`type_count('${type}');`);
          await add(type, count, seed);
          expect(await ask(`type_count('${type}');`)).toBe(before + count);
        }
      },
    ),
    { seed: 19, numRuns: Number(process.env.RUNS ?? 80) },
  );
});

test('values suit the names of their fields, and what is referred to comes along', async () => {
  const { add, ask } = await nodeWith(LIBRARY);
  await add('Book', 30);
  expect(
    await ask('[.books.len(), .authors.len(), .books.every(|book| book.author.books.has(book))];'),
  ).toEqual([30, 10, true]);
  expect(await ask('.books.map(|book| book.genre.name()).unique().sort();')).toEqual([
    'FICTION',
    'POETRY',
    'SCIENCE',
  ]);
  expect(await ask('.books.every(|book| book.year >= 1990 && book.year <= 2024);')).toBe(true);
  const authors = await ask('.authors.map(|a| [a.name, a.email, a.age, a.address.zip]);');
  for (const [name, email, age] of authors) {
    expect(name).toMatch(/^[A-Z]\S+ [A-Z]/);
    expect(email).toMatch(/@example\.(com|net|org)$/);
    expect(age).toBeGreaterThanOrEqual(18);
  }
  expect(new Set(authors.map((author) => author[3])).size).toBe(10);
});

test('stored instances are referred to, but never taken from their owner', async () => {
  const { add, ask } = await nodeWith(LIBRARY);
  await add('Book', 9);
  await add('Book', 9, 2);
  expect(await ask("type_count('Author');")).toBe(3);
  const authorsOfFirst = '.books[:18].map(|book| book.author.id());';
  const before = await ask(authorsOfFirst);
  await add('Author', 4);
  expect(await ask(authorsOfFirst)).toEqual(before);
  expect(await ask('.books.len();')).toBe(26);
});

test('the same seed gives the same script, and another seed another', async () => {
  const { client } = await nodeWith(LIBRARY);
  const body = async (seed) => (await samplesFor(client, 'Author', 5, seed)).replace(/.*/, '');
  expect(await body(7)).toBe(await body(7));
  expect(await body(7)).not.toBe(await body(8));
});

test('more instances than are written out come from a loop, with their relations', async () => {
  const { add, ask, client } = await nodeWith(LIBRARY);
  await add('Book', 2 * MAX_WRITTEN + 7);
  expect(await ask('[.books.len(), .authors.map(|author| author.books.len()).sum()];')).toEqual([
    10_007, 10_007,
  ]);
  await expect(samplesFor(client, 'Book', 1_000_001)).rejects.toThrow('1,000,000');
});
