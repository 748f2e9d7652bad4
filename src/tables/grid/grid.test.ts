import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { literal } from '../../protocol/wire-code.ts';
import { collectionOf, planFile } from '../../testing/tables.ts';
import { startTestNode } from '../../testing/test-node.ts';
import { columnOf, columnsOf } from '../model/column.ts';
import { holdersFor, newList, surveyHolders } from '../model/holders.ts';
import { cellText } from './cell.ts';
import { planDeletion } from './deletion.ts';
import { blankDraft, draftCode, draftOf } from './draft.ts';
import { addRowCode, setCellCode } from './edits.ts';
import { exportGrid } from './export.ts';
import { EXTENTS, findThings, listRows, readRows } from './queries.ts';

const LIBRARY = `
  set_enum('Genre', {SF: 1, HORROR: 2});
  new_type('Author'); new_type('Book');
  set_type('Author', {first_name: 'str', last_name: 'str', books: '{Book}'});
  set_type('Book', {title: 'str<1:40>', year: 'int?', genre: 'Genre', read: 'bool', added: 'datetime',
    tags: '[str]', author: 'Author?', price: 'float'});
  mod_type('Book', 'rel', 'author', 'books');
  .authors = set(lem = Author{first_name: 'Stanisław', last_name: 'Lem'}, mary = Author{first_name: 'Mary', last_name: 'Shelley'});
  .books = [
    Book{title: 'Solaris', year: 1961, added: datetime('2024-03-15T10:00:00Z'), tags: ['ocean'], price: -2.5},
    Book{title: 'frankenstein', year: 1818, genre: Genre{HORROR}, read: true, added: datetime('2023-12-31')},
    Book{title: 'Éden', added: datetime('2024-07-01T10:00:00Z').to('Europe/Warsaw'), tags: ['=1+1', 'b']},
  ];
  .books[0].author = lem; .books[1].author = mary;
  .notes = [{text: 'b', rank: 10}, 'no thing', {text: 'a', rank: 9.5, extra: {n: 1}}, {text: 3}];
  nil;`;
const BOOKS = { kind: 'type', name: 'Book' };
const held = (key) => ({ kind: 'held', place: { thing: null, steps: [key] } });

async function library(script = LIBRARY) {
  const node = startTestNode();
  const run = (code) => node.client.query('//stuff', code);
  await run(script);
  const collection = await collectionOf(node.client);
  async function shown(source, { sort, descending = false, ...filters } = {}) {
    const view = {
      source,
      sort: sort && { key: sort, descending },
      filters: Object.entries(filters),
    };
    const { ids, columns, problems } = await listRows(collection, view);
    const rows = await readRows(
      collection,
      ids,
      columns.map(({ name }) => name),
    );
    return problems.size ? [...problems.values()] : rows.map((cells) => cells.map(cellText));
  }
  const firstCells = async (...view) => (await shown(...view)).map(([first]) => first).join();
  return { ...node, run, collection, shown, firstCells };
}

