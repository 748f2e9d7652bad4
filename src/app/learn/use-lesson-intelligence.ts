import type { Extension } from '@codemirror/state';
import { useEffect, useState } from 'react';
import { editorGutters } from '../../editor/index.ts';
import { emptySchema, intelligence, loadSchema, type Schema } from '../../editor/intelligence.ts';
import { setUp } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { openLocalSession } from '../../worker/local-session.ts';

async function schemaAtStart(lesson: Lesson): Promise<Schema> {
  const scope = lesson.scope ?? LESSON_SCOPE;
  if (!lesson.setup) return emptySchema(scope);
  const session = await openLocalSession({ memory: true });
  try {
    await setUp(session.client, lesson);
    return await loadSchema(session.client, scope);
  } finally {
    session.close();
  }
}

/** Completion and advice over the data that a lesson starts with. */
export function useLessonIntelligence(lesson: Lesson): { extensions: Extension; schema?: Schema } {
  const [state, setState] = useState<{ extensions: Extension; schema?: Schema }>(() => ({
    extensions: editorGutters(),
  }));
  useEffect(() => {
    schemaAtStart(lesson).then(
      (schema) =>
        setState(({ extensions }) => ({
          schema,
          extensions: [extensions, intelligence({ schema: () => schema })],
        })),
      // The editor works without, and a run reports a worker that cannot start.
      () => {},
    );
  }, [lesson]);
  return state;
}
