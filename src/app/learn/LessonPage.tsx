import type { EditorView } from '@codemirror/view';
import { ArrowLeft, ArrowRight, ClipboardPaste, Target } from 'lucide-react';
import { useRef, type ReactElement } from 'react';
import type { Lesson } from '../../lessons/chapters/lesson.ts';
import { LESSONS } from '../../lessons/course.ts';
import { routeHref } from '../router.ts';
import { Button } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { Exercise, replaceCode } from './Exercise.tsx';
import { LiveSample } from './LiveSample.tsx';
import { useProgress } from './progress.ts';
import { Snippet } from './Snippet.tsx';
import { useIsStacked } from './stacked.ts';
import { useInsight } from './use-insight.ts';

function Goal({ lesson }: { lesson: Lesson }): ReactElement {
  return (
    <div className="lesson-goal">
      <Target />
      <p>
        <strong>Goal.</strong> <Sentence text={lesson.goal} />
      </p>
    </div>
  );
}

function Help({ lesson, onApply }: { lesson: Lesson; onApply(): void }): ReactElement {
  const position = LESSONS.indexOf(lesson);
  const previous: Lesson | undefined = LESSONS[position - 1];
  const next: Lesson | undefined = LESSONS[position + 1];
  return (
    <>
      <details>
        <summary>Hint</summary>
        <p>
          <Sentence text={lesson.hint} />
        </p>
      </details>
      <details>
        <summary>Solution</summary>
        <Snippet label="Solution" code={lesson.solution}>
          <div className="snippet-foot">
            <p className="muted">Undo in the editor brings your own code back.</p>
            <Button small icon={ClipboardPaste} onClick={onApply}>
              Apply solution
            </Button>
          </div>
        </Snippet>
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
    </>
  );
}

export function LessonPage({ lesson }: { lesson: Lesson }): ReactElement {
  const position = LESSONS.indexOf(lesson);
  const isStacked = useIsStacked();
  const editor = useRef<EditorView>(null);
  const runButton = useRef<HTMLButtonElement>(null);
  const insight = useInsight(
    lesson,
    useProgress.getState().lessons[lesson.id]?.code ?? lesson.start,
  );

  function applySolution(): void {
    replaceCode(editor.current!, lesson.solution);
    // Not the editor, which would bring up a phone's keyboard.
    runButton.current!.focus({ preventScroll: true });
    runButton.current!.closest('.exercise-task')!.scrollIntoView({ block: 'nearest' });
  }

  const goal = <Goal lesson={lesson} />;
  const help = <Help lesson={lesson} onApply={applySolution} />;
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
            <LiveSample key={index} sample={part} lesson={lesson} insight={insight} />
          ),
        )}
        {!isStacked && goal}
        {lesson.setup && (
          <details open>
            <summary>What is there at the start</summary>
            <Snippet label="Set-up" code={lesson.setup} />
          </details>
        )}
        {!isStacked && help}
      </article>
      <Exercise
        lesson={lesson}
        next={LESSONS[position + 1]}
        insight={insight}
        editor={editor}
        runButton={runButton}
        heading={isStacked && goal}
      />
      {isStacked && <div className="prose">{help}</div>}
    </div>
  );
}
