import { describe, expect, test } from 'vitest';
import { catalog } from '../engine/builtins.ts';
import { Engine, connectLocally } from '../engine/index.ts';
import { ErrorCode } from '../language/errors.ts';
import { nodeModuleHost } from '../modules/node-host.ts';
import { readReply } from '../protocol/client.ts';
import { literal } from '../protocol/wire-code.ts';
import { askForAnswer } from '../testing/cases.ts';
import { attempt, setUp } from './attempt.ts';
import { LESSON_SCOPE } from './chapters/lesson.ts';
import { LESSONS } from './course.ts';
import { GALLERY } from './gallery.ts';
import { REFERENCE, searchReference } from './reference.ts';

async function onFreshNode(use) {
  const engine = new Engine({ modules: nodeModuleHost() });
  try {
    return await use(connectLocally(engine));
  } finally {
    engine.close();
  }
}

async function expectAnswer(client, { code, result }) {
  const { answer, message } = await askForAnswer(client, { scope: LESSON_SCOPE, code });
  expect(answer, `${code}\n${message}`).toBe(result.startsWith('! ') ? result : `= ${result}`);
}

function withoutIds(value) {
  if (!(value instanceof Map)) return Array.isArray(value) ? value.map(withoutIds) : value;
  const pairs = [...value].filter(([key]) => key !== '#');
  return new Map(pairs.map(([key, item]) => [key, withoutIds(item)]));
}

describe.each(LESSONS)('lesson $id', (lesson) => {
  const missingFrom = async (code) =>
    (await onFreshNode((client) => attempt(client, lesson, code))).missing;

  test('the solution reaches the goal', async () => {
    expect(await missingFrom(lesson.solution)).toBeNull();
  });

  test('the starting code does not', async () => {
    expect(await missingFrom(lesson.start)).not.toBeNull();
  });

  test('a plausible mistake runs, and a check says what is missing', async () => {
    expect(lesson.checks.map((check) => check.missing)).toContain(
      await missingFrom(lesson.mistake),
    );
  });

  test.each(lesson.text.filter((part) => typeof part !== 'string'))('sample %#', (sample) =>
    onFreshNode(async (client) => {
      await setUp(client, lesson);
      await expectAnswer(client, sample);
    }),
  );
});

test.each(LESSONS.filter(({ checks }) => checks.some((check) => 'answer' in check)))(
  'lesson $id refuses its answer when that is typed in',
  async (lesson) => {
    const judge = (code) => onFreshNode((client) => attempt(client, lesson, code));
    const answer = literal(withoutIds(readReply((await judge(lesson.solution)).reply)));
    const work = lesson.solution.startsWith('return') ? '' : lesson.solution.replace(/;?$/, ';');
    const { missing } = lesson.checks.find(({ after, swaps }) => after || swaps);
    expect((await judge(`${work}\nreturn ${answer}, 9;`)).missing).toBe(missing);
  },
);

test.each([
  ['values', ['90.0 / 4', 'float(90) / 4', 'price = 90.0; price * 0.25', '90 / 2 / 2.0']],
  ['variables', ["t = 'drill'; d = 3; t.upper() + ' for ' + str(d) + ` days: {300 * d}`"]],
])('lesson %s takes any code that computes its answer', async (id, codes) => {
  const lesson = LESSONS.find((other) => other.id === id);
  for (const code of codes) {
    expect((await onFreshNode((client) => attempt(client, lesson, code))).missing, code).toBeNull();
  }
});

test('no feedback gives away an answer that the goal does not state', () => {
  for (const { id, goal, checks } of LESSONS) {
    const answers = checks.map((check) => check.answer).filter((answer) => answer !== undefined);
    const secrets = answers.map(String).filter((text) => text.length > 1 && !goal.includes(text));
    const told = secrets.filter((text) => checks.some(({ missing }) => missing.includes(text)));
    expect(told, id).toEqual([]);
  }
});

test('the log of a lesson has what its code wrote, and nothing of the checks', async () => {
  const code = "log('first'); log(90); 90 / 4.0";
  const { log } = await onFreshNode((client) => attempt(client, LESSONS[0], code));
  expect(log.map(({ text }) => text)).toEqual(['first', '90']);
});

test('each lesson has its own address', () => {
  expect(new Set(LESSONS.map((lesson) => lesson.id)).size).toBe(LESSONS.length);
});

test('no solution calls a built-in that the course has not shown by then', () => {
  const builtins = new Set(catalog().map((builtin) => builtin.name));
  let taught = '';
  for (const { id, text, solution } of LESSONS) {
    taught += text.map((part) => part.code ?? part.match(/`[^`]+`/g)).join(' ');
    const called = [...solution.matchAll(/(\w+)\(/g)].map(([, name]) => name);
    const untaught = called.filter((name) => builtins.has(name) && !taught.includes(name));
    expect(untaught, id).toEqual([]);
  }
});

test.each(GALLERY)('the example $title gives its result, and runs again', (example) =>
  onFreshNode(async (client) => {
    await expectAnswer(client, example);
    const again = await askForAnswer(client, { scope: LESSON_SCOPE, code: example.code });
    expect(again.answer, again.message).toMatch(/^= /);
  }),
);

test('the reference has an entry of its own for everything that links to it', () => {
  const ids = REFERENCE.map((entry) => entry.id);
  expect(new Set(ids).size).toBe(ids.length);
  expect(ids).toEqual(expect.arrayContaining(Object.keys(ErrorCode)));
});

test('a search puts names before descriptions', () => {
  expect(searchReference('push')[0].id).toBe('list.push');
  expect(searchReference('side EFFECTS').map((entry) => entry.id)).toContain('wse');
});
