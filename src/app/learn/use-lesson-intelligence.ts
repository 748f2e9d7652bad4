import type { Extension } from '@codemirror/state';
import { useEffect, useState } from 'react';
import { editorGutters } from '../../editor/index.ts';
import {
  emptyEnvironment,
  intelligence,
  loadEnvironment,
  type Environment,
} from '../../editor/intelligence.ts';
import { setUp } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { openLocalSession } from '../../worker/local-session.ts';

async function environmentAtStart(lesson: Lesson): Promise<Environment> {
  const scope = lesson.scope ?? LESSON_SCOPE;
  if (!lesson.setup) return emptyEnvironment(scope);
  const session = await openLocalSession({ memory: true });
  try {
    await setUp(session.client, lesson);
    return await loadEnvironment(session.client, scope);
  } finally {
    session.close();
  }
}

/** Completion and advice over the data that a lesson starts with. */
export function useLessonIntelligence(lesson: Lesson): {
  extensions: Extension;
  environment?: Environment;
} {
  const [state, setState] = useState<{ extensions: Extension; environment?: Environment }>(() => ({
    extensions: editorGutters(),
  }));
  useEffect(() => {
    environmentAtStart(lesson).then(
      (environment) =>
        setState(({ extensions }) => ({
          environment,
          extensions: [extensions, intelligence({ environment: () => environment })],
        })),
      // The editor works without, and a run reports a worker that cannot start.
      () => {},
    );
  }, [lesson]);
  return state;
}
