import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { readJson } from '../../protocol/read-json.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { planFile } from '../../testing/tables.ts';
import { startTestNode } from '../../testing/test-node.ts';
import { readDate } from '../model/dates.ts';
import { csvRecords } from './csv-records.ts';
import { tableFormatOf } from './formats.ts';

async function read(text, { name = 'rows.csv', setUp = 'nil;', type, ...choices } = {}) {
  const { client, ask } = startTestNode();
  await client.query('//stuff', setUp);
  const plan = await planFile(
    client,
    name,
    text,
    type ? { ...choices, target: { kind: 'existing', type } } : choices,
  );
  await plan.store();
  return {
    ask,
    rows: (await client.query('//stuff', '.rows.map(|row| row.values());')).map(renderWire),
    fields: plan.columns.map(({ field, definition }) => `${field}: ${definition}`).join(', '),
    open: plan.questions.filter(({ answer }) => !answer).map(({ text }) => text),
    misfits: plan.misfits.map(({ line, message }) => `${line}: ${message}`),
    notes: plan.notes.join(' '),
  };
}

const CLEAN = `name,zip,born,score,active,account
Zoë,01234,1990-03-25,1234.5,true,9007199254740993
"Lem, S.",90210,2001-01-02,-0.5,false,12
`;
const ROWS = [
  '["Zoë", "01234", "1990-03-25T00:00:00Z", 1234.5, true, 9007199254740993]',
  '["Lem, S.", "90210", "2001-01-02T00:00:00Z", -0.5, false, 12]',
];
const FIELDS = 'name: str, zip: str, born: datetime, score: float, active: bool, account: int';
const semicolons = CLEAN.replace(/,(?! )/g, ';');
const dates = (first, second) => CLEAN.replace('1990-03-25', first).replace('2001-01-02', second);

