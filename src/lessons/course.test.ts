import { describe, expect, test } from 'vitest';
import { catalog } from '../engine/builtins.ts';
import { Engine, connectLocally } from '../engine/index.ts';
import { ErrorCode } from '../language/errors.ts';
import { nodeModuleHost } from '../modules/node-host.ts';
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
