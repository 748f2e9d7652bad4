import type { EditorView } from '@codemirror/view';
import { ArrowRight, CircleCheck, CircleDashed, Play, RotateCcw, Square } from 'lucide-react';
import { useEffect, useRef, type ReactElement } from 'react';
import { markError } from '../../editor/index.ts';
import { applyFix, explainError } from '../../editor/intelligence.ts';
import { attempt } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { outcomeOf, type Outcome } from '../../protocol/outcome.ts';
import { AdviceNote } from '../result/AdviceNote.tsx';
import { routeHref } from '../router.ts';
import { Button } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { OutcomeView } from '../value/OutcomeView.tsx';
import { noteProgress, useProgress } from './progress.ts';
import { useLessonIntelligence } from './use-lesson-intelligence.ts';
import { useTrial } from './use-trial.ts';

interface Judged {
  code: string;
  outcome: Outcome;
  missing: string | null;
}

function Verdict({ missing, next }: { missing: string | null; next?: Lesson }): ReactElement {
  if (missing !== null) {
    return (
      <div className="verdict tone-warning">
        <CircleDashed />
        <p>
          <strong>Not yet.</strong> <Sentence text={missing} />
        </p>
      </div>
    );
  }
  return (
    <div className="verdict tone-success">
      <CircleCheck />
      <p>
        <strong>Goal reached.</strong> {!next && 'That was the last lesson.'}
      </p>
      {next && (
        <a className="button button-primary" href={routeHref('learn', next.id)}>
          Next lesson
          <ArrowRight />
        </a>
      )}
    </div>
  );
}

export function Exercise({ lesson, next }: { lesson: Lesson; next?: Lesson }): ReactElement {
  const code = useProgress((state) => state.lessons[lesson.id]?.code) ?? lesson.start;
  const { extensions, environment } = useLessonIntelligence(lesson);
  const { last, isSlow, ...trial } = useTrial<Judged>();
  const view = useRef<EditorView>(null);
  const error = last?.outcome.error;

  useEffect(() => {
    const isInEditor = view.current?.state.doc.toString() === last?.code;
    if (view.current && isInEditor)
      markError(view.current, error?.body.range ?? null, error?.message);
  }, [last, error]);

  function run(): void {
    trial.run(async ({ client }) => {
      const { reply, missing } = await attempt(client, lesson, code);
      if (missing === null) noteProgress(lesson.id, { done: true });
      return { code, outcome: outcomeOf(reply), missing };
    });
  }

  function reset(): void {
    trial.stop();
    // As an edit, so that undo brings the learner's text back.
    const changes = { from: 0, to: view.current?.state.doc.length, insert: lesson.start };
    view.current?.dispatch({ changes });
    noteProgress(lesson.id, { code: undefined, done: false });
  }

  const notes = error && environment ? explainError(error.body, last.code, environment) : [];
  const advice = notes.map(({ text, fixes }) => (
    <AdviceNote
      key={text}
      text={text}
      fixes={code === last?.code ? fixes.filter((fix) => fix.edits.length) : []}
      onFix={(fix) => view.current && applyFix(view.current, fix, 0)}
    />
  ));

  return (
    <div className="exercise">
      <div className="panel-bar">
        <Button variant="primary" icon={Play} title={shortcutText('Mod+Enter')} onClick={run}>
          Run
        </Button>
        {isSlow && (
          <Button variant="danger" icon={Square} onClick={trial.stop}>
            Stop
          </Button>
        )}
        <code className="muted">{lesson.scope ?? LESSON_SCOPE}</code>
        <span className="spacer" />
        <Button variant="ghost" icon={RotateCcw} onClick={reset}>
          Reset lesson
        </Button>
      </div>
      <CodeEditor
        label="Code"
        value={code}
        extensions={extensions}
        viewRef={view}
        onChange={(text) => noteProgress(lesson.id, { code: text })}
        onRun={run}
      />
      <div role="status">{last && <Verdict missing={last.missing} next={next} />}</div>
      <section className="panel result" aria-label="Result" aria-busy={isSlow}>
        {last ? (
          <OutcomeView outcome={last.outcome} code={last.code} advice={advice} />
        ) : (
          <EmptyState title="Nothing has run yet">
            Press Run, or <kbd>{shortcutText('Mod+Enter')}</kbd> in the editor.
          </EmptyState>
        )}
      </section>
    </div>
  );
}
