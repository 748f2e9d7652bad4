import type { ReactElement } from 'react';

interface JobProgressProps {
  label: string;
  /** From 0 to 1. A run has none: it is one query, which tells nothing until it is stored. */
  share?: number;
}

export function JobProgress({ label, share }: JobProgressProps): ReactElement {
  return (
    <span className="row muted data-progress">
      <progress aria-label={label} value={share} />
      <span aria-hidden className="truncate">
        {label}
        {share === undefined ? '…' : ` ${Math.floor(share * 100)}%`}
      </span>
    </span>
  );
}
