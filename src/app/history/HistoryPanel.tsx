import { History, RotateCcw } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import './history.css';
import { formatCount } from '../../base/counts.ts';
import { inspectEntry } from '../changes/inspected.ts';
import { withoutOpeningComments } from '../changes/label.ts';
import { showFailure } from '../state/notices.ts';
import { useSession } from '../state/session.ts';
import { Button } from '../ui/Button.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { classes } from '../ui/classes.ts';
import { formatTime } from '../ui/format.ts';
import { NO_UNDO_ON_A_NODE, travelTo } from './travel.ts';

function Step({
  id,
  current,
  undone,
  children,
}: {
  id: number;
  current: number;
  undone?: boolean;
  children: ReactNode;
}): ReactElement {
  return (
    <li
      className={classes('history-step', undone && 'history-undone')}
      aria-current={id === current ? 'step' : undefined}
    >
      {children}
      {id === current ? (
        <span className="history-return history-now">now</span>
      ) : (
        <Button
          small
          variant="ghost"
          className="history-return"
          icon={RotateCcw}
          title="Put the data as it was at this point"
          onClick={() => travelTo(id).catch(showFailure)}
        >
          Return
        </Button>
      )}
    </li>
  );
}

export default function HistoryPanel(): ReactElement {
  const history = useSession((state) => state.history);
  const remote = useSession((state) => state.remoteName !== null);
  if (remote) {
    return (
      <EmptyState icon={History} title="No history here">
        {NO_UNDO_ON_A_NODE}
      </EmptyState>
    );
  }
  if (!history?.entries.length) {
    return (
      <EmptyState icon={History} title="Nothing to undo yet">
        Each run that changes data is listed here, and you can return to any of them.
      </EmptyState>
    );
  }
  const { entries, current, earliest } = history;
  const currentIndex = entries.findIndex(({ id }) => id === current);
  const steps = entries.map(
    ({ id, time, scope, label, changeCount, failed, firings = 0 }, index) => (
      <Step key={id} id={id} current={current} undone={index > currentIndex}>
        <button
          className="history-entry"
          title={`Show what this changed in ${scope}`}
          onClick={() => inspectEntry(id)}
        >
          <time className="muted">{formatTime(time)}</time>{' '}
          <code className="truncate spacer">{withoutOpeningComments(label)}</code>{' '}
          {firings > 1 && <span className="badge">fired {formatCount(firings, 'time')}</span>}{' '}
          {index > currentIndex && <span className="badge">undone</span>}{' '}
          {failed && <span className="badge tone-error">failed</span>}{' '}
          <span className="muted">{formatCount(changeCount, 'change')}</span>
        </button>
      </Step>
    ),
  );
  return (
    <ol className="panel-body history" aria-label="Changing runs, the latest first">
      {steps.reverse()}
      <Step id={earliest} current={current}>
        <span className="history-entry muted">Before these runs</span>
      </Step>
    </ol>
  );
}
