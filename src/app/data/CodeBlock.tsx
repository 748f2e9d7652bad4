import { Copy } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatCount } from '../../base/counts.ts';
import { IconButton } from '../ui/Button.tsx';
import { copyText } from '../ui/transfer.ts';

const SHOWN_LINES = 40;

/** The ThingsQL behind an action. Only its start shows, but all of it is copied. */
export function CodeBlock({ label, code }: { label: string; code: string }): ReactElement {
  const lines = code.trimEnd().split('\n');
  const more = lines.length - SHOWN_LINES;
  return (
    <div className="data-code" role="group" aria-label={label}>
      <pre tabIndex={0}>
        {lines.slice(0, SHOWN_LINES).join('\n').slice(0, 20_000)}
        {more > 0 && `\n… and ${formatCount(more, 'more line')}`}
      </pre>
      <IconButton small icon={Copy} label="Copy the code" onClick={() => copyText(code)} />
    </div>
  );
}
