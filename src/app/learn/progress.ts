import { create } from 'zustand';
import { createJSONStorage, persist } from 'zustand/middleware';
import { forgivingStorage } from '../state/preferences.ts';

const STORAGE_KEY = 'thingsql.course';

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

export const useProgress = create<Progress>()(
  persist((): Progress => ({ lessons: {}, lastLesson: null }), {
    name: STORAGE_KEY,
    version: 1,
    storage: createJSONStorage(() => forgivingStorage),
  }),
);

// Each write stores all progress, so a tab must first take in what the others wrote.
addEventListener('storage', ({ key }) => key === STORAGE_KEY && useProgress.persist.rehydrate());

export function noteProgress(id: string, change: LessonProgress): void {
  useProgress.setState(({ lessons }) => ({
    lessons: { ...lessons, [id]: { ...lessons[id], ...change } },
    lastLesson: id,
  }));
}