describe('a CSV file gives the same data', () => {
  test.each([
    ['as it is', CLEAN],
    [
      'with semicolons and decimal commas',
      semicolons.replace('1234.5', '1.234,5').replace('0.5', '0,5'),
    ],
    [
      'with spaces between thousands',
      semicolons.replace('1234.5', '1\xa0234,5').replace('0.5', '0,5'),
    ],
    ['with tabs', CLEAN.replace(/,(?! )/g, '\t')],
    [
      'with a space after each separator',
      CLEAN.replace(/,(?! )/g, ', ').replace('90210', '"90210"'),
    ],
    ['with a line that names the separator', `sep=;\n${semicolons}`],
    ['under a title', `Members, spring\n\n${CLEAN}`],
    ['under comments and a row of groups', `# Exported: 2024-01-01\nWho,,,How much,,\n${CLEAN}`],
    ['in a code fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
    ['with empty rows and an empty column', `${CLEAN.replaceAll('\n', ',\n\n  \n')},,,,,,\n`],
    ['with headers that are not names', CLEAN.replace('name,zip,born', ' NAME ,Zip!,Bórn')],
    ['with a decomposed accent', CLEAN.normalize('NFD')],
    ['with the day first', dates('25/03/1990', '02/01/2001')],
    ['with the month first', dates('3/25/1990', '1/2/2001')],
    ['with months by name', dates('25 Mar 1990', '"January 2, 2001"')],
    [
      'with numbers as accountants write them',
      CLEAN.replace('1234.5', '"1,234.5"').replace('-0.5', '(0.5)'),
    ],
    ['with 12 written as 12.0', CLEAN.replace('993', '993.0').replace(',12\n', ',12.0\n')],
  ])('%s', async (_, text) => {
    expect(await read(text)).toMatchObject({ rows: ROWS, fields: FIELDS, open: [], misfits: [] });
  });
});

test.each([
  [
    'day\n01/02/2024\n03/04/2024',
    /day or the month.*“01\/02\/2024” on line 2/,
    { 'order 0': 'month' },
    '["2024-01-02T00:00:00Z"]',
  ],
  ['a;n\nx;1.234\ny;5', /decimal mark.*“1.234” on line 2/, { 'mark 1': ',' }, '["x", 1234.0]'],
  ['n,a\n"1,234",x', /decimal mark/, { 'mark 0': ',' }, '[1.234, "x"]'],
  [
    'day\n45322\n2024-01-01',
    /numbers among the dates/,
    { 'count 0': 'days' },
    '["2024-01-31T00:00:00Z"]',
  ],
  ['Ada,36\nBob,41', /Line 1.*like data/, { header: 'data' }, '["Ada", 36]'],
  ['a,n\nx,1\nTotal,1', /Line 3.*totals/, { totals: 'skip' }, '["x", 1]'],
])('%j is asked about', async (text, question, answers, first) => {
  expect((await read(text)).open).toEqual([expect.stringMatching(question)]);
  const answered = await read(text, { answers });
  expect([answered.open, answered.rows[0]]).toEqual([[], first]);
});

test('each row that does not fit is named by its line', async () => {
  const setUp =
    "set_enum('Size', {S: 1, L: 2}); set_type('T', {note: 'str', n: 'int<1:9>', size: 'Size', rest: 'int'});";
  const text =
    'Note,N,Size\n"two\nlines",1,s\na,10,L\nb,007,2\nc,,XL\nd,1\ne,1,S,more\nNote,N,Size\nf,1.23457E+11,S\ng,2,2\n"h,1,S\ni,1,S';
  const { rows, misfits, notes } = await read(text, { setUp, type: 'T' });
  expect(rows).toEqual(['["two\\nlines", 1, 1, 0]', '["g", 2, 2, 0]']);
  expect(misfits).toEqual(
    [
      '4: N, “10”, must be 1 to 9',
      '5: N, “007”, would lose its leading zero',
      '6: N is missing, and int<1:9> cannot be nil. Size, “XL”, must be a member of Size: S, L',
      '7: It has 2 values',
      '8: It has 4 values',
      '9: It repeats the header',
      '10: N, “1.23457E+11”, must be a whole number with all its digits',
      '12: A quote is never closed, so this row runs to line 13',
    ].map((start) => expect.stringContaining(start)),
  );
  expect(notes).toContain('get their default: rest');
});

test('a stray value in a column of numbers does not turn it into text unseen', async () => {
  const { fields, misfits, notes } = await read(
    'n,long\n1,18446744073709551616\n#DIV/0!,1\n3,2\nn/a,3',
  );
  expect([fields, misfits]).toEqual([
    'n: int?, long: str',
    ['3: n, “#DIV/0!”, must be a whole number.'],
  ]);
  expect(notes).toContain('“n/a” on line 5 is read as nil');
});

test('references are found by label or id, and fill their relation', async () => {
  const setUp = `new_type('A'); new_type('B'); set_type('A', {name: 'str', bs: '{B}'}); set_type('B', {a: 'A?', n: 'int'});
    mod_type('B', 'rel', 'a', 'bs'); .all = ['Ada', 'Bob', 'Bob'].map(|name| A{name:});`;
  const { ask, misfits } = await read('a,n\nAda,1\n#3,2\nBob,3\nEve,4\n,5\nAda #4,6', {
    setUp,
    type: 'B',
  });
  expect(await ask('.all.map(|a| a.bs.map(|b| b.n).sort());')).toEqual([[1, 6], [2], []]);
  expect(misfits).toEqual([
    expect.stringMatching(/^4.*more than one A/),
    expect.stringMatching(/^5.*not the name/),
  ]);
});

describe('JSON', () => {
  const OBJECTS = [
    '{"#": 4, "id": 9007199254740993, "one": 1.0, "at": "2024-01-31T10:00:00+02:00", "tags": ["a"], "more": {"#": 5, "n": 1}}',
    '{"tags": [], "one": 2, "id": 1, "more": null}',
  ];

  test.each([
    ['rows.jsonl', `${OBJECTS.join('\n\n')}\n`],
    ['rows.json', OBJECTS.join('\n')],
    ['rows.JSON', `[\n${OBJECTS.join(',\n')}\n]`],
    ['rows.ndjson', `[${OBJECTS}]`],
  ])('in %s keeps its kinds', async (name, text) => {
    const { fields, rows, ask } = await read(text, { name });
    expect(fields).toContain('id: int, one: float, at: datetime?, tags: [str], more: thing?');
    expect(rows[0]).toContain('9007199254740993, 1.0, "2024-01-31T10:00:00+0200", ["a"]');
    expect([rows[1], await ask('.rows[0].more.n;')]).toEqual(['[1, 2.0, null, [], null]', 1]);
  });

  test('stays as it is without a type, and fills a nested instance with one', async () => {
    const text = '{"a b": "2024-01-01", "home": {"city": "Oslo", "lat": 60}}\n{"n": 1}';
    const plain = await read(text, { name: 'a.jsonl', target: { kind: 'plain' } });
    expect(await plain.ask('.rows.map(|row| row.keys()).flat();')).toEqual(['a b', 'home', 'n']);
    const setUp = "set_type('Home', {city: 'str', lat: 'float'}); set_type('T', {home: 'Home?'});";
    const typed = await read(text, { name: 'a.jsonl', setUp, type: 'T' });
    expect(
      await typed.ask('home = .rows[0].home; [type(home), home.city, type(home.lat)];'),
    ).toEqual(['Home', 'Oslo', 'float']);
  });

  test('says so when an id that is written as a float may lose digits', async () => {
    const { notes } = await read('{"id": 9007199254740993.0}', { name: 'a.jsonl' });
    expect(notes).toMatch(/on line 1 is written as a float/);
  });

  test('names the position of a broken line and of a reserved key', async () => {
    const { misfits, rows } = await read('{"a": 1}\n{"a": 2,}\n[3]\n{"a": 4, "b": {"$": 1}}', {
      name: 'a.jsonl',
    });
    expect(rows).toEqual(['[1]']);
    expect(misfits).toEqual(
      [/line 2, column 9/, /^3.*not a JSON object/, /"\$".*line 4, column 16/].map((part) =>
        expect.stringMatching(part),
      ),
    );
    expect(() => readJson('{\n "ok": {"#": "x"}}', { forStoring: true })).toThrow(
      /"#".*line 2, column 9/,
    );
    expect(['{"a": 1}', '[1]'].map((text) => tableFormatOf('a.json', text))).toEqual([
      undefined,
      undefined,
    ]);
  });
});

test.each([
  ['2024-01-31T10:00:00.123Z', '2024-01-31T10:00:00Z'],
  ['2024/1/31 9:05 pm', '2024-01-31T21:05:00Z'],
  ['31.01.24, 12:00 AM', '2024-01-31T00:00:00Z'],
  ['Wed, 31 Jan 2024 10:00:00 GMT', '2024-01-31T10:00:00Z'],
  ['2024-01-31 10:00:00-03', '2024-01-31T10:00:00-0300'],
  ['31-Jan-99', '1999-01-31T00:00:00Z'],
  ...['2023-02-29', '2024-01-31 24:00', '2024-01-31 10:00 CET', '1.2.10', '12 apples 2024'].map(
    (text) => [text, undefined],
  ),
])('the date %s is %s', (text, date) => {
  expect(readDate(text, 'day')).toBe(date);
});

test('records and their lines come out right wherever the parser pauses', () => {
  const cell = fc.string({
    unit: fc.constantFrom('a', '"', ',', 'x\ny', 'long'.repeat(3000)),
    maxLength: 8,
  });
  fc.assert(
    fc.property(fc.array(fc.tuple(cell, cell), { minLength: 10, maxLength: 20 }), (rows) => {
      const records = [...csvRecords(Papa.unparse(rows, { newline: '\n' }), ',')];
      expect(records.map(({ cells }) => cells)).toEqual(rows);
      const before = rows
        .slice(0, -1)
        .map((row) => `${row}\n`)
        .join('');
      expect(records.at(-1).line).toBe(before.split('\n').length);
    }),
    { seed: 3, numRuns: 15 },
  );
});

test('a table past a limit is refused by that limit', async () => {
  await expect(read(`${'h,'.repeat(501)}h\n${'1,'.repeat(501)}1`)).rejects.toThrow(
    'limit of 500 columns',
  );
  await expect(read('\n\n')).rejects.toThrow('empty');
});
