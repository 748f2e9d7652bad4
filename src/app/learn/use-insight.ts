import { useEffect, useEffectEvent, useState } from 'react';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { Stepping, type Subject } from '../stepping/stepping.ts';
import { startOf } from './lesson-data.ts';

export type InsightView = 'steps' | 'data' | 'diagram';

/** What a lesson shows beside its result. */
export interface Insight {
  view: InsightView | null;
  stepping: Stepping;
  show(view: InsightView | null): void;
  /** Records code on the lesson's starting data, and shows its steps. */
  stepThrough(
    code: string,
    options?: Partial<Pick<Subject, 'opensAt' | 'leavesFocus'>> & { scope?: string },
  ): void;
}

export function useInsight(lesson: Lesson, firstCode: string): Insight {
  const [view, setView] = useState<InsightView | null>(lesson.opensDrawing ? 'steps' : null);
  const [stepping] = useState(() => new Stepping());

  const record: Insight['stepThrough'] = (
    code,
    { scope = lesson.scope ?? LESSON_SCOPE, ...options } = {},
  ) =>
    void stepping.record({
      request: { scope, code },
      loadState: async () => (await startOf(lesson)).state,
      opensAt: 'start',
      offset: 0,
      ...options,
    });

  const open = useEffectEvent(
    () => lesson.opensDrawing && record(firstCode, { leavesFocus: true }),
  );
  useEffect(() => {
    open();
    return () => stepping.close();
  }, [stepping]);

  return {
    view,
    stepping,
    show(next) {
      if (next !== 'steps') stepping.close();
      setView(next);
    },
    stepThrough(code, options) {
      record(code, options);
      setView('steps');
    },
  };
}
