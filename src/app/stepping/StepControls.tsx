import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  CornerUpLeft,
  CornerUpRight,
  RedoDot,
  UndoDot,
  type LucideIcon,
} from 'lucide-react';
import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import { useStore } from 'zustand';
import { formatNumber } from '../../base/counts.ts';
import { IconButton } from '../ui/Button.tsx';
import type { Stepping } from './stepping.ts';

type Move = Parameters<Stepping['stride']>;

const BUTTONS: [label: string, icon: LucideIcon, ...move: Move][] = [
  ['Back to a marked line', ChevronFirst, -1, 'mark'],
  ['Back out of the call', CornerUpLeft, -1, 'out'],
  ['Back over calls', UndoDot, -1, 'over'],
  ['Step back', ChevronLeft, -1, 'step'],
  ['Step forward', ChevronRight, 1, 'step'],
  ['Step over', RedoDot, 1, 'over'],
  ['Step out', CornerUpRight, 1, 'out'],
  ['On to a marked line', ChevronLast, 1, 'mark'],
];
const DIRECTIONS: Record<string, Move[0] | undefined> = { ArrowLeft: -1, ArrowRight: 1 };
const NO_MARKS = 'Mark a line first: click beside its number, or press F9 in it';

interface StepControlsProps {
  stepping: Stepping;
  stepCount: number;
  /** Buttons at the end of the bar. */
  children: ReactNode;
}

export function StepControls({ stepping, stepCount, children }: StepControlsProps): ReactElement {
  const index = useStore(stepping.store, (state) => state.index);
  const hasMarks = useStore(stepping.store, (state) => state.marks.length > 0);
  const isInCall = useStore(
    stepping.store,
    ({ shown }) => shown?.view.calls.at(-1)?.name !== 'query',
  );
  const position = `${formatNumber(index + 1)} of ${formatNumber(stepCount)}`;

  function strideByKey(event: KeyboardEvent): void {
    const direction = DIRECTIONS[event.key];
    if (!direction || !event.shiftKey) return;
    event.preventDefault();
    stepping.stride(direction, 'over');
  }

  return (
    <div className="panel-bar step-controls">
      <div className="step-buttons">
        {BUTTONS.map(([label, icon, direction, kind]) => {
          const lacksMarks = kind === 'mark' && !hasMarks;
          const isAtEnd = index === (direction < 0 ? 0 : stepCount - 1);
          const isOff = isAtEnd || lacksMarks || (kind === 'out' && !isInCall);
          return (
            <IconButton
              key={label}
              icon={icon}
              label={label}
              variant={kind === 'step' ? 'default' : 'ghost'}
              title={lacksMarks ? `${label}. ${NO_MARKS}` : label}
              // Not `disabled`, which would drop the focus at the last step.
              aria-disabled={isOff || undefined}
              onClick={() => isOff || stepping.stride(direction, kind)}
            />
          );
        })}
      </div>
      <div className="step-slider">
        <input
          type="range"
          aria-label="Step"
          aria-valuetext={position}
          min={1}
          max={stepCount}
          value={index + 1}
          onChange={(event) => stepping.goTo(event.target.valueAsNumber - 1)}
          onKeyDown={strideByKey}
        />
        <span className="muted" style={{ minWidth: `${2 * formatNumber(stepCount).length + 3}ch` }}>
          {position}
        </span>
        {children}
      </div>
    </div>
  );
}
