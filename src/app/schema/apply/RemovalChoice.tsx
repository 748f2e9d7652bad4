import { useId, type ReactElement } from 'react';
import { formatCount } from '../../../base/counts.ts';
import type { Fate, Removal } from '../../../evolution/apply/merge.ts';

interface RemovalChoiceProps {
  removal: Removal;
  /** How many stored things it concerns, if that is known. */
  count: number | undefined;
  heirs: string[];
  onChange(fate: Fate): void;
}

function remarkOn({ kind, neededBy }: Removal, count: number | undefined): string {
  if (neededBy) return `${neededBy} names it`;
  if (!count) return kind;
  if (kind === 'type') return formatCount(count, 'instance');
  return kind === 'field' ? formatCount(count, 'value') : `held ${formatCount(count, 'time')}`;
}

function describe(fate: Fate, { kind }: Removal, count: number | undefined): string {
  if (fate.action === 'rename') return `Rename to ${fate.to}`;
  if (fate.action === 'keep') return 'Keep it';
  if (fate.heir) return `Delete, and use ${fate.heir} instead`;
  if (count === 0) return 'Delete';
  if (kind === 'type') return 'Delete; instances become plain things';
  return kind === 'field' ? 'Delete, with its values' : 'Delete';
}

/** What is to become of a stored part that the file no longer has. */
export function RemovalChoice({
  removal,
  count,
  heirs,
  onChange,
}: RemovalChoiceProps): ReactElement {
  const id = useId();
  const { kind, path, fate, candidates, neededBy } = removal;
  const isHeld = kind === 'member' && count !== 0;
  const fates: Fate[] = [
    ...candidates.map((to): Fate => ({ action: 'rename', to })),
    ...(isHeld ? heirs : [undefined]).map((heir): Fate => ({ action: 'delete', heir })),
    { action: 'keep' },
    fate,
  ];
  const options = new Map(fates.map((option) => [describe(option, removal, count), option]));
  return (
    <div className="field">
      <label htmlFor={id}>
        <code>{path.replace(/^\./, '')}</code>{' '}
        <span className="muted">({remarkOn(removal, count)})</span>
      </label>
      <select
        id={id}
        disabled={!!neededBy}
        value={describe(fate, removal, count)}
        onChange={(event) => onChange(options.get(event.target.value)!)}
      >
        {[...options.keys()].map((text) => (
          <option key={text}>{text}</option>
        ))}
      </select>
    </div>
  );
}
