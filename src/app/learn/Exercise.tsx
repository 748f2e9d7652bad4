import { isolateHistory } from '@codemirror/commands';
import type { EditorView } from '@codemirror/view';
import { ArrowRight, CircleCheck, CircleDashed, Play, RotateCcw, Square } from 'lucide-react';
import {
  useEffect,
  useMemo,
  useRef,
  type ReactElement,
  type ReactNode,
  type RefObject,
} from 'react';
import { markError } from '../../editor/index.ts';
import { applyFix, explainError, explainResult } from '../../editor/intelligence.ts';
import { attempt, type Attempt } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson } from '../../lessons/chapters/lesson.ts';
import { outcomeOf, type Outcome } from '../../protocol/outcome.ts';
import { AdviceNote } from '../result/AdviceNote.tsx';
import { routeHref } from '../router.ts';
import { LogLines } from '../stepping/LogLines.tsx';
import { stepsInEditor } from '../stepping/steps-in-editor.ts';
import { Button } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { shortcutText } from '../ui/shortcuts.ts';
import { OutcomeView } from '../value/OutcomeView.tsx';
import { InsightPane } from './InsightPane.tsx';
import { readLessonData, type LessonData } from './lesson-data.ts';
import { noteProgress, useProgress } from './progress.ts';
import type { Insight } from './use-insight.ts';
import { useLessonIntelligence } from './use-lesson-intelligence.ts';
import { useTrial } from './use-trial.ts';

interface Judged extends Attempt {
  code: string;
  outcome: Outcome;
  data: LessonData | undefined;
}

interface ExerciseProps {
  lesson: Lesson;
  next: Lesson | undefined;
  insight: Insight;
  editor: RefObject<EditorView | null>;
  runButton: RefObject<HTMLButtonElement | null>;
  /** Stays in view above the editor. */
  heading: ReactNode;
}

/** As an edit, so that undo brings the learner's text back. */
export function replaceCode(view: EditorView, code: string): void {
  const changes = { from: 0, to: view.state.doc.length, insert: code };
  view.dispatch({ changes, annotations: isolateHistory.of('full') });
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

export function Exercise(props: ExerciseProps): ReactElement {
  const { lesson, next, insight, editor: view, runButton, heading } = props;
  const code = useProgress((state) => state.lessons[lesson.id]?.code) ?? lesson.start;
  const { extensions: basics, environment } = useLessonIntelligence(lesson);
  const stepping = insight.view === 'steps' ? insight.stepping : null;
  const extensions = useMemo(
    () => [basics, stepping ? stepsInEditor(stepping, true) : []],
    [basics, stepping],
  );
  const { last, isSlow, ...trial } = useTrial<Judged>();
  const verdict = useRef<HTMLDivElement>(null);
  const error = last?.outcome.error;

  useEffect(() => {
    const isInEditor = view.current?.state.doc.toString() === last?.code;
    if (view.current && isInEditor)
      markError(view.current, error?.body.range ?? null, error?.message);
  }, [last, error, view]);

  useEffect(() => {
    if (last) verdict.current!.scrollIntoView({ block: 'nearest' });
  }, [last]);

  function run(): void {
    trial.run(async ({ client }) => {
      let data: LessonData | undefined;
      const inspect = async (): Promise<unknown> => (data = await readLessonData(client));
      const judged = await attempt(client, lesson, code, inspect);
      if (judged.missing === null) noteProgress(lesson.id, { done: true });
      return { ...judged, code, outcome: outcomeOf(judged.reply), data };
    });
    if (stepping) insight.stepThrough(code, { opensAt: 'end', leavesFocus: true });
  }

  function reset(): void {
    trial.stop();
    replaceCode(view.current!, lesson.start);
    if (stepping) insight.stepThrough(lesson.start, { leavesFocus: true });
    noteProgress(lesson.id, { code: undefined, done: false });
  }

  const notes = useMemo(() => {
    if (!last || !environment) return [];
    const ran = { text: last.code, environment };
    return last.outcome.error
      ? explainError(last.outcome.error.body, ran)
      : explainResult(last.outcome.value, ran);
  }, [last, environment]);
  const advice = notes.map((note) => (
    <AdviceNote
      key={note.text}
      {...note}
      fixes={code === last?.code ? note.fixes.filter((fix) => fix.edits.length) : []}
      onFix={(fix) => view.current && applyFix(view.current, fix, 0)}
    />
  ));

  return (
    <div className="exercise" data-insight={insight.view ?? undefined}>
      <div className="exercise-task">
        {heading}
        <div className="panel-bar">
          <Button
            ref={runButton}
            variant="primary"
            icon={Play}
            title={shortcutText('Mod+Enter')}
            onClick={run}
          >
            {lesson.appliesSchema ? 'Apply schema' : 'Run'}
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
      </div>
      <div ref={verdict} role="status">
        {last && <Verdict missing={last.missing} next={next} />}
      </div>
      <section className="panel result" aria-label="Result" aria-busy={isSlow}>
        {last ? (
          <OutcomeView outcome={last.outcome} code={last.code} advice={advice} />
        ) : (
          <EmptyState title="Nothing has run yet">
            Press Run, or <kbd>{shortcutText('Mod+Enter')}</kbd> in the editor.
          </EmptyState>
        )}
        {!error && advice}
        {last && last.logCount > 0 && <LogLines lines={last.log} count={last.logCount} />}
      </section>
      <InsightPane lesson={lesson} insight={insight} code={code} data={last?.data} />
    </div>
  );
}
