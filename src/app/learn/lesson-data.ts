// What a lesson's collection holds: at the start, or as a run has left it.
import { loadEnvironment, type Environment } from '../../editor/intelligence.ts';
import type { Schema } from '../../language/schema.ts';
import { setUp } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { encodeQuery, type Client } from '../../protocol/client.ts';
import { outcomeOf, type Outcome } from '../../protocol/outcome.ts';
import { PackageType } from '../../protocol/package.ts';
import { readInstanceCounts, readSchema } from '../../protocol/read-schema.ts';
import type { StartingState } from '../../protocol/stepping.ts';
import { openLocalSession } from '../../worker/local-session.ts';
import { presentState } from '../../worker/starting-state.ts';

const LEVELS_SHOWN = 5;

export interface LessonData {
  /** An error when it is too big for an answer. */
  root: Outcome;
  schema: Schema;
  counts: Map<string, number>;
}

export interface LessonStart {
  data: LessonData;
  environment: Environment;
  state: StartingState;
}

export async function readLessonData(client: Client): Promise<LessonData> {
  const query = encodeQuery(LESSON_SCOPE, `return root(), ${LEVELS_SHOWN};`);
  const root = outcomeOf(await client.request(PackageType.query, query));
  // A lesson that runs in `@thingsdb` can delete the collection.
  const schema = await readSchema(
    client,
    root.error?.kind === 'lookup_err' ? '@thingsdb' : LESSON_SCOPE,
  );
  return { root, schema, counts: await readInstanceCounts(client, LESSON_SCOPE, schema) };
}

async function readStart(lesson: Lesson): Promise<LessonStart> {
  const session = await openLocalSession({ memory: true });
  try {
    const { client, playground } = session;
    await setUp(client, lesson);
    return {
      data: await readLessonData(client),
      environment: await loadEnvironment(client, lesson.scope ?? LESSON_SCOPE),
      state: await presentState(playground!),
    };
  } finally {
    session.close();
  }
}

const starts = new Map<Lesson, Promise<LessonStart>>();

/** Runs the lesson's set-up, once. */
export function startOf(lesson: Lesson): Promise<LessonStart> {
  let start = starts.get(lesson);
  if (!start) {
    starts.set(lesson, (start = readStart(lesson)));
    start.catch(() => starts.delete(lesson));
  }
  return start;
}
