// Where strings, JSON and dates differ from a real node, the user gets a warning or an error.
import { expect, test } from 'vitest';
import { renderWire } from '../../protocol/wire-text.ts';
import { askForAnswer } from '../../testing/cases.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';

async function ask(...queries: string[]) {
  const engine = new Engine();
  const client = connectLocally(engine);
  const warnings: string[] = [];
  client.onEvent(({ body }) => warnings.push(renderWire(body)));
  let last = { answer: '', message: '' };
  for (const code of queries) last = await askForAnswer(client, { scope: '//stuff', code });
  engine.close();
  return { ...last, warnings };
}

const berlin = (text: string) => `datetime('${text}').to('Europe/Berlin')`;

test.each([
  ["datetime(2023, 7, 1, 12, 'Europe/Berlin')", '= "2023-07-01T12:00:00+0200"', 'standard time'],
  [
    "datetime(2023, 1, 5, 12, 'Australia/Lord_Howe')",
    '= "2023-01-05T12:00:00+1100"',
    'standard time',
  ],
  ["datetime(2023, 1, 5, 12, 'Europe/Dublin')", '= "2023-01-05T12:00:00+0000"', 'standard time'],
  [
    `${berlin('2023-01-10T11')}.replace({month: 7})`,
    '= "2023-07-10T12:00:00+0200"',
    'old daylight saving',
  ],
  [
    `${berlin('2023-07-10T10')}.replace({month: 1})`,
    '= "2023-01-10T12:00:00+0100"',
    'old daylight saving',
  ],
  [
    `${berlin('2023-10-28T00:30')}.move('days', 1)`,
    '= "2023-10-29T02:30:00+0100"',
    'clocks repeat',
  ],
  [berlin('1960-01-01'), '= "1960-01-01T01:00:00+0100"', 'before 1970'],
  ['.t = json_load(\'{"l": []}\'); .t["l"].push(1)', '= 1', 'does not record'],
  ["json_load('12')", '= 12', 'bare JSON number'],
  ["json_load('-1.5e3')", '= -1500.0', 'bare JSON number'],
  ["json_load('[1, 2')", '! value_err', 'cut off'],
  ["json_load('[1] 2')", '! value_err', 'cut off'],
  ["json_load('[1\"]')", '! value_err', 'cut off'],
  ['json_load(\'{"zork": 1}\').zork', '= 1', 'in use elsewhere'],
  ['t = json_load(\'{"zork": 1}\'); t.more = 2; t.zork', '= 1', 'in use elsewhere'],
  ['json_load(\'[{"a": 1, "zork": 2}]\').map(|t| t.zork)', '= [2]', 'in use elsewhere'],
])('%s warns', async (code, answer, warning) => {
  expect(await ask(code)).toMatchObject({ answer, warnings: [expect.stringContaining(warning)] });
});

test.each([
  ["datetime(2023, 1, 1, 12, 'Europe/Berlin')"],
  ["datetime(2023, 3, 26, 2, 30, 'Europe/Berlin')"],
  ["datetime(2023, 7, 1, 12, 'Europe/Dublin')"],
  ["datetime(2012, 7, 1, 12, 'Europe/Moscow')"],
  ["datetime(1900, 7, 1, 12, '+02')"],
  [`${berlin('2023-07-10T10')}.replace({month: 8}).move('months', 6)`],
  ["json_load('12 ')"],
  ["try(json_load('[1,]'))"],
  ["json_load('{\"zork\": 1}')['zork']"],
  ['.read = |t| t.zork', '.read(json_load(\'{"zork": 1}\'))'],
])('%s gives no warning', async (...queries) => {
  expect(await ask(...queries)).toMatchObject({
    answer: expect.stringMatching(/^=/),
    warnings: [],
  });
});

const repeated = (text: string, doublings: number) =>
  `s = '${text}'; for (i in range(${doublings})) s += s;`;

test.each([
  ['datetime(INT_MAX)', '! overflow_err', '285 million years'],
  ["datetime(0).move('minutes', INT_MAX)", '! overflow_err', '285 million years'],
  ["datetime('2023 366', '%Y %j')", '! value_err', 'does not fit'],
  [`${repeated('a', 14)} s.replace('a', s)`, '! max_quota_err', '64 MB'],
  [`${repeated('a', 14)} s.replace('a', s, -99999)`, '! max_quota_err', '64 MB'],
  [`${repeated('a', 14)} s.replace(/a/, || s)`, '! max_quota_err', '64 MB'],
  [`${repeated('a', 26)} base64_encode(s)`, '! max_quota_err', '64 MB'],
  [`${repeated('a', 26)} json_dump(s)`, '! max_quota_err', '64 MB'],
  [`${repeated(',', 23)} s.split(',')`, '! max_quota_err', '5 million pieces'],
  [`${repeated('[],', 22)} json_load('[' + s + '0]')`, '! max_quota_err', '500 MB'],
])(
  '%s names its limit',
  async (code, answer, limit) => {
    expect(await ask(code)).toMatchObject({ answer, message: expect.stringContaining(limit) });
  },
  30_000,
);