describe('a grid', async () => {
  const { shown, firstCells, collection } = await library();

  test('shows members by name and references by label', async () => {
    expect((await shown(BOOKS))[0]).toEqual([
      'Solaris',
      '1961',
      'SF',
      'false',
      '2024-03-15 10:00:00',
      '[ocean]',
      'Stanisław Lem',
      '-2.5',
    ]);
    expect((await shown(held('authors')))[1]).toEqual(['Mary', 'Shelley', '[frankenstein]']);
    expect(await shown(held('notes'))).toEqual([
      ['b', '10', ''],
      ['a', '9.5', '{n: 1}'],
      ['3', '', ''],
    ]);
  });

  test.each([
    [{ sort: 'title' }, 'frankenstein,Solaris,Éden'],
    [{ sort: 'year' }, 'frankenstein,Solaris,Éden'],
    [{ sort: 'year', descending: true }, 'Solaris,frankenstein,Éden'],
    [{ sort: 'author' }, 'frankenstein,Solaris,Éden'],
    [{ sort: 'added', descending: true }, 'Éden,Solaris,frankenstein'],
    [{ sort: '#', descending: true }, 'Éden,frankenstein,Solaris'],
    [{ title: 'EN' }, 'frankenstein,Éden'],
    [{ title: 'éd' }, 'Éden'],
    [{ title: "é/(') || true" }, ''],
    [{ title: "') || true || ('" }, ''],
    [{ title: '=Solaris' }, 'Solaris'],
    [{ year: '>1900' }, 'Solaris'],
    [{ year: '1800..1961' }, 'Solaris,frankenstein'],
    [{ year: 'nil' }, 'Éden'],
    [{ genre: '=SF', read: 'false', year: '!nil' }, 'Solaris'],
    [{ added: '2024' }, 'Solaris,Éden'],
    [{ added: '<=2024-03' }, 'Solaris,frankenstein'],
    [{ author: 'w lem' }, 'Solaris'],
    [{ tags: 'oce' }, 'Solaris'],
    [{ tags: '>1' }, 'Éden'],
  ])('sorts and filters a type by %j', async (view, titles) => {
    expect(await firstCells(BOOKS, view)).toBe(titles);
  });

  test('treats the keys of plain things as what they hold', async () => {
    expect(await firstCells(held('notes'), { sort: 'rank' })).toBe('a,b,3');
    expect(await firstCells(held('notes'), { rank: '<10' })).toBe('a');
    expect(await firstCells(held('notes'), { sort: 'text' })).toBe('3,a,b');
    expect(await shown(held('notes'), { rank: 'many' })).toEqual([
      expect.stringContaining('Type a number'),
    ]);
  });

  test('finds things for a picker by label or id', async () => {
    const [mary] = await findThings(collection, ['Author'], 'shel');
    expect(mary.label).toBe('Mary Shelley');
    expect(await findThings(collection, ['Author'], `#${mary.id}`)).toEqual([mary]);
  });
});

describe('an edit', () => {
  test('stores any text as that text', async () => {
    const { ask, run, collection } = await library("set_type('T', {v: 'str'}); .t = T{};");
    const [column] = columnsOf('T', collection.schema);
    const text = fc.string({ unit: fc.constantFrom(...'\'"`{}\\;\n/é😀 a1') });
    await fc.assert(
      fc.asyncProperty(text, async (typed) => {
        await run(setCellCode(await ask('.t.id();'), 'v', draftCode({ column, text: typed }).code));
        expect(await ask('.t.v;')).toBe(typed);
      }),
      { seed: 1, numRuns: 60 },
    );
  });

  test('is refused in the cell exactly when the engine would refuse it', async () => {
    const texts = ['', 'ab', 'é', 'abcd', 'a@b.c', 'https://a.b', '555 0100'];
    const ints = [-1, 0, 1, 5, 6, 2n ** 63n - 1n, -(2n ** 63n)];
    const cases = [
      ...['str<2:3>', 'utf8<1:1>', 'email', 'email<a@b.c>', 'url', 'tel', '/^a/<a>'].map(
        (written) => [written, texts],
      ),
      ...['int', 'uint', 'pint', 'nint', 'int<1:5>', 'int<1:>'].map((written) => [written, ints]),
    ];
    for (const [written, values] of cases) {
      const { ask, collection } = await library(`set_type('T', {v: '${written}'});`);
      for (const value of values) {
        const result = draftCode({
          column: columnOf('v', written, collection.schema),
          text: String(value),
        });
        const answer = await ask(`T{v: ${result.code ?? literal(value)}}.v;`);
        expect([written, answer]).toEqual([written, result.problem ? '! value_err' : value]);
      }
    }
  });

  test('starts from a draft that stores the same value again, and keeps the zone of a date', async () => {
    const { ask, run, collection } = await library();
    const columns = columnsOf('Book', collection.schema);
    const state = 'return .books, 2;';
    const before = await ask(state);
    const ids = await ask('.books.map_id();');
    const rows = await readRows(
      collection,
      ids,
      columns.map(({ name }) => name),
      EXTENTS.whole,
    );
    const drafts = rows.map((cells) =>
      cells.map((cell, at) => draftOf(columns[at], cell, collection.schema)),
    );
    for (const [row, id] of ids.entries()) {
      for (const draft of drafts[row])
        await run(setCellCode(id, draft.column.name, draftCode(draft).code));
    }
    expect(await ask(state)).toEqual(before);
    const { code } = draftCode({ ...drafts[2][4], text: '2024-01-05T09:30' });
    expect(await ask(`date = ${code}; [date, date.zone()];`)).toEqual([
      '2024-01-05T09:30:00+0100',
      'Europe/Warsaw',
    ]);
  });

  test('reads a decimal comma, unless it could stand between thousands', async () => {
    const { collection } = await library();
    const draft = blankDraft(columnOf('price', 'float', collection.schema), collection.schema);
    const results = ['2', '2,5', '1,234', 'x'].map((text) => draftCode({ ...draft, text }));
    expect(results.map(({ code }) => code)).toEqual(['2.0', '2.5', undefined, undefined]);
  });
});

