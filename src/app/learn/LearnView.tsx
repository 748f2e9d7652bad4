import { Check, ChevronDown, LayoutGrid, List } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { CHAPTERS, LESSONS } from '../../lessons/course.ts';
import type { ViewProps } from '../features.ts';
import { routeHref } from '../router.ts';
import { openDialog } from '../state/layout.ts';
import { Button } from '../ui/Button.tsx';
import { NARROW_SCREEN, useMedia } from '../ui/use-media.ts';
import './learn.css';
import { LessonPage } from './LessonPage.tsx';
import { useProgress } from './progress.ts';
import './reading.css';

function Lessons({ currentId }: { currentId: string }): ReactElement {
  const progress = useProgress((state) => state.lessons);
  const doneCount = LESSONS.filter(({ id }) => progress[id]?.done).length;
  const current = useRef<HTMLAnchorElement>(null);
  // On a phone the list takes the place of the lesson while it is open.
  const isNarrow = useMedia(NARROW_SCREEN);
  const [isOpen, setIsOpen] = useState(false);
  const showsList = isOpen || !isNarrow;
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest' });
  }, [currentId, showsList]);

  return (
    <div className="contents lesson-list" data-open={(isNarrow && isOpen) || undefined}>
      <div className="contents-head">
        {isNarrow && (
          <Button
            variant="ghost"
            icon={List}
            aria-expanded={isOpen}
            onClick={() => setIsOpen(!isOpen)}
          >
            Lessons
            <ChevronDown />
          </Button>
        )}
        <span className="muted">
          {doneCount} of {LESSONS.length} done
        </span>
        <progress aria-label="Lessons done" value={doneCount} max={LESSONS.length} />
      </div>
      <nav
        aria-label="Lessons"
        hidden={!showsList}
        onClick={({ target }) => (target as Element).closest('a') && setIsOpen(false)}
      >
        {CHAPTERS.map(({ title, lessons }) => (
          <section key={title}>
            <h2>{title}</h2>
            {lessons.map((lesson) => (
              <a
                key={lesson.id}
                ref={lesson.id === currentId ? current : null}
                href={routeHref('learn', lesson.id)}
                aria-current={lesson.id === currentId ? 'page' : undefined}
              >
                {progress[lesson.id]?.done ? (
                  <span className="lesson-number tone-success" role="img" aria-label="Done:">
                    <Check />
                  </span>
                ) : (
                  <span className="lesson-number">{LESSONS.indexOf(lesson) + 1}</span>
                )}
                {lesson.title}
              </a>
            ))}
          </section>
        ))}
      </nav>
      <Button icon={LayoutGrid} hidden={!showsList} onClick={() => openDialog('gallery')}>
        Examples
      </Button>
    </div>
  );
}

export default function LearnView({ path }: ViewProps): ReactElement {
  const [resumed] = useState(() => useProgress.getState().lastLesson);
  const lesson = LESSONS.find(({ id }) => id === (path[0] ?? resumed)) ?? LESSONS[0];
  return (
    <div className="reading">
      <Lessons currentId={lesson.id} />
      <LessonPage key={lesson.id} lesson={lesson} />
    </div>
  );
}
