import { ArrowLeft, ArrowRight } from 'lucide-react';
import { memo, useLayoutEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../../base/counts.ts';
import { shorten } from '../../base/shorten.ts';
import { PackageType, type Package } from '../../protocol/package.ts';
import { renderWire } from '../../protocol/wire-text.ts';
import { decodeWire } from '../../protocol/wire-value.ts';
import { classes } from '../ui/classes.ts';
import { formatDuration, formatTime } from '../ui/format.ts';
import type { TrafficEntry } from './traffic.ts';

const LONGEST_BODY = 2000;
const LARGEST_DECODED = 100_000;
const SHOWN_BYTES = 24;

const TYPES = new Map<number, [name: string, tone?: string]>([
  [PackageType.moduleConf, ['conf']],
  [PackageType.moduleConfOk, ['conf ok', 'tone-success']],
  [PackageType.moduleConfError, ['conf error', 'tone-error']],
  [PackageType.moduleRequest, ['request', 'tone-info']],
  [PackageType.moduleResponse, ['response', 'tone-success']],
  [PackageType.moduleError, ['error', 'tone-error']],
]);
const CONSOLE_TONES = new Map([
  ['warn', 'tone-warning'],
  ['error', 'tone-error'],
]);

function bodyText({ data }: Package): string {
  if (data.length === 0) return '';
  if (data.length > LARGEST_DECODED) return formatCount(data.length, 'byte');
  try {
    return shorten(renderWire(decodeWire(data)), LONGEST_BODY);
  } catch {
    const bytes = Array.from(data.subarray(0, SHOWN_BYTES), (byte) =>
      byte.toString(16).padStart(2, '0'),
    );
    return `not readable: ${bytes.join(' ')}${data.length > SHOWN_BYTES ? ' …' : ''}`;
  }
}

const Row = memo(function Row({ entry }: { entry: TrafficEntry }): ReactElement {
  const time = <time className="muted">{formatTime(entry.time)}</time>;
  if (entry.kind !== 'package') {
    const isConsole = entry.kind === 'console';
    return (
      <div className="traffic-row">
        {time}{' '}
        <span className={classes('badge', isConsole && CONSOLE_TONES.get(entry.level))}>
          {isConsole ? 'console' : 'status'}
        </span>{' '}
        <code>{isConsole ? entry.text : entry.status}</code>
      </div>
    );
  }
  const { pid, type } = entry.package;
  const [name, tone] = TYPES.get(type) ?? ['unknown', 'tone-warning'];
  const isSent = entry.direction === 'to-module';
  const Arrow = isSent ? ArrowRight : ArrowLeft;
  return (
    <div className="traffic-row">
      {time}{' '}
      <span
        className={classes('badge', tone)}
        title={`Type ${type}, ${isSent ? 'to' : 'from'} the module`}
      >
        <Arrow />
        {name} {type}
      </span>{' '}
      <code>
        <span className="muted">Pid {pid} </span>
        {bodyText(entry.package)}
      </code>{' '}
      {entry.elapsed !== undefined && (
        <span className="muted">{formatDuration(entry.elapsed)}</span>
      )}
    </div>
  );
});

interface TrafficLogProps {
  entries: TrafficEntry[];
  /** Shown under the entries. */
  children: ReactNode;
}

export function TrafficLog({ entries, children }: TrafficLogProps): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const last = entries.at(-1);
  useLayoutEffect(() => {
    if (following.current) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  }, [last]);

  return (
    <div
      ref={scroller}
      className="panel-body"
      role="log"
      aria-label="Packages"
      tabIndex={0}
      onScroll={({ currentTarget: { scrollHeight, scrollTop, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < 8;
      }}
    >
      {entries.map((entry) => (
        <Row key={entry.number} entry={entry} />
      ))}
      {children}
    </div>
  );
}
