import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { useEffect, useState } from 'react';
import { editorGutters } from '../../editor/index.ts';
import { emptyEnvironment, intelligence, type Environment } from '../../editor/intelligence.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { startOf } from './lesson-data.ts';

async function environmentAtStart(lesson: Lesson): Promise<Environment> {
  if (!lesson.setup) return emptyEnvironment(lesson.scope ?? LESSON_SCOPE);
  return (await startOf(lesson)).environment;
}

/** Completion and advice over the data that a lesson starts with. */
export function useLessonIntelligence(lesson: Lesson): {
  extensions: Extension;
  environment?: Environment;
} {
  const [state, setState] = useState<{ extensions: Extension; environment?: Environment }>(() => ({
    extensions: [editorGutters(), EditorView.lineWrapping],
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
