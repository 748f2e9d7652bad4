import type { ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { useRun } from '../state/run.ts';
import { useSession } from '../state/session.ts';
import { useFault, useWorkspace } from '../state/workspace.ts';
import { formatDuration } from '../ui/format.ts';
import { CommandButton } from './CommandButton.tsx';
import { commandById } from './commands.ts';

function useSaveState(): [text: string, tone: string] {
  const remoteName = useSession((state) => state.remoteName);
  const fault = useFault();
  const isBusy = useSession((state) => state.slowTask !== null);
  const durable = useSession((state) => state.status?.durable);
  const scratch = useWorkspace((state) => state.current?.scratch);
  const dropped = useSession((state) => state.dropped);
  if (remoteName !== null && dropped !== null) return [`disconnected from ${remoteName}`, 'error'];
  if (remoteName !== null) return [`connected to ${remoteName}`, 'warning'];
  if (fault) return [fault.kind === 'crashed' ? 'not opened' : 'not saved', 'error'];
  if (scratch || durable === false) return ['in memory only', 'warning'];
  if (isBusy) return ['a task is running', 'warning'];
  return durable ? ['saved', 'success'] : ['opening', 'info'];
}

export function StatusBar(): ReactElement {
  const [saveState, tone] = useSaveState();
  const things = useSession((state) => state.status?.things);
  const duration = useRun((state) => state.last?.report.duration);
  const runs = useRun((state) => state.count);
  const parts = [
    saveState,
    things !== undefined && formatCount(things, 'thing'),
    duration !== undefined && formatDuration(duration),
  ];
  return (
    <footer className="status-bar" data-runs={runs}>
      <span className={`status-dot tone-${tone}`} />
      <span className="truncate">{parts.filter(Boolean).join(' · ')}</span>
      <span className="spacer" />
      <CommandButton
        small
        className="button-icon"
        command={commandById('shortcuts')}
        children={null}
      />
      <CommandButton small className="button-icon" command={commandById('theme')} children={null} />
    </footer>
  );
}
