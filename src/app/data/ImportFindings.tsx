import { useState, type ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import type { LineProblem, Question } from '../../tables/import/table.ts';
import { Button } from '../ui/Button.tsx';
import { classes } from '../ui/classes.ts';

const PAGE = 100;

export function Questions({
  questions,
  onAnswer,
}: {
  questions: Question[];
  onAnswer(question: Question, answer: string): void;
}): ReactElement[] {
  return questions.map((question) => (
    <fieldset
      key={question.id}
      className={classes('data-question', question.answer === undefined && 'data-unanswered')}
    >
      <legend>{question.text}</legend>
      {question.options.map(([value, label]) => (
        <label key={value} className="row">
          <input
            type="radio"
            name={question.id}
            checked={question.answer === value}
            onChange={() => onAnswer(question, value)}
          />
          {label}
        </label>
      ))}
    </fieldset>
  ));
}

export function Misfits({ misfits }: { misfits: LineProblem[] }): ReactElement {
  const [shown, setShown] = useState(PAGE);
  const left = misfits.length - shown;
  return (
    <div className="data-misfits" role="group" aria-label="Rows that do not fit" tabIndex={0}>
      <ul>
        {misfits.slice(0, shown).map(({ line, message }, at) => (
          <li key={at}>
            <strong>Line {line}:</strong> {message}
          </li>
        ))}
      </ul>
      {left > 0 && (
        <Button small onClick={() => setShown(shown + 10 * PAGE)}>
          Show more ({formatCount(left, 'row')} left)
        </Button>
      )}
    </div>
  );
}
