import { ArrowRight, Diff, Eye, RotateCcw, TriangleAlert } from 'lucide-react';
import { useCallback, type ReactElement, type ReactNode } from 'react';
import './changes.css';
import { formatCount, formatNumber } from '../../base/counts.ts';
import type { Change, ChangeSummary, HistoryEntry } from '../../protocol/playground.ts';
import type { Session } from '../../worker/session.ts';
import { useRun } from '../state/run.ts';
import { useLive, useSession } from '../state/session.ts';
import { Banner } from '../ui/Banner.tsx';
import { EmptyState } from '../ui/EmptyState.tsx';
import { formatTime } from '../ui/format.ts';
import { useInspected } from './inspected.ts';
import { withoutOpeningComments } from './label.ts';
import { replacedScope } from './replacement.ts';

const SIGNS = {
  added: ['+', 'success'],
  changed: ['~', 'warning'],
  removed: ['−', 'error'],
};

function ChangeRow({ change, showScope }: { change: Change; showScope: boolean }): ReactElement {
  const { action, subject, scope, name, before, after } = change;
  const [sign, tone] = SIGNS[action];
  return (
    <li className="change">
      <span className={`change-sign tone-${tone}`} aria-hidden>
        {sign}
      </span>
      <div className="row">
        <code className="truncate change-name">{name}</code>{' '}
        <span className="muted change-kind">
          {subject} {action}
          {showScope && ` in ${scope}`}
        </span>{' '}
      </div>
      {(before ?? after) !== undefined && (
        <code className="change-values">
          {before !== undefined && <del>{before}</del>}{' '}
          {before !== undefined && after !== undefined && (
            <ArrowRight aria-label="becomes" role="img" />
          )}{' '}
          {after !== undefined && <ins>{after}</ins>}
        </code>
      )}
    </li>
  );
}

interface ChangeListProps {
  summary: ChangeSummary;
  caption: ReactNode;
  scope: string;
  failed: boolean;
  preview?: boolean;
}

function ChangeList({ summary, caption, scope, failed, preview }: ChangeListProps): ReactElement {
  const { changes, total } = summary;
  const replaced = !preview && !failed && replacedScope(summary);
  if (replaced) {
    return (
      <EmptyState icon={RotateCcw} title={`${replaced} started afresh`}>
        That run emptied the collection first, so all of it is new. History can bring the old data
        back.
      </EmptyState>
    );
  }
  return (
    <div className="panel">
      <div className="panel-bar">
        <strong className="change-kind">{formatCount(total, 'change')}</strong>
        <span className="muted truncate">{caption}</span>
      </div>
      {preview && <Banner icon={Eye}>This is a preview. None of it was kept.</Banner>}
      {failed && !preview && (
        <Banner tone="warning" icon={TriangleAlert}>
          The run failed and left this behind, since ThingsDB has no rollback.
        </Banner>
      )}
      <div className="panel-body" tabIndex={0}>
        <ul className="changes">
          {changes.map((change, index) => (
            <ChangeRow key={index} change={change} showScope={change.scope !== scope} />
          ))}
        </ul>
        {total > changes.length && (
          <p className="changes-rest muted">… and {formatNumber(total - changes.length)} more.</p>
        )}
      </div>
    </div>
  );
}

function EntryChanges({ entry }: { entry: HistoryEntry }): ReactNode {
  const { id, time, label, scope, failed } = entry;
  const { data, failure } = useLive(
    useCallback(async ({ playground }: Session) => playground?.changesOf(id), [id]),
  );
  if (failure)
    return (
      <EmptyState icon={TriangleAlert} title="These changes could not be read">
        {failure}
      </EmptyState>
    );
  const caption = (
    <>
      at {formatTime(time)} by <code>{withoutOpeningComments(label)}</code>
    </>
  );
  return data && <ChangeList summary={data} caption={caption} scope={scope} failed={failed} />;
}

export default function ChangesPanel(): ReactElement {
  const last = useRun((state) => state.last);
  const inspected = useInspected((state) => state.entryId);
  const history = useSession((state) => state.history);
  const remote = useSession((state) => state.remoteName !== null);

  if (remote) {
    return (
      <EmptyState icon={Diff} title="Changes are off on a real node">
        ThingsDB does not report what a query changed. Copy the collection into a workspace to see
        that.
      </EmptyState>
    );
  }
  const entryId = inspected ?? (last ? null : history?.current);
  const entry = history?.entries.find(({ id }) => id === entryId);
  if (entry) return <EntryChanges entry={entry} />;
  if (!last?.report.total) {
    return (
      <EmptyState icon={Diff} title={last ? 'That run changed nothing' : 'No changes yet'}>
        What a run adds, changes or removes shows here, with the old and the new value.
      </EmptyState>
    );
  }
  const { report, request, outcome, preview } = last;
  return (
    <ChangeList
      summary={report}
      caption={`in ${request.scope}`}
      scope={request.scope}
      failed={!!outcome.error}
      preview={preview}
    />
  );
}
