import { Footprints, Play, RotateCcw, Square } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { shorten } from '../../base/shorten.ts';
import { runLogged, setUp, type LoggedRun } from '../../lessons/attempt.ts';
import { LESSON_SCOPE, type Lesson, type Sample } from '../../lessons/chapters/lesson.ts';
import { outcomeOf } from '../../protocol/outcome.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { LogLines } from '../stepping/LogLines.tsx';
import { IconButton } from '../ui/Button.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { Snippet } from './Snippet.tsx';
import type { Insight } from './use-insight.ts';
import { useTrial } from './use-trial.ts';

const LONGEST_ANSWER = 600;

/** `result` is as `.cases` files write it. */
function Answer({ result, message }: { result: string; message?: string }): ReactElement {
  const raises = result.startsWith('! ');
  return (
    <>
      <span className="muted">{raises ? 'raises' : 'gives'}</span>{' '}
      <code className={raises ? 'error-text' : undefined}>{result.slice(raises ? 2 : 0)}</code>{' '}
      {message && <Sentence text={message} />}
    </>
  );
}

function answerOf({ reply }: LoggedRun): { result: string; message?: string } {
  const outcome = outcomeOf(reply);
  if (outcome.error) return { result: `! ${outcome.error.kind}`, message: outcome.error.message };
  return { result: shorten(renderWire(outcome.value), LONGEST_ANSWER) };
}

interface LiveSampleProps {
  sample: Sample;
  lesson: Lesson;
  insight: Insight;
}

/** Code in a lesson's text, to change and run on the lesson's starting data. */
export function LiveSample({ sample, lesson, insight }: LiveSampleProps): ReactElement {
  const [code, setCode] = useState(sample.code);
  const { last, isSlow, ...trial } = useTrial<
    LoggedRun & { code: string; answer: ReturnType<typeof answerOf> }
  >();
  const ran = last?.code === code ? last : null;
  const isEdited = code !== sample.code;
  const run = (): void =>
    trial.run(async ({ client }) => {
      await setUp(client, lesson);
      const logged = await runLogged(client, LESSON_SCOPE, code);
      return { ...logged, code, answer: answerOf(logged) };
    });

  return (
    <Snippet label="Sample" code={code} onChange={setCode} onRun={run}>
      <div className="snippet-foot">
        <p aria-live="polite">
          {ran || !isEdited ? (
            <Answer {...(ran?.answer ?? sample)} />
          ) : (
            <span className="muted">Run it to see what it gives.</span>
          )}
        </p>
        {isEdited && (
          <IconButton
            small
            icon={RotateCcw}
            label="Reset sample"
            onClick={() => setCode(sample.code)}
          />
        )}
        <IconButton
          small
          icon={Footprints}
          label="Step through sample"
          onClick={() => insight.stepThrough(code, { scope: LESSON_SCOPE })}
        />
        <IconButton
          small
          icon={isSlow ? Square : Play}
          label={isSlow ? 'Stop sample' : 'Run sample'}
          onClick={isSlow ? trial.stop : run}
        />
      </div>
      {ran && ran.logCount > 0 && <LogLines lines={ran.log} count={ran.logCount} />}
    </Snippet>
  );
}
