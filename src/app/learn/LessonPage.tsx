import { ArrowLeft, ArrowRight, Target } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Lesson } from '../../lessons/chapters/lesson.ts';
import { LESSONS } from '../../lessons/course.ts';
import { routeHref } from '../router.ts';
import { Sentence } from '../ui/Sentence.tsx';
import { Exercise } from './Exercise.tsx';
import { Snippet } from './Snippet.tsx';

export function LessonPage({ lesson }: { lesson: Lesson }): ReactElement {
  const position = LESSONS.indexOf(lesson);
  const previous: Lesson | undefined = LESSONS[position - 1];
  const next: Lesson | undefined = LESSONS[position + 1];
  return (
    <div className="lesson">
      <article className="prose" aria-labelledby="lesson-title">
        <header>
          <p className="muted">
            Lesson {position + 1} of {LESSONS.length}
          </p>
          <h2 id="lesson-title">{lesson.title}</h2>
        </header>
        {lesson.text.map((part, index) =>
          typeof part === 'string' ? (
            <p key={index}>
              <Sentence text={part} />
            </p>
          ) : (
            <Snippet key={index} label="Sample" {...part} />
          ),
        )}
        <div className="lesson-goal">
          <Target />
          <p>
            <strong>Goal.</strong> <Sentence text={lesson.goal} />
          </p>
        </div>
        {lesson.setup && (
          <details open>
            <summary>What is there at the start</summary>
            <Snippet label="Set-up" code={lesson.setup} />
          </details>
        )}
        <details>
          <summary>Hint</summary>
          <p>
            <Sentence text={lesson.hint} />
          </p>
        </details>
        <details>
          <summary>Solution</summary>
          <Snippet label="Solution" code={lesson.solution} />
        </details>
        <footer className="row">
          {previous && (
            <a className="button button-ghost" href={routeHref('learn', previous.id)}>
              <ArrowLeft />
              Back
            </a>
          )}
          <span className="spacer" />
          {next && (
            <a className="button button-ghost" href={routeHref('learn', next.id)}>
              {next.title}
              <ArrowRight />
            </a>
          )}
        </footer>
      </article>
      <Exercise lesson={lesson} next={next} />
    </div>
  );
}
