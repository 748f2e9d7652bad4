import { Play, Square } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { parse } from '../../language/syntax/parser.ts';
import { LESSON_SCOPE } from '../../lessons/chapters/lesson.ts';
import type { ReferenceEntry } from '../../lessons/reference.ts';
import { outcomeOf, type Outcome } from '../../protocol/outcome.ts';
import { useTrial } from '../learn/use-trial.ts';
import { Button } from '../ui/Button.tsx';
import { CodeEditor } from '../ui/CodeEditor.tsx';
import { Sentence } from '../ui/Sentence.tsx';
import { OutcomeView } from '../value/OutcomeView.tsx';

/** Declarations keep an example on one line; a statement on each line reads better. */
function spreadOut(code: string): string {
  const { statements } = parse(code);
  return statements.map(({ start, end }) => `${code.slice(start, end)};`).join('\n');
}

export function EntryPage({ entry }: { entry: ReferenceEntry }): ReactElement {
  const { scope = LESSON_SCOPE } = entry.example;
  const [code, setCode] = useState(() => spreadOut(entry.example.code));
  const { last, isSlow, ...trial } = useTrial<{ code: string; outcome: Outcome }>();
  const run = (): void =>
    trial.run(async (session) => {
      const { reply } = await session.run({ scope, code });
      return { code, outcome: outcomeOf(reply) };
    });

  return (
    <article className="prose" aria-labelledby="entry-title">
      <header>
        <p className="muted">{entry.topic}</p>
        <h2 id="entry-title">{entry.title}</h2>
      </header>
      <pre className="reference-signature">{entry.signature}</pre>
      <p>
        <Sentence text={entry.doc} />
      </p>
      {entry.facts.length > 0 && (
        <ul className="reference-facts">
          {entry.facts.map((fact) => (
            <li key={fact}>{fact}</li>
          ))}
        </ul>
      )}
      <div className="snippet reference-example">
        <CodeEditor label="Code" value={code} onChange={setCode} onRun={run} />
        <div className="panel-bar">
          <Button variant="primary" icon={Play} onClick={run}>
            Run
          </Button>
          {isSlow && (
            <Button variant="danger" icon={Square} onClick={trial.stop}>
              Stop
            </Button>
          )}
          <span className="muted">
            on a fresh node, in <code>{scope}</code>
          </span>
        </div>
        <section className="panel" aria-label="Result" aria-live="polite" hidden={!last}>
          {last && <OutcomeView {...last} />}
        </section>
      </div>
    </article>
  );
}
