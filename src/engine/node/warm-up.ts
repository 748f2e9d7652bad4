// A JavaScript engine runs code slowly until it has seen it a few thousand times. Going through the
// common paths on a throw-away node beforehand spares a user's first big query that wait.
import { Engine } from './engine.ts';
import { connectLocally } from './local-client.ts';

const SET_UP = `
  set_enum('Size', {S: 0, L: 1});
  new_type('Crate');
  set_type('Item', {
    code: 'str<1:30>', count: 'int<0:9999>', weight: 'float', size: 'Size', open: 'bool',
    tags: '[str]', note: 'str?', crate: 'Crate?', heavy: |item| item.weight > 50,
  });
  set_type('Crate', {items: '{Item}'});
  mod_type('Item', 'rel', 'crate', 'items');
  .crates = [Crate{}, Crate{}];
  .numbers = range(400);`;

/** Each is short, so that a request never waits long behind one. */
const STEPS = [
  'sum = 0; mean = 0.5; for (n, i in .numbers) { sum += n * i % 11 - n / 3; if (n >= 7 && n != 9) mean = mean * 0.5 + n / 2.0 - 1; }; [sum * 9999999, mean <= 1]',
  'half = |n| n < 2 ? n : 1 + half(n / 2); .numbers.map(half).filter(|n| n == 3 || !n).reduce(|a, b| a + b * 9999999, 0)',
  ".texts = .numbers.map(|n| ` Crate {n}; née {n % 7}x `.trim().lower().replace('x', 'y')); nil",
  ".texts.map(|s| s.split('; ').join('/').upper()).filter(|s| s.contains('7') || s[1:] == s[0]).len()",
  ".texts.filter(|s| /^\\w+ \\d/.test(s)).map(|s| s.replace(/\\d/, '')).unique().len()",
  ".rows = .numbers.map(|n| {n:, text: str(n), list: [n, 'a', nil], inner: {half: n / 2.0}}); nil",
  '[.rows.sort(|row| -row.n).len(), .rows.sort(|a, b| a.text < b.text ? -1 : a.text > b.text ? 1 : 0).len()]',
  'index = {}; .rows.each(|row| index[`k{row.n % 50}`] = index.get(row.text, 0) + row.list[0]); out = []; for (k, v in index) out.push(v); out.sum()',
  '.items = .numbers.map(|n| Item{code: `i{n}`, count: n, weight: n * 0.5, size: Size(n % 2), open: n > 9, tags: []}); nil',
  '.items.each(|item, i| { item.crate = .crates[i % 2]; item.crate = .crates[0]; item.crate = nil; item.count += 1; }); .items.sum(|item| item.heavy())',
  'a = set(.items); b = set(.items.filter(|item| item.open)); [a | b, a & b, a - b, a ^ b].map(|s| s.len())',
  "[.items.map_wrap(&{id: '#', code: 'str', tags: '[str]', loud: |item| item.code.upper()}), .rows]",
  'json_load(json_dump(.rows, {flags: NO_IDS, deep: 2})).len()',
  "day = datetime(2020, 1, 1, 'Europe/London'); .numbers.map(|n| day.move('minutes', n).format('%Y-%m-%d %H:%M')).len()",
  "mod_type('Item', 'add', 'more', 'int', |item| item.count); mod_type('Item', 'del', 'more')",
];
const ROUNDS = 12;

/** `pause` is awaited between the steps. */
export async function warmUp(pause?: () => Promise<void>): Promise<void> {
  const engine = new Engine();
  const client = connectLocally(engine);
  await client.query('//stuff', SET_UP);
  for (let round = 0; round < ROUNDS; round++) {
    for (const step of STEPS) {
      await pause?.();
      await client.query('//stuff', step);
    }
  }
  engine.close();
}
