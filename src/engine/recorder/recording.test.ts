import { describe, expect, test } from 'vitest';
import { nodeModuleHost } from '../../modules/node-host.ts';
import { encodeQuery } from '../../protocol/client.ts';
import { Engine } from '../node/engine.ts';
import { connectLocally } from '../node/local-client.ts';
import { LIMITS, Recorder } from './recorder.ts';

async function record(code, { setup = 'nil', scope = '//stuff', vars, limits, modules } = {}) {
  const recorder = new Recorder({ ...LIMITS, ...limits });
  const engine = new Engine({ modules, perform: (work) => recorder.perform(work) }, recorder);
  await connectLocally(engine).query(scope, `${setup}; nil`);
  const data = encodeQuery(scope, code, vars);
  const { recording } = await recorder.record(engine, { scope, code, data });
  engine.close();
  const count = Math.min(recording.summary.stepCount, 100);
  const views = Array.from({ length: count }, (_, index) => recording.view(index));
  const tell = ({ kind, code: range, result, error }) => {
    if (kind === 'next') return (range.source ?? code).slice(range.start, range.end);
    return `${kind} ${error?.kind ?? result ?? ''}`.trim();
  };
  return { recording, views, story: views.map(tell) };
}

const names = ({ calls }) => calls.map(({ name }) => name).join(' > ');
const slots = (box) => box.slots.map(({ key, text }) => `${key}=${text}`).join(' ');

describe('a run stops', () => {
  test.each([
    ['a = 1; { b = 2; a + b }', ['a = 1', 'b = 2', 'a + b', 'end 3']],
    ['if (1 > 2) 3 else (4)', ['1 > 2', '4', 'end 4']],
    ['for (n in [1, 2]) n;', ['for (n in [1, 2])', 'n', 'n', 'end nil']],
    [
      '[2].map(|n| n + 1).len()',
      ['[2].map(|n| n + 1).len()', 'n + 1', 'return 3', '.len()', 'end 1'],
    ],
    ['f = || [return 5]; f()', ['f = || [return 5]', 'f()', '[return 5]', 'return 5', 'end 5']],
    ['try(1 / 0); 2', ['try(1 / 0)', 'raise zero_div_err', '2', 'end 2']],
    ['future(|| 7)', ['future(|| 7)', 'wait', '7', 'return 7', 'end 7']],
    ['1 +', ['end syntax_err']],
    ['', ['end nil']],
  ])('in %j', async (code, story) => expect((await record(code)).story).toEqual(story));
});

test.each([
  ['twice(1)', 'query > twice()'],
  ['.box.size()', 'query > Box.size()'],
  ['.stored()', 'query > stored()'],
  ['[1].each(|| 0)', 'query > each callback'],
  ["mod_type('Box', 'add', 'n', 'int', || 1)", 'query > mod_type callback'],
  ['future(nil).then(|| 0)', 'future callback'],
  ['.box.wrap(&{n: || 1})', 'query > computed field'],
])('it enters the call in %s', async (code, calls) => {
  const setup = `new_procedure('twice', |n| n * 2); set_type('Box', {size: |box| 1});
    .box = Box{}; .stored = || 1`;
  expect((await record(code, { setup })).views.map(names)).toContain(calls);
});

test('a step tells the value just computed, the arguments and the log so far', async () => {
  const { views } = await record('log(who); x = [who.len()]; log(2)', { vars: { who: 'Ada' } });
  expect(views[0].calls[0].variables).toMatchObject([{ key: 'who', text: '"Ada"' }]);
  expect(views[2].computed).toEqual({ code: 'x = [who.len()]', text: '[3]' });
  expect(views.map(({ log }) => log.map(({ text }) => text).join())).toEqual([
    '',
    'Ada',
    'Ada',
    'Ada,2',
  ]);
});

test('a thing gets its id at the step that stores it', async () => {
  const { views } = await record('t = {}; .t = t; 1');
  const shown = views.slice(1).map(({ boxes }) => [boxes[1].id, boxes[1].hasNewId]);
  expect(shown).toEqual([
    [null, false],
    [2, true],
    [2, false],
  ]);
});

test('the error that ended the run is told from one that was caught', async () => {
  const { recording, views } = await record('f = |n| 1 / n; try(f(0)); x = 1; f(0); 2');
  const { errorStep } = recording.summary;
  expect(errorStep).toBe(views.length - 2);
  expect(names(views[errorStep])).toBe('query > f()');
});

test('a callback runs after the reply of a module', async () => {
  const setup = `new_module('echo', 'echo.js');
    deploy_module('echo', 'export default { onRequest: ({ n }) => n + 1 }')`;
  const code =
    "future({module: 'echo', n: 1, load: true}).then(|reply| { seen = []; seen.push(reply); seen })";
  const { views } = await record(code, { setup, scope: '@thingsdb', modules: nodeModuleHost() });
  const seen = views.flatMap(({ calls }) => calls[0].variables.filter(({ key }) => key === 'seen'));
  expect(seen.map(({ text }) => text)).toEqual(['[]', '[2]', '[2]']);
});

test('strides go over a call, out of it and to a mark, both ways', async () => {
  const { recording, story } = await record('f = |n| {\n  a = n;\n  a\n};\nf(1);\nf(2);\n3');
  const [first, inside, second] = [
    story.indexOf('f(1)'),
    story.indexOf('a'),
    story.indexOf('f(2)'),
  ];
  const marks = [{ source: null, line: 2 }];
  expect(recording.find(first, 1, 'over')).toBe(second);
  expect(recording.find(second, -1, 'over')).toBe(first);
  expect(recording.find(inside, 1, 'out')).toBe(second);
  expect(recording.find(inside, -1, 'out')).toBe(first);
  expect(recording.find(inside, 1, { marks })).toBe(story.lastIndexOf('a'));
  expect(recording.find(second, -1, { marks })).toBe(inside);
  expect(recording.find(inside, -1, { marks })).toBe(0);
});

test('large data is folded around what the run touches, as it was then', async () => {
  const setup = '.all = range(500).map(|n| {n:}); .other = range(50).map(|| {})';
  const { recording, views } = await record('.all[300].n = -1; .all.shift(); .all.clear();', {
    setup,
  });
  const boxOf = (view, text) => view.boxes.find((box) => slots(box).startsWith(text));
  const [all, item] = [boxOf(views[1], '0=thing #2 '), boxOf(views[1], 'n=-1')];
  expect(views[1].boxes.length).toBeLessThan(6);
  expect(all.slots.map(({ key }) => +key)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 300, 499]);
  const shifted = boxOf(views[2], '0=thing #3 ');
  expect(shifted.slots.find(({ target }) => target === item.number).key).toBe('299');
  const opened = recording.view(1, { [all.number]: 30, [all.slots[5].target]: 10 });
  expect(boxOf(opened, '0=thing #2 ').slots).toHaveLength(30);
  expect([boxOf(views[1], 'n=5'), boxOf(opened, 'n=5')?.id]).toEqual([undefined, 7]);
});

test.each([
  [{ steps: 50 }, 'try(for (i in range(99)) nil); 1', '50 steps'],
  [{ megabytes: 1 }, 'for (i in range(99)) range(10000);', '1 MB of values'],
  [{ seconds: -1 }, '1; 2', '-1 seconds'],
])('past %o it keeps the first steps and says so', async (limits, code, text) => {
  const { recording, story } = await record(code, { limits });
  expect(recording.summary.cutShort).toContain(text);
  expect(story.length).toBeGreaterThan(0);
  expect(story.filter((step) => /^(end|raise)/.test(step))).toEqual([]);
});
