import { rememberedStore } from '../state/remembered.ts';

interface LessonProgress {
  done?: boolean;
  /** The learner's own text, once it differs from the starting code. */
  code?: string;
}

interface Progress {
  /** By lesson id. */
  lessons: Record<string, LessonProgress | undefined>;
  lastLesson: string | null;
}

export const useProgress = rememberedStore<Progress>('thingsql.course', {
  lessons: {},
  lastLesson: null,
});

export function noteProgress(id: string, change: LessonProgress): void {
  useProgress.setState(({ lessons }) => ({
    lessons: { ...lessons, [id]: { ...lessons[id], ...change } },
    lastLesson: id,
  }));
}