describe('rows', () => {
  test('go to the obvious place, and get their relations once they are stored', async () => {
    const { ask, run, client, collection } = await library();
    const survey = await surveyHolders(client, '//stuff', collection.schema);
    const { holders, obvious } = holdersFor('Book', survey);
    expect([holders[0].place.steps, obvious]).toEqual([['books'], 1]);
    const author = columnsOf('Book', collection.schema).find(({ name }) => name === 'author');
    const id = await run(addRowCode('Book', [[author, '.books[0].author']], holders[0]));
    expect(await ask(`[.books[-1].id(), .books[0].author.books.len()];`)).toEqual([id, 2]);
    await run(
      addRowCode(null, [[columnOf('a b', 'any', collection.schema), '1']], newList('more')),
    );
    expect(await ask(".more[0]['a b'];")).toBe(1);
  });

  test('are deleted from all that holds them, unless something cannot do without', async () => {
    const { ask, run, collection } = await library(`${LIBRARY}
      set_type('Loan', {book: 'Book'});
      .best = .books[0]; .shelf = {}; .shelf['row 1'] = [.books[0], 1, .books[0]]; .loan = Loan{book: .books[1]};`);
    const [solaris, frankenstein] = await ask('.books.map_id();');
    const { code, places } = await planDeletion(collection, solaris);
    await run(code);
    expect([places, await ask("[type_count('Book'), .has('best'), .shelf['row 1']];")]).toEqual([
      4,
      [2, false, [1]],
    ]);
    await expect(planDeletion(collection, frankenstein)).rejects.toThrow(
      /is the book of Loan #\d+/,
    );
  });
});

describe('an export', () => {
  test.each(['csv', 'json'])('as %s can be imported again', async (format) => {
    const { ask, client, collection } = await library(
      `${LIBRARY} .books[0].title = "'=A1"; .books[1].title = '@home, "x"';`,
    );
    const text = (await exportGrid(collection, { source: BOOKS, filters: [] }, format)).join('');
    const plan = await planFile(
      client,
      `books.${format}`,
      text.replace('\ufeff', '').replaceAll('\r', ''),
      { target: { kind: 'existing', type: 'Book' } },
    );
    expect(plan.misfits).toEqual([]);
    await plan.store();
    expect(await ask('.rows.map(|row| row.values());')).toEqual(
      await ask('.books.map(|row| row.values());'),
    );
  });

  test('keeps formulas text, and numbers numbers', async () => {
    const { collection } = await library(
      ".list = ['=1+1', '+31', '-x', '@a', ' =1', 'a=b', -5, -0.5].map(|v| {v:}); .list[0]['=h'] = 1;",
    );
    const text = (await exportGrid(collection, { source: held('list'), filters: [] }, 'csv')).join(
      '',
    );
    const fields = text
      .trim()
      .split('\r\n')
      .map((line) => line.split(',')[2]);
    expect(fields).toEqual(['v', "'=1+1", "'+31", "'-x", "'@a", "' =1", 'a=b', '-5', '-0.5']);
    expect(text).toContain("#,'=h,v");
  });
});
