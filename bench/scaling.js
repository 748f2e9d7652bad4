// Looks for hidden quadratic costs, and weighs a stored thing. Run `npm run build` first, then
// `node --expose-gc bench/scaling.js`. Ten times the size should cost about ten times as much.
import { createEngine } from '../dist/library.js';

const SMALL = 30_000;
const TEAMS = `new_type('Team'); set_type('Player', {team: 'Team?'});
  set_type('Team', {players: '{Player}'}); mod_type('Player', 'rel', 'team', 'players');
  .a = Team{}; .b = Team{};`;
const ROWS = '.rows = []; repeat(|i| .rows.push({i:}));';

/** Set-up, and the timed code. `repeat(f)` calls `f` with each number below the size. */
const PATTERNS = {
  'push onto a stored list': ['.rows = [];', 'repeat(|i| .rows.push({i:}))'],
  'pop from a stored list': [ROWS, 'repeat(|| .rows.pop())'],
  'remove every other item': [ROWS, '.rows.remove(|row| row.i % 2).len()'],
  'add keys': ['.t = {};', 'repeat(|i| .t[`k{i}`] = i)'],
  'delete keys': ['.t = {}; repeat(|i| .t[`k{i}`] = i);', 'repeat(|i| .t.del(`k{i}`))'],
  'delete sorted keys': ['.t = {}; repeat(|i| .t[`{i}`] = i);', 'repeat(|i| .t.del(`{i}`))'],
  'thing(id) after a detach': [
    ROWS,
    'ids = .rows.map_id().reverse(); ids.each(|id| { .rows.pop(); try(thing(id)) })',
  ],
  'thing(id) of a held thing': [
    ROWS,
    'old = .rows[:]; .rows.clear(); repeat(|i| thing(old[i].id()))',
  ],
  'move between related sets': [
    `${TEAMS} repeat(|| .a.players.add(Player{}));`,
    'repeat(|| .a.players.one().team = .b)',
  ],
  'grow a set with |=': [ROWS, '.s = set(); .rows.each(|row| .s |= set(row))'],
  'build a string': ['', "s = ''; repeat(|i| s += `{i},`); s.split(',').len()"],
  unique: [ROWS, '.rows.map(|row| [row.i, 0]).unique().len()'],
};

async function time(size, [setUp, code]) {
  const repeat = `repeat = |f| for (a in range(${size / 1000})) for (b in range(1000)) f(a * 1000 + b);`;
  const db = await createEngine();
  await db.query(`${repeat} ${setUp} nil`);
  globalThis.gc();
  const start = performance.now();
  await db.query(`wse(); ${repeat} ${code}; nil`);
  return performance.now() - start;
}

console.log(`${''.padEnd(28)}${SMALL} ms   ${10 * SMALL} ms   ratio`);
for (const [name, pattern] of Object.entries(PATTERNS)) {
  await time(SMALL, pattern);
  const [small, large] = [await time(SMALL, pattern), await time(10 * SMALL, pattern)];
  const cells = [small, large, large / small].map((figure) => figure.toFixed(1).padStart(10));
  console.log(name.padEnd(26) + cells.join(''));
}

const THINGS = 500_000;
const db = await createEngine();
await db.query(`set_enum('Level', {LOW: 0, HIGH: 1}); .rows = [];
  set_type('Reading', {name: 'str', value: 'int', ratio: 'float', level: 'Level', ok: 'bool'});`);
globalThis.gc();
const before = process.memoryUsage().heapUsed;
await db.query(`for (a in range(${THINGS / 1000})) .rows.extend(range(1000).map(|b|
  Reading{name: \`r{a}-{b}\`, value: b, ratio: b / 8.0, level: Level(b % 2), ok: true})); nil`);
globalThis.gc();
const bytes = (process.memoryUsage().heapUsed - before) / (await db.query('.rows.len()'));
console.log(`\nA stored typed thing of five small fields takes ${bytes.toFixed(0)} bytes of heap.`);
